"""Seeded inputs whose true totals are known from how they are built. Scale 1 is about 50 MB."""

from collections.abc import Callable
from functools import partial
from typing import IO, Any

import numpy as np
import polars as pl

Totals = dict[str, int]
Generator = Callable[[np.random.Generator, float, IO[bytes]], Totals]
SEED = 62

_BASES = np.frombuffer(b"ACGT", np.uint8)


def sequences(rng: np.random.Generator, lengths: np.ndarray) -> list[str]:
    text = _BASES[rng.integers(0, 4, int(lengths.sum()), dtype=np.uint8)].tobytes().decode()
    ends = np.cumsum(lengths).tolist()
    return [text[start:end] for start, end in zip([0, *ends[:-1]], ends, strict=True)]


def write_rows(out: IO[bytes], *columns: Any) -> None:
    """Tab-separated lines from columns and constants."""
    series = {str(n): pl.lit(c) if isinstance(c, str) else pl.Series(c) for n, c in enumerate(columns)}
    out.write(pl.select(**series).write_csv(separator="\t", include_header=False, quote_style="never").encode())


def _text(values: np.ndarray) -> pl.Series:
    return pl.Series(values).cast(pl.String)


def pangenome(
    rng: np.random.Generator, scale: float, out: IO[bytes], walks: bool = False, shuffled: bool = False
) -> Totals:
    """A chain of bubbles, each an anchor and two alleles. Ninety haplotypes copy long stretches from 12 founders.

    Ids ascend along the chain, as in a sorted graph, unless `shuffled`.
    """
    sites, haplotypes = int(33_000 * scale), 90
    lengths = np.ones(3 * sites, np.int64)
    lengths[0::3] = rng.geometric(1 / 60, sites)
    lengths[2::3] = np.where(rng.random(sites) < 0.1, rng.geometric(1 / 20, sites), 1)
    ids = np.arange(3 * sites + 1)
    if shuffled:
        rng.shuffle(ids[1:])
    out.write(b"H\tVN:Z:1.1\n" if walks else b"H\tVN:Z:1.0\n")
    write_rows(out, "S", ids[1:], sequences(rng, lengths))
    anchor = np.arange(sites) * 3 + 1
    tails = np.stack([anchor, anchor, anchor + 1, anchor + 2], 1).ravel()[:-2]
    heads = np.stack([anchor + 1, anchor + 2, anchor + 3, anchor + 3], 1).ravel()[:-2]
    write_rows(out, "L", ids[tails], "+", ids[heads], "+", "0M")
    founders = rng.random((12, sites)) < rng.beta(0.4, 1.6, sites)
    bases = id_sum = 0
    for number in range(haplotypes):
        founder = rng.integers(0, 12, sites // 500 + 1).repeat(500)[:sites]
        allele = founders[founder, np.arange(sites)] ^ (rng.random(sites) < 0.002)
        steps = np.stack([anchor, anchor + 1 + allele], 1).ravel()
        length, reverse = int(lengths[steps - 1].sum()), number % 7 == 6
        steps = ids[steps]
        bases, id_sum = bases + length, id_sum + int(steps.sum())
        names, sample, haplotype = _text(steps[::-1] if reverse else steps), f"HG{number // 2:05}", number % 2 + 1
        if walks:
            mark = "<" if reverse else ">"
            line = f"W\t{sample}\t{haplotype}\tchr1\t0\t{length}\t{mark}{names.str.join(mark).item()}\n"
        else:
            sign = "-" if reverse else "+"
            line = f"P\t{sample}#{haplotype}#chr1\t{names.str.join(sign + ',').item()}{sign}\t*\n"
        out.write(line.encode())
    return {
        "segments": 3 * sites,
        "links": len(tails),
        "total_length": int(lengths.sum()),
        "paths": haplotypes,
        "steps": 2 * sites * haplotypes,
        "path_bases": bases,
        "link_id_sum": int(ids[heads].sum()),
        "step_id_sum": id_sum,
    }


def debruijn(rng: np.random.Generator, scale: float, out: IO[bytes]) -> Totals:
    """Short segments with text names and tags, linked at random."""
    count = int(250_000 * scale)
    lengths = 30 + rng.geometric(1 / 40, count)
    names = "utg" + _text(np.arange(count)).str.zfill(8) + "l"
    kmers = rng.integers(1, 2000, count)
    out.write(b"H\tVN:Z:1.0\n")
    depth = "km:f:" + pl.Series(kmers / lengths).round(1).cast(pl.String)
    write_rows(out, "S", names, sequences(rng, lengths), "LN:i:" + _text(lengths), "KC:i:" + _text(kmers), depth)
    links, signs = count * 5 // 2, pl.Series(["+", "-"])
    tails, tail_signs = np.sort(rng.integers(0, count, links)), signs.gather(rng.integers(0, 2, links))
    heads, head_signs = rng.integers(0, count, links), signs.gather(rng.integers(0, 2, links))
    write_rows(out, "L", names.gather(tails), tail_signs, names.gather(heads), head_signs, "30M")
    totals = {"segments": count, "links": links, "total_length": int(lengths.sum())}
    return totals | {"kc": int(kmers.sum()), "link_id_sum": -int((heads + 1).sum())}


def contigs(rng: np.random.Generator, scale: float, out: IO[bytes]) -> Totals:
    """Megabase sequences, each followed by the placements of its reads."""
    count = max(int(25 * scale), 2)
    lengths = rng.geometric(1 / 2e6, count) + 20_000
    for n, length in enumerate(lengths.tolist()):
        out.write(f"S\tptg{n:06}l\t{sequences(rng, np.array([length]))[0]}\tLN:i:{length}\trd:i:{n % 40}\n".encode())
        for at in range(0, length - 15_000, 5_000):
            out.write(f"A\tptg{n:06}l\t{at}\t+\tread/{n}/{at}/ccs\t0\t15000\tid:i:{at}\tHG:A:a\n".encode())
    for n in range(count - 1):
        out.write(f"L\tptg{n:06}l\t+\tptg{n + 1:06}l\t-\t9000M\tL1:i:{lengths[n] - 9000}\n".encode())
    totals = {"segments": count, "links": count - 1, "total_length": int(lengths.sum())}
    return totals | {"link_id_sum": -sum(range(2, count + 1))}


def agp(rng: np.random.Generator, scale: float, out: IO[bytes]) -> Totals:
    """Scaffolds of 400 contigs each."""
    objects, total = int(1_000 * scale), 0
    out.write(b"##agp-version\t2.1\n")
    for number in range(objects):
        at, lines = 1, []
        for part, length in enumerate(rng.integers(500, 90_000, 799).tolist(), 1):
            size, rest = 100, "U\t100\tscaffold\tyes\tproximity_ligation"
            if part % 2:
                size, rest = length, f"W\tctg{number}_{part}\t1\t{length}\t{'+-'[length % 2]}"
            lines.append(f"scaffold_{number}\t{at}\t{at + size - 1}\t{part}\t{rest}\n")
            at += size
        total += at - 1
        out.write("".join(lines).encode())
    return {"objects": objects, "rows": objects * 799, "total_length": total}


GRAPHS: dict[str, Generator] = {
    "pangenome": pangenome,
    "walks": partial(pangenome, walks=True),
    "debruijn": debruijn,
    "contigs": contigs,
}
GENERATORS: dict[str, Generator] = {**GRAPHS, "shuffled": partial(pangenome, shuffled=True), "agp": agp}
