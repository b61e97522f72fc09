"""What a report covers, and what its tables and charts hold."""

import csv
import gzip
import json
import os
import pickle
import shutil
import subprocess
from dataclasses import replace

import pytest
from pyarrow import parquet

import gfarrow
from gfarrow.reporting import charts, multiqc, tables
from gfarrow.reporting.inputs import find_inputs
from gfarrow.reporting.job import Result, examine
from gfarrow.reporting.outliers import find_outliers
from tests.support import CORPUS, ROOT, TINY, needs_corpus, process
from tests.support.reports import AGP, DUPLICATE, PANGENOME, examined, job


def names(paths, output="out"):
    inputs, skipped = find_inputs([str(path) for path in paths], output)
    return [one.name for one in inputs], skipped


def test_a_folder_of_every_kind(file, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file(TINY.read_bytes(), "in/a/x.gfa")
    file(DUPLICATE, "in/b/x.gfa")
    file(gzip.compress(TINY.read_bytes())[:-20], "in/cut.gfa.gz")
    file("S a A\nS b C\nL a", "in/partly.gfa")
    file(b">a\nACGT\n", "in/s.fa")
    file(AGP, "in/t.agp")
    gfarrow.convert("in/b/x.gfa", "in/u.parquet")
    result = cli("report", "in", "missing.gfa", "-o", "in/qc", "--threads", 2)
    assert result.status == 0
    assert result.out == "in/qc/index.html: 8 files: 2 unreadable, 3 with errors, 3 passed\n"
    assert result.err.count("in/partly.gfa: 1 line could not be read") == result.err.count("missing.gfa: no such") == 1

    summary = parquet.read_table("in/qc/summary.parquet").to_pylist()
    assert [(row["file"], row["verdict"], row["errors"], row["cause"]) for row in summary] == [
        ("in/a/x.gfa", "pass", 0, None),
        ("in/b/x.gfa", "error", 1, None),
        ("in/cut.gfa.gz", "unreadable", None, "the gzip data is cut short; copy the file again"),
        ("in/partly.gfa", "error", 1, None),
        ("in/s.fa", "pass", 0, None),
        ("in/t.agp", "pass", 0, None),
        ("in/u.parquet", "error", 1, None),
        ("missing.gfa", "unreadable", None, "no such file or directory"),
    ]
    read = {row["file"]: gfarrow.read(row["file"]) for row in summary if not row["cause"]}
    assert all(read[row["file"]].stats().items() <= row.items() for row in summary if not row["cause"])
    expected = [finding for dataset in read.values() for finding in dataset.validate().to_pylist()]
    assert parquet.read_table("in/qc/findings.parquet").to_pylist() == expected
    with open("in/qc/summary.tsv") as text:
        written = [{key: "" if value is None else str(value) for key, value in row.items()} for row in summary]
        assert list(csv.DictReader(text, delimiter="\t")) == written


def test_which_files_of_a_folder_are_inputs(file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    wanted = {"chr2.gfa": b"", "chr10.GFA.gz": b"junk", "plain": TINY.read_bytes()}
    wanted |= {"reads.gaf": b"r\t9\t0\t9\t+\t>1\t9\t0\t9\t9\t9\t60\n", "sub/s.fa": b"<html>"}
    others = {
        "NOTES": b"Some assemblies\n",
        "README": b"> These are drafts\n",
        "genes.faa": b">p\nMKV\n",
        "go.gaf": b"!gaf-version: 2.2\n",
        "sub/s.fa.fai": b"a\t4\t3\t4\t5\n",
    }
    for name, content in {**wanted, **others, "._chr2.gfa": b"\0", ".work/a.gfa": b"", "out/a.gfa": b""}.items():
        file(content, name)
    os.symlink("..", "sub/up")
    os.symlink("gone", "sub/z.gfa")
    os.mkfifo("sub/t.gfa")
    assert names(["."]) == ([*wanted, "sub/z.gfa"], [*others, "sub/t.gfa"])
    assert names(["README", "sub/../plain", "."])[0][:3] == ["README", "sub/../plain", "chr2.gfa"]
    assert "plain" not in names(["sub/../plain", "."])[0]


def test_a_damaged_archive_is_one_unreadable_input(tmp_path):
    gfarrow.convert(TINY, tmp_path / "a.parquet")
    (tmp_path / "a.parquet" / "manifest.json").write_text("{")
    [row] = gfarrow.report(tmp_path, tmp_path / "out").to_pylist()
    assert row["file"] == str(tmp_path / "a.parquet")
    assert row["cause"].startswith("manifest.json: the manifest is damaged")


def test_a_pipe_among_files(tmp_path):
    done = process("report", "-", TINY, "-o", tmp_path / "out", input=b">a\nACGT\n")
    assert (done.returncode, done.stderr) == (0, b"")
    summary = parquet.read_table(tmp_path / "out" / "summary.parquet")
    assert summary.select(["file", "total_length"]).to_pydict() == {
        "file": ["<stdin>", str(TINY)],
        "total_length": [4, 41],
    }


def test_force_replaces_only_a_report(cli, tmp_path):
    out = tmp_path / "out"
    assert cli("report", TINY, "-o", out).status == 0
    assert "--force" in cli("report", TINY, "-o", out).err
    assert cli("report", TINY, "-o", out, "--force").status == 0
    (out / "notes.txt").write_text("mine")
    assert "never replaced" in cli("report", TINY, "-o", out, "--force").err
    (out / "notes.txt").replace(out / "index.html")
    assert cli("report", TINY, "-o", out, "--force").status == 2
    assert (out / "index.html").read_text() == "mine"
    assert os.listdir(tmp_path) == ["out"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([".", "-o", "out"], "there is no GFA"),
        ([TINY, "-o", "-"], "a report is a folder"),
        ([TINY, "-o", "no/out"], "does not exist"),
        ([TINY, "-o", "out", "--ignore", "duplicate-segmen"], "did you mean duplicate-segment"),
    ],
)
def test_refusals_leave_nothing(cli, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    result = cli("report", *arguments)
    assert result.status == 2 and message in result.err
    assert os.listdir() == []


def test_rules_can_be_dropped_and_added(file, tmp_path):
    rule = file(b"-- Severity: warning\nSELECT line, 'short' AS message FROM segments", "rules/short.sql")
    summary = gfarrow.report(file(DUPLICATE), tmp_path / "out", ignore="duplicate-segment", rules=rule.parent)
    assert summary.select(["verdict", "errors", "warnings"]).to_pylist() == [
        {"verdict": "warning", "errors": 0, "warnings": 2}
    ]


def test_a_result_is_small_however_many_findings_there_are(file, tmp_path):
    path = file(b"S\t" + b"n" * 5000 + b"\tA\n" + b"S\t" + b"n" * 5000 + b"\tA\n" + b"S\ta\tA\n" * 200_001)
    result = examine(pickle.loads(pickle.dumps(job(path, tmp_path / "part"))))
    assert result.count("error") == 200_001
    assert len(pickle.dumps(result)) < 5000
    tables.write_findings([tmp_path / "part"] * 2, tmp_path)
    assert parquet.read_table(tmp_path / "findings.parquet")["line"].to_pylist() == [2, *range(4, 200_004)] * 2


def test_summary_tsv_holds_no_formula(tmp_path):
    hazards = ["=1+1", "+a", "-a", "@a", " =a", "\t=a", '"=a"', "a,=b", "a;=b", "a\n=b"]
    results = [Result(name, stats={"n": -1}) for name in hazards]
    summary = tables.write_summary(results, [{}] * len(results), tmp_path)
    assert summary["file"].to_pylist() == hazards
    lines = (tmp_path / "summary.tsv").read_text().splitlines()[1:]
    cells = ["'=1+1", "'+a", "'-a", "'@a", "' =a", r"\t=a", '"\'""=a"""', '"a,=b"', '"a;=b"', r"a\n=b"]
    assert lines == [f"{cell}\t\tpass\t0\t0\t-1\t\t" for cell in cells]


def test_a_name_that_is_not_utf8_and_lengths_past_64_bits(file, tmp_path):
    path = file("\n".join(f"S s{n} * LN:i:{9 * 10**17}" for n in range(20)), os.fsdecode(b"in/\xff.gfa"))
    [row] = gfarrow.report(path.parent, tmp_path / "out").to_pylist()
    assert row["file"].endswith("/in/\\xff.gfa") and row["total_length"] == 18 * 10**18
    assert examined(path).charts["lengths"]["nx"] == [9 * 10**17] * 101


def test_the_charts_of_a_graph(file):
    graph = """
        S a * LN:i:500 dp:f:12
        S b * LN:i:300 dp:f:12.5
        S c * LN:i:100 dp:f:20
        S d * LN:i:100 dp:f:20
        L a + b + 0M
        L a + c + 0M
        P x a+,b+ *
        P y a+,c+ *
    """
    drawn = examined(file(graph)).charts
    assert drawn.pop("drawing")["names"] == ["a", "b", "c", "d"]
    assert drawn == {
        "lengths": {"nx": [500] * 51 + [300] * 30 + [100] * 20, "first": 8, "y": [2, 1, 1]},
        "components": {"first": 8, "y": [1, 0, 0, 1]},
        "coverage": {"first": 10, "y": [800, 0, 0, 200]},
        "degrees": {"width": 1, "y": [1, 2, 1]},
        "depth": {"width": 1, "y": [100, 400, 500]},
        "growth": {"x": [1, 2], "union": [700, 900], "core": [700, 500]},
    }


def test_the_charts_of_many_haplotypes_are_bounded(file):
    drawn = examined(file("S a AC\n" + "".join(f"P p{n} a+ *\n" for n in range(1000)))).charts
    assert len(drawn["growth"]["x"]) <= 100 and drawn["growth"]["x"][:: len(drawn["growth"]["x"]) - 1] == [1, 1000]
    assert drawn["depth"] == {"width": 6, "y": [0] * 166 + [2]}


def test_the_variants_of_a_pangenome(file):
    assert examined(file(PANGENOME)).charts["variants"] == {
        "reference": "CHM13",
        "sizes": [1, 2, 50, 1000],
        "alleles": {"SNP": [1], "MNP": [0], "insertion": [0, 0, 1, 0], "deletion": [0, 1, 0, 0]},
    }
    overlapping = examined(file(PANGENOME.replace("L 6 + 8 + 0M", "L 6 + 8 + 1M")))
    assert "variants" not in overlapping.charts and not overlapping.notes


def test_the_charts_of_an_agp_file(file):
    drawn = examined(file(AGP)).charts
    assert (drawn["lengths"]["nx"][50], drawn["contigs"]["nx"][50]) == (500, 400)
    assert drawn["picture"]["objects"] == [
        {"name": "chr1", "length": 1000, "gaps": 2, "cells": "." * 200 + "g" * 50 + "." * 100 + "B" * 25 + "." * 125},
        {"name": "chr2", "length": 500, "gaps": 0, "cells": "." * 250},
    ]


def test_an_interrupt_inside_a_query_is_not_the_file_s_fault(tmp_path, monkeypatch):
    def interrupted(columns):
        raise KeyboardInterrupt
        yield

    def chart(catalog, name):
        catalog.over(replace(catalog.relation("segments"), read=interrupted)).fetchall()

    monkeypatch.setattr(charts, "data", chart)
    with pytest.raises(KeyboardInterrupt):
        gfarrow.report(TINY, tmp_path / "out")
    assert os.listdir(tmp_path) == []


def test_a_chart_that_fails_leaves_the_verdict(monkeypatch):
    def exhausted(rows):
        raise MemoryError

    monkeypatch.setitem(charts._SHAPES, "growth", exhausted)
    result = examined(TINY)
    assert result.verdict == "pass" and "depth" in result.charts
    assert [note[:43] for note in result.notes] == ["the growth chart is left out: out of memory"]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([100, 104, 98, 102, 97, 101, 300, 20], {6: True, 7: False}),
        ([100, 100, 100, 100, 100, 100, 103, None], {}),
        ([0, 0, 0, 0, 0, 0, 5], {6: True}),
        ([10, 100, 1000, 10_000, 100_000, 1_000_000], {}),
        ([100, 100, 100, 100, 9000], {}),
    ],
)
def test_outliers(values, expected):
    results = [Result("", kind="graph", stats={"n50": value}) for value in values]
    found = find_outliers([*results, Result("", kind="fasta", stats={"n50": 10**12})])
    assert {number: some["n50"].high for number, some in enumerate(found) if some} == expected


def write_multiqc(file, folder):
    named = {"d/a/x.gfa": TINY, "d/b/x.gfa": file(DUPLICATE), "d/<i>.agp": file(AGP), "d/e.fa": file(b"")}
    multiqc.write([replace(examined(path), name=name) for name, path in named.items()], folder)
    return ["a/x.gfa", "b/x.gfa", "%3Ci%3E.agp", "e.fa"]


def test_multiqc_content(file, tmp_path):
    samples = write_multiqc(file, tmp_path)
    sections = {s["id"]: s["data"][0] for s in (json.loads(p.read_text()) for p in sorted(tmp_path.glob("*_mqc.json")))}
    assert [name[8:] for name in sections] == ["verdicts", "findings", "graph_stats", "agp_stats", "nx", "growth"]
    assert list(sections["gfarrow_verdicts"]) == samples
    assert sections["gfarrow_findings"] == {"b/x.gfa": {"duplicate-segment (error)": 1}}
    assert sections["gfarrow_nx"]["a/x.gfa"][50] == [50, gfarrow.read(TINY).stats()["n50"]]


@pytest.mark.skipif(not shutil.which("multiqc"), reason="MultiQC is not on PATH")
def test_multiqc_keeps_files_of_one_name_apart(file, tmp_path):
    samples = write_multiqc(file, tmp_path)
    subprocess.run(["multiqc", "--strict", "--no-version-check", "--no-ai", "."], cwd=tmp_path, check=True)
    lines = (tmp_path / "multiqc_data" / "multiqc_gfarrow_verdicts_plot.txt").read_text().splitlines()
    assert sorted(line.split("\t")[0] for line in lines[1:]) == sorted(samples)


@needs_corpus
@pytest.mark.parametrize("folder", ["gfa", "agp", "bfa", "gaf"])
def test_real_files_have_every_chart_and_it_agrees_with_stats(folder):
    inputs, skipped = find_inputs([str(CORPUS / folder)], ROOT / "nowhere")
    assert all(name.endswith(".tsv") for name in skipped)
    for result in (examined(one.path, drawn_segments=1200) for one in inputs):
        assert result.cause is None and not any("chart" in note for note in result.notes), result.name
        if n50 := result.stats.get("n50") or result.stats.get("scaffold_n50"):
            assert result.charts["lengths"]["nx"][50] == n50, result.name


def test_a_repeated_segment_counts_once_in_the_lengths(file):
    assert examined(file(DUPLICATE)).charts["lengths"]["y"] == [1]
