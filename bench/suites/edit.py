"""Editing the mosaic under a memory limit, beside writing it unchanged."""

from bench.harness import Bench, gfarrow, load

LIMIT = ("--memory-limit", "1GB", "--force")
TAG = "UPDATE segments SET tag_ln = length"
RENAME = "UPDATE segments SET name = 's' || name"


def run(bench: Bench) -> None:
    workload = bench.mosaic()
    copy, tagged, renamed = (bench.folder / f"edit-{name}.gfa" for name in ("copy", "tagged", "renamed"))
    converting, tagging, renaming = bench.time(
        gfarrow("convert", workload.path, copy, *LIMIT),
        gfarrow("edit", workload.path, tagged, TAG, *LIMIT),
        gfarrow("edit", workload.path, renamed, RENAME, *LIMIT),
    )
    total = "SELECT sum(tag_ln) AS total_length FROM segments"
    ids = "SELECT sum(name[2:]::BIGINT) AS step_id_sum FROM steps JOIN segments USING (segment_id) WHERE name[1] = 's'"
    checks = [
        load(tagged),
        gfarrow("sql", total, tagged, "--format=json"),
        gfarrow("sql", ids, renamed, "--format=json"),
    ]
    for answer in bench.time(*checks, repeats=1):
        workload.check("gfarrow edit", answer.first_row())
    for path in (copy, tagged, renamed):
        path.unlink()
    bench.compare("`edit`: tag every segment, in 1 GB", workload.label, tagging, "`convert` to GFA", converting, 2)
    bench.compare("`edit`: rename every segment, in 1 GB", workload.label, renaming, "`convert` to GFA", converting)
