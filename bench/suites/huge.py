"""Bounded memory and linear time, on a pangenome ten times the usual scale; and loading the mosaic at five times."""

from pathlib import Path

from bench.harness import Bench, Command, gfarrow
from bench.peers import FLATGFA
from bench.suites.load import beside

LIMIT = ("--memory-limit", "2GB")
DEPTH = "SELECT sum(steps) AS steps, count(*) AS segments FROM segment_depth"


def _jobs(path: Path) -> dict[str, tuple[Command, float]]:
    """Each job's command, and the gigabytes that it may take."""
    return {
        "`convert` to an archive": (gfarrow("convert", path, path.with_name(f"{path.name}.parquet"), "--force"), 1.5),
        "`stats`, 2GB limit": (gfarrow("stats", path, "--format", "json", *LIMIT), 3),
        "`validate`, 2GB limit": (gfarrow("validate", path, *LIMIT), 3),
        "`segment_depth`, 2GB limit": (gfarrow("sql", DEPTH, path, "--format", "json", *LIMIT), 3),
    }


def run(bench: Bench) -> None:
    beside(bench, bench.mosaic(5 * bench.scale), [(FLATGFA, 0.5)])
    usual, huge = bench.workload("pangenome"), bench.workload("pangenome", 10 * bench.scale)
    for (job, (command, most)), (small_command, _) in zip(
        _jobs(huge.path).items(), _jobs(usual.path).values(), strict=True
    ):
        large, small = bench.time(command, small_command, repeats=min(bench.repeats, 3))
        if "json" in command:
            huge.check(job, large.first_row())
        bench.figure(f"{job}: peak", huge.label, large.peak_bytes / 1e9, " GB", most=most, measure=large)
        bench.compare(f"{job}: time", huge.label, large, usual.label, small, 12)
