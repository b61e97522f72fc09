"""Alignments on their graph, against a base-by-base reference and against other tools' results."""

import gzip
import random
import re
from collections import Counter

import pytest

import gfarrow
from tests.support import CORPUS, ROUNDS, TINY, findings, mutated, needs_corpus, read_with, reference_alignments, rows
from tests.support.random_alignments import random_mapping

REAL = CORPUS / "alignments"
SPANS = """
    SELECT alignment_id, step, name, reverse, segment_start, segment_end
    FROM alignment_spans JOIN segments USING (segment_id) ORDER BY ALL
"""
COVERAGE = "SELECT name, alignments, bases, coverage FROM alignment_coverage JOIN segments USING (segment_id)"
SUPPORT = """
    SELECT from_name, from_reverse, to_name, to_reverse, alignments, crossings
    FROM link_support JOIN distinct_links USING (from_id, from_reverse, to_id, to_reverse)
"""


def assert_views(dataset, mapping):
    spans = reference_alignments.spans(mapping.reads, mapping.lengths, mapping.overlaps)
    assert rows(dataset, SPANS) == spans
    coverage = []
    for name, length in mapping.lengths.items():
        own = [span for span in spans if span[2] == name]
        bases = sum(end - start for *_, start, end in own)
        coverage.append((name, len({span[0] for span in own}), bases, bases / length))
    assert sorted(rows(dataset, COVERAGE)) == sorted(coverage)
    links = {(row[:2], row[2:4]): row[4:] for row in rows(dataset, SUPPORT)}
    assert len(links) == len(rows(dataset, "FROM link_support")) == len(rows(dataset, "FROM distinct_links"))
    supported = {min(link, reference_alignments.complement(*link)): n for link, n in links.items() if n != (0, 0)}
    assert supported == reference_alignments.link_support(mapping.reads)


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize(("prefix", "blunt"), [("", True), ("", False), ("s", False), ("tig:1-", True)])
def test_views_match_the_reference(seed, prefix, blunt, file):
    mapping = random_mapping(random.Random(f"{seed}{prefix}"), prefix, blunt)
    assert_views(gfarrow.read(file(mapping.gaf), graph=file(mapping.gfa)), mapping)


@pytest.mark.parametrize("form", ["g.parquet", "g.gfa2", "g.bfa"])
def test_an_archive_written_without_the_graph_gets_its_ids_in_any_form(form, file, tmp_path):
    mapping = random_mapping(random.Random(1), "s", blunt=False)
    gfarrow.convert(file(mapping.gaf), tmp_path / "a.parquet")
    gfarrow.convert(file(mapping.gfa), tmp_path / form, compact=form.endswith("parquet"))
    dataset = gfarrow.read(tmp_path / "a.parquet", graph=tmp_path / form)
    assert_views(dataset, mapping)
    names = rows(dataset, "SELECT segment_name, name FROM alignment_steps LEFT JOIN segments USING (segment_id)")
    assert names and all(written == defined for written, defined in names)
    dataset.write(tmp_path / "b.parquet")
    assert rows(gfarrow.read(tmp_path / "b.parquet"), "SELECT count(segment_id) FROM alignment_steps") == [(0,)]


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_stable_coordinates_give_the_same_spans_and_lead_back(seed, file, tmp_path):
    mapping = random_mapping(random.Random(seed), "s" * (seed % 2))
    graph, stable, back = file(mapping.gfa), tmp_path / "stable.gaf", tmp_path / "back.gaf"
    gfarrow.convert(file(mapping.gaf), stable, graph=graph, coordinates="stable")
    assert "\t-\tref\t" in stable.read_text() and "alt:" in stable.read_text()
    dataset = gfarrow.read(stable, graph=graph)
    assert_views(dataset, mapping)
    assert findings(dataset) == []
    dataset.write(back, coordinates="segment")
    assert back.read_bytes() == mapping.gaf


@pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")
@pytest.mark.parametrize("seed", range(ROUNDS))
def test_damaged_alignments_fail_nothing(seed, file, tmp_path):
    rng = random.Random(seed)
    mapping = random_mapping(rng, "" if seed % 2 else "s")
    graph = file(mapping.gfa)
    gfarrow.convert(file(mapping.gaf), tmp_path / "stable.gaf", graph=graph, coordinates="stable")
    lines = (mapping.gaf + (tmp_path / "stable.gaf").read_bytes()).splitlines(keepends=True)
    huge = [re.sub(rb"\d+", lambda n: rng.choice([n[0]] * 5 + [b"%d" % (2**63 - 1), b"0"]), line) for line in lines]
    damaged = b"".join(mutated(line, rng) + b"\n" for line in lines * 3) + b"".join(huge)
    dataset = gfarrow.read(file(damaged), graph=graph, format="alignments")
    assert all(dataset.validate(ignore="wrong-graph")["message"].to_pylist())
    assert all(0 <= start < end <= mapping.lengths[name] for _, _, name, _, start, end in rows(dataset, SPANS))
    assert dataset.stats()["alignments"] > len(lines)
    for coordinates in ("stable", "segment"):
        dataset.write(tmp_path / "out.gaf", coordinates=coordinates, lossy=True, force=True)
        assert not gfarrow.read(tmp_path / "out.gaf")._contents.facts.unreadable


RGFA = "S a ACGT SN:Z:chr SO:i:0 SR:i:0\nS b GGTTAA SN:Z:chr SO:i:4 SR:i:0\nS c TT\nL a + b + 0M\nL b + c + 0M"


@pytest.mark.parametrize(
    ("written", "spans"),
    [
        ("- chr 10 1 6", [("b", True, 0, 2), ("a", True, 1, 4)]),
        ("+ <chr:2-7 5 1 4", [("b", True, 0, 2), ("a", True, 3, 4)]),
        ("+ >chr:4-10>c 8 5 7", [("b", False, 5, 6), ("c", False, 0, 1)]),
        ("- b 6 1 3", [("b", True, 1, 3)]),
        ("+ >a>b 10 4 99", [("b", False, 0, 6)]),
        ("+ >a>b 10 6 2", []),
    ],
)
def test_spans(written, spans, read, file):
    assert [row[2:] for row in rows(read(f"r 9 0 9 {written} 1 9 60", graph=file(RGFA)), SPANS)] == spans


def test_edits_turn_with_the_path(read, file, tmp_path):
    tags = "cg:Z:2=1X2I1D ds:Z::2*ag+[a]c-t cs:Z:=AC~gt12ag co:Z:2=1X"
    dataset = read(f"@HD VN:Z:1.0\nr 9 0 5 + <b 6 1 5 2 6 60 {tags}\nr 9 0 2 + >b>c 8 5 7 2 2 60", graph=file(RGFA))
    dataset.write(tmp_path / "out.gaf", coordinates="stable")
    assert (tmp_path / "out.gaf").read_text().replace("\t", " ").splitlines() == [
        "@HD VN:Z:1.0",
        "r 9 0 5 - chr 10 5 9 2 6 60 cg:Z:1D2I1X2= ds:Z:-a+g[t]*tc:2 cs:Z:~ct12ac=GT co:Z:2=1X",
        "r 9 0 2 + >chr:4-10>c 8 5 7 2 2 60",
    ]


def test_what_does_not_fit_is_a_warning_in_a_view_and_a_loss_in_a_conversion(read, file, tmp_path):
    dataset = read("r 9 0 2 + >a 4 1 3 2 2 60\nr 9 0 2 + >a>x>b 11 3 6 2 3 60", graph=file(RGFA))
    with pytest.warns(gfarrow.GfarrowWarning, match="line 2: the path does not fit"):
        assert rows(dataset, "SELECT sum(bases) FROM alignment_coverage") == [(3,)]
    with pytest.raises(gfarrow.LossError, match="the first on line 2: 1"):
        dataset.write(tmp_path / "out.gaf", coordinates="stable")


def test_the_option(cli, file, tmp_path):
    reads = file("r 9 0 2 + >2>4 9 0 2 2 2 60")
    query = "SELECT sum(bases) AS bases FROM alignment_coverage"
    assert cli("sql", query, reads, reads, "--graph", TINY).out.count("\t2\n") == 2
    assert "link_support (view, 8 rows)" in cli("schema", reads, "--graph", TINY).out
    assert '"covered_segments": 2' in cli("stats", reads, "--graph", TINY, "--format", "json").out
    for arguments, cause in [
        (("sql", query, reads), "--graph"),
        (("stats", TINY, "--graph", TINY), "--graph is for read alignments"),
        (("validate", reads, "--graph", reads), "--graph takes a graph"),
        (("convert", reads, tmp_path / "o.gaf", "--coordinates", "stable"), "needs --graph"),
        (("convert", reads, tmp_path / "o.gaf", "--coordinates", "stable", "--graph", TINY), "need an rGFA"),
        (("sql", query, reads, "--graph", graph := file(RGFA), "-o", graph, "--force"), "input"),
    ]:
        result = cli(*arguments)
        assert result.status == 2 and cause in result.err


def test_methods_take_a_graph_too(read):
    reads, graph = read("r 9 0 2 + >2>5 8 0 2 2 2 60"), gfarrow.read(TINY)
    assert (findings(reads), findings(reads, graph=TINY)) == ([], [(1, "missing-link")])
    assert reads.stats(graph=graph)["covered_segments"] == 2
    assert "link_support" in reads.schema(graph=graph)["name"].to_pylist()


def test_batches_change_nothing(file, monkeypatch):
    monkeypatch.setattr("gfarrow.formats.alignments.schema.BATCH_STEPS", 5)
    mapping = random_mapping(random.Random(7), "s")
    assert_views(read_with(file(mapping.gaf), block_size=1200)._on(file(mapping.gfa)), mapping)


def real_lines(name):
    return [line.split("\t") for line in gzip.decompress((REAL / name).read_bytes()).decode().splitlines()]


def joined(lines):
    return "".join("\t".join(fields) + "\n" for fields in lines).encode()


@needs_corpus
def test_coverage_is_gafpack_s(file):
    lengths = {fields[1]: len(fields[2]) for fields in real_lines("micb.gfa.gz") if fields[0] == "S"}

    def gafpack_reads(fields):
        """It aborts on a range that ends before the last segment begins."""
        return fields[5] == "*" or int(fields[8]) >= int(fields[6]) - lengths[re.split("[<>]", fields[5])[-1]]

    lines = real_lines("micb.giraffe.gaf.gz")[2:]
    usable = list(filter(gafpack_reads, lines))
    assert len(lines) - len(usable) == 2
    dataset = gfarrow.read(file(joined(usable)), graph=REAL / "micb.gfa.gz")
    theirs = (REAL / "micb.gafpack.txt").read_text().splitlines()[2:]
    assert rows(dataset, "SELECT bases FROM alignment_coverage ORDER BY segment_id") == [(int(n),) for n in theirs]


@needs_corpus
@pytest.mark.parametrize(("name", "stem"), [("mg.stable.gaf.gz", "mg"), ("micb.giraffe.gaf.gz", "micb")])
def test_stats_are_gaftools(name, stem, file):
    ours = gfarrow.read(file(joined(f for f in real_lines(name) if len(f) >= 12 and f[2] != "*"))).stats()
    figures = [ours["alignments"], ours["primary"], ours["secondary"] + ours["unmapped"], ours["reads"]]
    figures += [ours["aligned_bases"], round(ours["mean_mapq"], 1)]
    figures += [round(ours["mean_identity"], 3), round(ours["mean_aligned_share"], 3)]
    if stem == "mg":
        kinds = ("deletions", "insertions", "mismatch_runs", "match_runs")
        figures += [*(ours[prefix + kind] for kind in kinds for prefix in ("", "long_")), ours["single_runs"]]
    theirs = re.findall(r"(?:: |\()([\d.]+)", (REAL / f"{stem}.gaftools-stat.txt").read_text())
    assert figures == [float(figure) for figure in theirs]


@needs_corpus
@pytest.mark.parametrize(("source", "target"), [("stable", "unstable"), ("unstable", "stable")])
def test_coordinates_are_minigraph_s(source, target, tmp_path):
    options = {"graph": REAL / "mg.gfa.gz", "coordinates": "stable" if target == "stable" else "segment"}
    gfarrow.convert(REAL / f"mg.{source}.gaf.gz", tmp_path / "out.gaf", **options)
    ours = [line.split("\t") for line in (tmp_path / "out.gaf").read_text().splitlines()]
    theirs = real_lines(f"mg.{target}.gaf.gz")
    assert [fields[:12] for fields in ours] == [fields[:12] for fields in theirs]
    assert sum(one != other for one, other in zip(ours, theirs, strict=True)) == 13  # its cg and ds are backwards


@needs_corpus
@pytest.mark.parametrize(
    ("reads", "graph", "expected"),
    [
        ("gaftools-custom.stable.gaf", "gaftools-custom.gfa", {}),
        ("gaftools-small.stable.gaf", "gaftools-small.gfa", {}),
        ("gfalign2.gaf", "gfalign2.gfa", {}),
        ("mg.graphaligner.gaf.gz", "mg.gfa.gz", {}),
        ("mg.stable.gaf.gz", "mg.gfa.gz", {}),
        ("micb.giraffe.gaf.gz", "micb.gfa.gz", {"short-path-end": 5, "unaligned-segment": 6}),
        ("vg-old.giraffe.gaf.gz", None, {"short-path-end": 4000}),
        (
            "pollen-chr6.gfainject.gaf.gz",
            "pollen-chr6.gfa.gz",
            {"path-range": 397, "clips-in-range": 320, "unaligned-segment": 363},
        ),
        ("gaftools-small.mismatch.gaf", "gaftools-small.gfa", {"wrong-graph": 1}),
        ("micb.giraffe.gaf.gz", "../gfa/minigraphcactus-micb-kir.gfa", {"wrong-graph": 1, "short-path-end": 5}),
    ],
)
def test_real_pairs(reads, graph, expected):
    dataset = gfarrow.read(REAL / reads, graph=graph and REAL / graph)
    assert Counter(rule for _, rule in findings(dataset)) == expected
