"""Short reads on the mosaic: statistics beside gaftools, and the joins with the graph beside those statistics."""

import shutil
from functools import partial

from bench.harness import Bench, Measure, Workload, gfarrow
from bench.peers import Peer
from bench.reads import reads

GAFTOOLS = Peer(
    "gaftools stat",
    bool(shutil.which("gaftools")),
    lambda path: ["gaftools", "stat", path],
    {"alignments": "Total alignments:", "primary": "Primary:", "aligned_bases": "Total aligned bases:"},
)
COVERAGE = "SELECT sum(bases) AS bases FROM alignment_coverage"
LIMIT = 500_000_000


def run(bench: Bench) -> None:
    workload, tenth = (_reads(bench, scale) for scale in (bench.scale, bench.scale / 10))
    graph = bench.archive(bench.mosaic(), "--compact")
    jobs = {
        "`stats`": gfarrow("stats", workload.path, "--format", "json"),
        "`alignment_coverage`": gfarrow("sql", COVERAGE, workload.path, "--graph", graph, "--format", "json"),
        "`validate --graph`": gfarrow("validate", workload.path, "--graph", graph, "--strict"),
    }
    stats, coverage, validate, small = bench.time(*jobs.values(), gfarrow("stats", tenth.path, "--format", "json"))
    for measure, source in ((stats, workload), (coverage, workload), (small, tenth)):
        source.check("gfarrow", measure.first_row())
    _beside_gaftools(bench, workload, stats)
    bench.compare("`alignment_coverage`", workload.label, coverage, "`stats`", stats, 2)
    bench.compare("`validate --graph`", workload.label, validate, "`stats`", stats, 3)
    bench.compare("`stats`", workload.label, stats, tenth.label, small, 11)
    [start_up] = bench.time(gfarrow("sql", "SELECT 1", graph), repeats=1)
    for job, command in jobs.items():
        [limited] = bench.time([*command, "--memory-limit", str(LIMIT)], repeats=1)
        if "json" in command:
            workload.check(f"{job} under a limit", limited.first_row())
        what = f"{job}: memory beyond start-up, over a limit of {LIMIT // 10**6} MB"
        share = (limited.peak_bytes - start_up.peak_bytes) / LIMIT
        bench.figure(what, workload.label, share, "x", most=1, measure=limited)


def _reads(bench: Bench, scale: float) -> Workload:
    return bench.workload("reads", scale, partial(reads, bench.real_graphs()))


def _beside_gaftools(bench: Bench, workload: Workload, stats: Measure) -> None:
    if not GAFTOOLS.present:
        print("gaftools is not on PATH, so `stats` is compared with nothing")
        return
    [theirs] = bench.time(GAFTOOLS.command(workload.path), repeats=1)  # it takes over a minute
    workload.check(GAFTOOLS.name, GAFTOOLS.answers(theirs.output))
    bench.compare("`stats`", workload.label, stats, GAFTOOLS.name, theirs, 0.03)
