"""A pangenome of any size whose haplotypes are real: two public regions, tiled in turn with an anchor after each.

Every copy of a region has other segment lengths, another order of ids and other owners, so that copies do not
compress against each other.
"""

import re
from itertools import pairwise
from pathlib import Path
from typing import IO, NamedTuple

import numpy as np
import polars as pl

from bench.workloads import Totals, sequences, write_rows

# As they are named in the repositories of vg and odgi, or with their producer first.
REGIONS = (("micb-kir3dl1.gfa", "*-micb-kir.gfa"), ("chr6.C4.gfa", "pggb-c4.gfa"))
HAPLOTYPES = 90
ANCHOR_LENGTH = 100
REGIONS_TO_A_CONTIG = 40


class Region(NamedTuple):
    lengths: np.ndarray
    paths: list[np.ndarray]
    """Handles of the segments' ranks, turned to run mostly forward."""

    @classmethod
    def read(cls, file: Path) -> "Region":
        """The component of the file's first path."""
        records = [line.split("\t") for line in file.read_text().splitlines()]
        lengths = {int(record[1]): len(record[2]) for record in records if record[0] == "S"}
        paths = [_forward(record[2 if record[0] == "P" else 6]) for record in records if record[0] in ("P", "W")]
        paths = [path for path in paths if np.intersect1d(path >> 1, paths[0] >> 1).size]
        ids = np.unique(np.concatenate(paths) >> 1)
        ranked = [np.searchsorted(ids, path >> 1) * 2 + path % 2 for path in paths]
        return cls(np.array([lengths[segment] for segment in ids]), ranked)


def _forward(steps: str) -> np.ndarray:
    reverse = np.isin(re.findall("[-+<>]", steps), ["-", "<"])
    handles = np.array(re.findall(r"\d+", steps), np.int64) * 2 + reverse
    return turned(handles) if reverse.mean() > 0.5 else handles


def turned(handles: np.ndarray) -> np.ndarray:
    return handles[::-1] ^ 1


def region_files(folder: Path) -> list[Path]:
    found = [[file for name in names for file in folder.rglob(name)] for names in REGIONS]
    if not all(found):
        wanted = " and ".join(names[0] for names in REGIONS)
        raise SystemExit(f"{folder} must hold {wanted}; docs/performance.md says where to get them")
    return [files[0] for files in found]


def tiled(folder: Path, rng: np.random.Generator, scale: float) -> tuple[np.ndarray, list[list[np.ndarray]]]:
    """The length of each segment, whose ids count from 1; and each haplotype's handles, region by region."""
    regions = [Region.read(file) for file in region_files(folder)]
    lengths, last_id = [np.array([ANCHOR_LENGTH])], 1
    haplotypes = [[np.array([2 * last_id], np.int32)] for _ in range(HAPLOTYPES)]
    for copy in range(max(int(50 * scale), 1)):
        region = regions[copy % len(regions)]
        count = len(region.lengths)
        order = np.argsort(np.arange(count) + 2 * rng.random(count))
        ids, last_id = last_id + 1 + np.argsort(order), last_id + count + 1
        varied = rng.integers(region.lengths // 2 + 1, region.lengths * 3 // 2 + 2)
        lengths.append(np.append(np.where(region.lengths > 1, varied, 1)[order], ANCHOR_LENGTH))
        for haplotype, drawn in zip(haplotypes, rng.permutation(HAPLOTYPES), strict=True):
            path = region.paths[drawn % len(region.paths)]
            haplotype.append(np.append(ids[path >> 1] * 2 + path % 2, 2 * last_id).astype(np.int32))
    return np.concatenate(lengths), haplotypes


def _signs(handles: np.ndarray) -> pl.Series:
    return pl.Series(["+", "-"]).gather(handles % 2)


def _links(haplotypes: list[list[np.ndarray]]) -> tuple[np.ndarray, np.ndarray]:
    keys = pl.Series(dtype=pl.Int64)
    for regions in haplotypes:
        path = np.concatenate(regions, dtype=np.int64)
        forward, backward = (way[:-1] << 32 | way[1:] for way in (path, turned(path)))
        keys = keys.append(pl.Series(np.minimum(forward, backward[::-1]))).unique()
    return np.divmod(keys.sort().to_numpy(), 1 << 32)


def mosaic(folder: Path, rng: np.random.Generator, scale: float, out: IO[bytes]) -> Totals:
    """The reference is one path. The other haplotypes are in contigs, of which half are reversed."""
    lengths, haplotypes = tiled(folder, rng, scale)
    out.write(b"H\tVN:Z:1.0\n")
    write_rows(out, "S", np.arange(len(lengths)) + 1, sequences(rng, lengths))
    tails, heads = _links(haplotypes)
    write_rows(out, "L", tails >> 1, _signs(tails), heads >> 1, _signs(heads), "0M")
    totals = {"segments": len(lengths), "links": len(tails), "total_length": int(lengths.sum())}
    totals |= {"link_id_sum": int((heads >> 1).sum()), "paths": 0, "steps": 0, "path_bases": 0, "step_id_sum": 0}
    for number, regions in enumerate(haplotypes):
        breaks = range(1 + number % REGIONS_TO_A_CONTIG, len(regions), REGIONS_TO_A_CONTIG) if number else ()
        sample, haplotype = divmod(number - 1, 2)
        for contig, (first, stop) in enumerate(pairwise([0, *breaks, len(regions)])):
            path = np.concatenate(regions[first:stop])
            if number and rng.random() < 0.5:
                path = turned(path)
            name = f"HG{sample:05}#{haplotype + 1}#ctg{contig}" if number else "GRCh38#0#chr1"
            ids = path >> 1
            out.write(
                f"P\t{name}\t{(pl.Series(ids).cast(pl.String) + _signs(path)).str.join(',').item()}\t*\n".encode()
            )
            added = {"paths": 1, "steps": len(ids), "path_bases": lengths[ids - 1].sum(), "step_id_sum": ids.sum()}
            totals |= {key: totals[key] + int(value) for key, value in added.items()}
    return totals
