"""Writing archives, their size, and querying them in place."""

from bench.harness import Bench, Workload, gfarrow, load
from bench.peers import FLATGFA

KINDS = ("pangenome", "walks", "debruijn", "contigs")


def run(bench: Bench) -> None:
    for kind in KINDS:
        workload = bench.workload(kind)
        archive = workload.path.with_name(f"{workload.path.name}.parquet")
        ours, loading = bench.time(gfarrow("convert", workload.path, archive, "--force"), load(workload.path))
        [reopened] = bench.time(load(archive), repeats=1)
        workload.check("the archive", reopened.first_row())
        bench.compare("`convert` to an archive", workload.label, ours, "load", loading, 3.5)
        size = sum(path.stat().st_size for path in archive.rglob("*") if path.is_file())
        smaller, least = workload.path.stat().st_size / size, 30 if kind == "pangenome" else None
        bench.figure(
            "archive smaller than text", workload.label, smaller, "x", least=least, beside=f"{size / 1e6:.1f} MB"
        )
        if kind == "pangenome" and FLATGFA.present:
            _neighbours(bench, workload, str(archive))


def _neighbours(bench: Bench, workload: Workload, archive: str) -> None:
    # From an anchor to the anchor 33 sites on: every path takes the 34 anchors, and one allele at each of 33 sites.
    first = workload.totals["segments"] // 6 * 3 + 1
    query = f"SELECT count(*) AS steps FROM steps WHERE segment_id BETWEEN {first} AND {first + 99}"
    ours, theirs = bench.time(gfarrow("sql", query, archive, "--format", "json"), FLATGFA.command(workload.path))
    Workload(workload.label, workload.path, {"steps": 67 * workload.totals["paths"]}).check("gfarrow", ours.first_row())
    bench.compare("steps through 100 segments of the archive", workload.label, ours, FLATGFA.name, theirs, 0.6)
