"""The compact archive: its size, writing it, and the questions that need not read every step."""

import gzip
import json
import lzma
import statistics
from pathlib import Path

from bench.harness import Bench, Command, Measure, Workload, gfarrow, load
from bench.peers import FLATGFA

LEAST_REAL_BYTES = 1_500_000
UNREPETITIVE = ("walks", "debruijn", "contigs")
SAMPLE, REFERENCE = "HG00007", "GRCh38#0#chr1"


def run(bench: Bench) -> None:
    _real_graphs(bench)
    _mosaic(bench, bench.mosaic())
    if bench.scale == 10:
        _largest(bench, bench.mosaic(50))
    for kind in UNREPETITIVE:
        workload = bench.workload(kind)
        compact, plain = (_archive_of(workload, suffix) for suffix in ("--compact", ""))
        ours, theirs = bench.time(_convert(workload.path, compact, "--compact"), _convert(workload.path, plain))
        workload.check("the compact archive", bench.time(load(compact), repeats=1)[0].first_row())
        bench.compare("`convert --compact`", workload.label, ours, "a plain archive", theirs)
        bench.figure("compact archive smaller than a plain one", workload.label, _size(plain) / _size(compact), "x")


def _archive_of(workload: Workload, suffix: str = "--compact") -> Path:
    return workload.path.with_name(f"{workload.path.name}{suffix}.parquet")


def _convert(source: Path, target: Path, *options: str) -> Command:
    return gfarrow("convert", source, target, "--force", *options)


def _sql(query: str, path: Path) -> Command:
    return gfarrow("sql", query, path, "--format", "json")


def _size(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def _real_graphs(bench: Bench) -> None:
    archive, again, ratios = bench.folder / "real.parquet", bench.folder / "real.gfa", []
    for path in sorted(path for pattern in ("*.gfa", "*.gfa.gz") for path in bench.real_graphs().rglob(pattern)):
        text = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        if len(text) < LEAST_REAL_BYTES:
            continue
        bench.time(_convert(path, archive, "--compact"), _convert(archive, again), repeats=1)
        if again.read_bytes() != text:
            raise SystemExit(f"{path} does not come back from its compact archive")
        size = _size(archive)
        ratios.append(len(lzma.compress(text, preset=6)) / size)
        beside = f"{len(text) / size:.1f}x than the text, {ratios[-1]:.2f}x than xz"
        smaller = len(gzip.compress(text, 6)) / size
        bench.figure("compact archive smaller than gzip", path.name, smaller, "x", least=1, beside=beside)
    mean = statistics.geometric_mean(ratios)
    bench.figure("compact archive smaller than `xz -6`", f"{len(ratios)} real graphs", mean, "x", least=1.1)


def _smaller(bench: Bench, workload: Workload, archive: Path) -> None:
    workload.check("the compact archive", bench.time(load(archive), repeats=1)[0].first_row())
    smaller, beside = workload.path.stat().st_size / _size(archive), f"{_size(archive) / 1e6:.1f} MB"
    least = 60 if workload.path.stat().st_size > 5e8 else None  # a small mosaic has shorter ids, and so less text
    bench.figure("compact archive smaller than text", workload.label, smaller, "x", least=least, beside=beside)


def _mosaic(bench: Bench, workload: Workload) -> None:
    archive = _archive_of(workload)
    writing = _convert(workload.path, archive, "--compact")
    questions = {
        "`growth`": "FROM growth",
        "`presence` of one sample": f"SELECT count(*), sum(segment_id) FROM presence WHERE sample = '{SAMPLE}'",
    }
    yardsticks = [FLATGFA.command(workload.path)] if FLATGFA.present else []
    commands = [writing, *(_sql(query, archive) for query in questions.values())]
    written, *answers = bench.time(*commands, *yardsticks)
    for query, answer in zip(questions.values(), answers, strict=False):
        _check(bench, query, workload, answer)
    if yardsticks:
        bench.compare("`convert --compact`", workload.label, written, FLATGFA.name, answers[-1], 3)
        for what, answer in zip(questions, answers, strict=False):
            bench.compare(f"{what}, from a compact archive", workload.label, answer, FLATGFA.name, answers[-1], 0.6)
    _smaller(bench, workload, archive)
    _points(bench, workload, archive)


def _largest(bench: Bench, workload: Workload) -> None:
    archive = _archive_of(workload)
    [ours] = bench.time(_convert(workload.path, archive, "--compact"), repeats=1)
    bench.figure("peak of `convert --compact`", workload.label, ours.peak_bytes / 1e9, " GB", most=1.5, measure=ours)
    _smaller(bench, workload, archive)
    _points(bench, workload, archive)


def _points(bench: Bench, workload: Workload, archive: Path) -> None:
    base, segment = workload.totals["path_bases"] // 200, workload.totals["segments"] // 3
    questions = {
        "the step at one position": "SELECT step, segment_id FROM step_positions "
        f"WHERE path_id = 0 AND path_start <= {base} AND {base} < path_end",
        "the depth of one segment": f"FROM segment_depth WHERE segment_id = {segment}",
    }
    parts = [bench.folder / f"region-{name}.gfa" for name in ("compact", "text")]
    region = ("--region", f"{REFERENCE}:{base}-{base + 10_000}", "--force")
    commands = [_sql(query, archive) for query in ("SELECT 1", *questions.values())]
    start, *answers, extract = bench.time(*commands, gfarrow("extract", archive, parts[0], *region))
    for (what, query), answer in zip(questions.items(), answers, strict=True):
        _check(bench, query, workload, answer)
        bench.compare(f"{what}, from a compact archive", workload.label, answer, "`SELECT 1`", start, 2)
    bench.time(gfarrow("extract", workload.path, parts[1], *region), repeats=1)
    if parts[0].read_bytes() != parts[1].read_bytes():
        raise SystemExit(f"the compact archive and the text of {workload.label} give different regions")
    bench.compare("`extract` of 10 kb, from a compact archive", workload.label, extract, "`SELECT 1`", start, 3)


def _check(bench: Bench, query: str, workload: Workload, answer: Measure) -> None:
    [truth] = bench.time(_sql(query, workload.path), repeats=1)
    if not json.loads(truth.output) or answer.output != truth.output:
        raise SystemExit(f"the compact archive and the text of {workload.label} disagree on: {query}")
