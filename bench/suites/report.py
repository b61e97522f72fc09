"""A report on many small files, and the statistics of one large one."""

import csv
import json
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING

from bench.harness import Bench, Workload, gfarrow, load

if TYPE_CHECKING:
    import numpy as np

    from bench.workloads import Totals

FILES = 500
# About 200 KB.
SCALE = 0.004


def run(bench: Bench) -> None:
    folder = bench.folder / f"collection-{FILES}"
    record = folder.with_name(f"{folder.name}.json")
    if not record.exists():
        with ProcessPoolExecutor(1) as pool:  # a child's peak memory starts at its parent's
            record.write_text(json.dumps(pool.submit(_collection, folder).result()))
    truth = json.loads(record.read_text())
    output = folder.with_name(f"{folder.name}-report")
    [ours] = bench.time(gfarrow("report", folder, "-o", output, "--force"), repeats=min(bench.repeats, 3))
    with open(output / "summary.tsv") as file:
        rows = {Path(row["file"]).name: row for row in csv.DictReader(file, delimiter="\t")}
    for name, totals in truth.items():
        answers = {key: int(value) for key, value in rows[name].items() if value.isdigit()}
        Workload(name, folder / name, totals).check("gfarrow report", answers)
    size = sum(path.stat().st_size for path in folder.iterdir()) / FILES
    bench.figure("`report`", f"{FILES} files of {size / 1e3:.0f} KB", ours.seconds, " s", most=60, measure=ours)

    workload = bench.workload("pangenome")
    stats, loading = bench.time(gfarrow("stats", workload.path, "--format", "json"), load(workload.path))
    workload.check("gfarrow stats", stats.first_row())
    bench.compare("`stats`", workload.label, stats, "load", loading, 2.5)


def _collection(folder: Path) -> "dict[str, Totals]":
    """Graphs of three sorts, AGP and FASTA files, each of its own size. Every tenth has a fault added."""
    import numpy as np

    from bench import workloads

    kinds = [
        ("pangenome.gfa", workloads.pangenome),
        ("walks.gfa", partial(workloads.pangenome, walks=True)),
        ("debruijn.gfa", workloads.debruijn),
        ("scaffolds.agp", workloads.agp),
        ("contigs.fa", _fasta),
    ]
    folder.mkdir(exist_ok=True)
    rng, truth = np.random.default_rng(workloads.SEED), {}
    for number in range(FILES):
        kind, generator = kinds[number % len(kinds)]
        name = f"{number:03}-{kind}"
        with open(folder / name, "wb") as out:
            truth[name] = generator(rng, SCALE * rng.uniform(1.0, 1.4), out)
            if number // len(kinds) % 10 == 9:
                out.write(b">empty\n" if kind.endswith(".fa") else b"L\tcut\t+\n")
                truth[name].pop("sequences", None)
    return truth


def _fasta(rng: "np.random.Generator", scale: float, out: IO[bytes]) -> "Totals":
    from bench.workloads import sequences

    lengths = rng.geometric(1 / 2000, int(25_000 * scale)) + 100
    for number, sequence in enumerate(sequences(rng, lengths)):
        lines = (sequence[start : start + 80] for start in range(0, len(sequence), 80))
        out.write("\n".join([f">contig_{number}", *lines, ""]).encode())
    return {"sequences": len(lengths), "total_length": int(lengths.sum())}
