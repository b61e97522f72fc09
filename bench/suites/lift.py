"""Features, a million at x10, from the reference onto one haplotype, through the compact archive."""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from bench.harness import Bench, gfarrow
from bench.peers import FLATGFA

FEATURES_PER_SCALE = 100_000
SOURCE, TARGET = "GRCh38#0#chr1", "HG00007#1"
CHECKED = 20_000


def run(bench: Bench) -> None:
    mosaic, count = bench.mosaic(), int(FEATURES_PER_SCALE * bench.scale)
    archive = bench.archive(mosaic, "--compact")
    bed, lifted, unmapped = (mosaic.path.with_name(f"{name}.bed") for name in ("features", "lifted", "unmapped"))
    with ProcessPoolExecutor(1) as pool:  # a child's peak memory starts at its parent's
        pool.submit(_write_features, mosaic.path, bed, count).result()
        command = gfarrow("lift", archive, bed, "--onto", TARGET, "-o", lifted, "--unmapped", unmapped, "--force")
        ours, theirs = bench.time(command, FLATGFA.command(mosaic.path))
        if fault := pool.submit(_fault, mosaic.path, bed, lifted, unmapped).result():
            raise SystemExit(f"`lift` is wrong on {mosaic.label}: {fault}")
    bench.compare(f"`lift` of {count:,} features", mosaic.label, ours, FLATGFA.name, theirs, 3)
    for file in (bed, lifted, unmapped):
        file.unlink()


def _sequences(graph: Path) -> dict[str, str]:
    """The bases of the source and of the target's contigs, from the text."""
    steps, sequences = {}, {}
    with graph.open() as lines:
        for line in lines:
            if line[0] == "S":
                _, name, bases = line.split()
                steps[f"{name}+"], steps[f"{name}-"] = bases, _reverse_complement(bases)
            elif line.startswith((f"P\t{SOURCE}\t", f"P\t{TARGET}#")):
                _, name, path, _ = line.split()
                sequences[name] = "".join(map(steps.__getitem__, path.split(",")))
    return sequences


def _reverse_complement(bases: str) -> str:
    return bases.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def _write_features(graph: Path, bed: Path, count: int) -> None:
    """In no order, and from 10 bases to 30,000, as sites, exons and genes are."""
    import numpy as np

    from bench.workloads import SEED, write_rows

    rng = np.random.default_rng(SEED)
    lengths = (10 * 3000 ** rng.random(count)).astype(np.int64)
    starts = rng.integers(0, len(_sequences(graph)[SOURCE]) - lengths)
    with bed.open("wb") as out:
        write_rows(out, SOURCE, starts, starts + lengths, np.arange(count), "0", "+")


def _fault(graph: Path, bed: Path, lifted: Path, unmapped: Path) -> str | None:
    """Each feature is in one of the outputs, and a copy has the feature's bases but for a few variants."""
    sequences = _sequences(graph)
    features, copies, lost = (
        [line.split() for line in file.read_text().splitlines() if line[0] != "#"] for file in (bed, lifted, unmapped)
    )
    if sorted([*{int(row[3]) for row in copies}, *(int(row[3]) for row in lost)]) != list(range(len(features))):
        return "the outputs do not hold each feature once"
    same = compared = 0
    for name, start, end, number, _, strand in copies[:CHECKED]:
        feature = sequences[SOURCE][int(features[int(number)][1]) : int(features[int(number)][2])]
        copy = sequences[name][int(start) : int(end)]
        if len(copy) == len(feature) <= 1000:
            copy = copy if strand == "+" else _reverse_complement(copy)
            same, compared = same + sum(map(str.__eq__, feature, copy)), compared + len(copy)
    if len(lost) > len(features) // 2 or same <= 0.98 * compared:
        return f"{len(lost):,} features did not lift, and {same:,} of {compared:,} bases are the same on both sides"
    return None
