"""Validating an AGP file, beside RagTag."""

import shutil

from bench.harness import Bench, gfarrow

SCALE = 2


def run(bench: Bench) -> None:
    workload = bench.workload("agp", SCALE)
    [stats] = bench.time(gfarrow("stats", workload.path, "--format", "json"), repeats=1)
    counts = stats.first_row()
    workload.check("gfarrow", {**counts, "rows": (counts["components"] or 0) + (counts["gaps"] or 0)})

    # With --strict, any finding on this valid file ends the run.
    validate = gfarrow("validate", workload.path, "--strict")
    if ragtag := shutil.which("ragtag.py"):
        ours, theirs = bench.time(validate, [ragtag, "agpcheck", workload.path])
        bench.compare("`validate`", workload.label, ours, "ragtag.py agpcheck", theirs, 0.3)
    else:
        [ours] = bench.time(validate)
        bench.figure("`validate`", workload.label, ours.seconds, " s", measure=ours)
