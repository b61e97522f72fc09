"""Loading GAF reads with qualities, beside a plain line-by-line parser, and validating a large layout."""

from typing import IO

import numpy as np

from bench.harness import Bench, Command, Workload, gfarrow, python
from bench.workloads import Totals, sequences

LOAD = (
    "SELECT (SELECT count(*) FROM contigs) AS contigs, (SELECT sum(strlen(sequence)) FROM contigs) AS bases, "
    "(SELECT sum(list_sum(numbers))::BIGINT FROM qualities) AS quality_sum"
)

# What one would write for this file alone: it knows no other marker, and checks nothing.
PLAIN = """
import json, sys

def parse(path):
    contigs, inside = [], None
    for line in open(path):
        line = line.strip()
        if not line.startswith("<"):
            if inside == "quality":
                numbers.extend(map(int, line.split()))
            elif inside == "sequence":
                parts.append(line)
        elif line.startswith("<contig"):
            name, id, length, padded = line.split()[1:]
            parts, numbers = [], []
        elif line == "</contig>":
            contigs.append((name, int(id), int(length), int(padded), "".join(parts), numbers))
        else:
            inside = "sequence" if line == "<sequence>" else "quality" if line.startswith("<quality") else None
    return contigs

contigs = parse(sys.argv[1])
bases, quality_sum = sum(len(c[4]) for c in contigs), sum(sum(c[5]) for c in contigs)
print(json.dumps([{"contigs": len(contigs), "bases": bases, "quality_sum": quality_sum}]))
"""


def reads(rng: np.random.Generator, scale: float, out: IO[bytes]) -> Totals:
    """Sanger reads whose quality falls off at both ends. Scale 1 is about 20 MB."""
    lengths = rng.integers(400, 900, int(7_000 * scale))
    words, quality_sum = [str(number) for number in range(61)], 0
    for number, bases in enumerate(sequences(rng, lengths)):
        size = len(bases)
        shape = 48 * np.sin(np.linspace(0.03, 3.1, size)) ** 0.6
        quality = (shape + rng.normal(0, 5, size)).clip(0, 60).astype(int).tolist()
        quality_sum += sum(quality)
        lines = [f"<contig> read{number} {number} {size} {size}", "  <sequence>"]
        lines += [f"    {bases[at : at + 60]}" for at in range(0, size, 60)]
        lines += ["  </sequence>", "  <quality(Phred)>"]
        lines += ["    " + " ".join([words[value] for value in quality[at : at + 20]]) for at in range(0, size, 20)]
        out.write("\n".join([*lines, "  </quality>", "</contig>\n"]).encode())
    return {"contigs": len(lengths), "bases": int(lengths.sum()), "quality_sum": quality_sum}


def mates(rng: np.random.Generator, scale: float, out: IO[bytes]) -> Totals:
    """One layout of mated reads, each pair with its constraint."""
    pairs = int(10_000 * scale) + 1
    lines = ["<relation> mates 0 opposite distance 0 0 (1000,5000) </relation>"]
    for id, bases in enumerate(sequences(rng, np.full(2 * pairs, 100))):
        lines.append(f"<contig> {id} 100 100\n<sequence>\n{bases}\n</sequence>\n</contig>")
    lines.append(f"<contig> {2 * pairs} {20 * pairs + 5000} {20 * pairs + 5000}\n<layout>")
    for n, size in enumerate(rng.integers(1000, 5000, pairs).tolist()):
        lines.append(f"{2 * n}({20 * n + 1},{20 * n + 100})\n{2 * n + 1}({20 * n + size},{20 * n + size - 99})")
    lines += ["</layout>\n</contig>", *(f"<constraint> {2 * n} {2 * n + 1} 0 must" for n in range(pairs)), ""]
    out.write("\n".join(lines).encode())
    return {"constraints": pairs}


def _load(workload: Workload) -> Command:
    return gfarrow("sql", LOAD, workload.path, "--format", "json")


def run(bench: Bench) -> None:
    whole, quarter, nothing = (bench.workload("gaf-reads", bench.scale * share, reads) for share in (1, 0.25, 0.001))
    ours, plain, small, start = bench.time(_load(whole), python(PLAIN, whole.path), _load(quarter), _load(nothing))
    whole.check("gfarrow", ours.first_row())
    whole.check("the plain parser", plain.first_row())
    quarter.check("gfarrow", small.first_row())
    bench.compare("load", whole.label, ours, "plain Python", plain, 0.333)
    growth = (ours.seconds - start.seconds) / (small.seconds - start.seconds) / 4
    beside = f"a quarter of it: {small.seconds:.2f} s; start-up: {start.seconds:.2f} s"
    bench.figure("time per byte, against a quarter", whole.label, growth, "x", most=1.25, measure=ours, beside=beside)

    layout = bench.workload("gaf-mates", generator=mates)
    checked, loaded = bench.time(gfarrow("validate", layout.path), gfarrow("stats", layout.path, "--format", "json"))
    layout.check("gfarrow stats", loaded.first_row())
    bench.compare("`validate`", layout.label, checked, "`stats`", loaded, 4)
