"""Short reads from the mosaic's haplotypes, in no order, as vg giraffe writes them."""

from pathlib import Path
from typing import IO

import numpy as np
import polars as pl

from bench.mosaic import tiled, turned
from bench.workloads import Totals, write_rows

DONORS = 10
READ_LENGTH = 150
_QUALITIES = np.frombuffer(b"F" * 14 + b":,", np.uint8)


def reads(folder: Path, rng: np.random.Generator, scale: float, out: IO[bytes]) -> Totals:
    """They fit the mosaic of the same scale, without an error. Every second haplotype is read backwards."""
    lengths, haplotypes = tiled(folder, rng, scale)
    count = int(16_000 * scale)
    totals = {"alignments": DONORS * count, "bases": DONORS * count * READ_LENGTH, "steps": 0, "primary": 0}
    for donor, regions in enumerate(haplotypes[:DONORS]):
        handles = turned(np.concatenate(regions)) if donor % 2 else np.concatenate(regions)
        offsets = np.append(0, np.cumsum(lengths[(handles >> 1) - 1]))
        starts = rng.integers(0, offsets[-1] - READ_LENGTH, count)
        first, stop = np.searchsorted(offsets, starts, "right") - 1, np.searchsorted(offsets, starts + READ_LENGTH)
        qualities = _QUALITIES[rng.integers(0, len(_QUALITIES), (count, READ_LENGTH), dtype=np.uint8)]
        names = f"A00744:46:HV3C3DSXX:{donor}:" + pl.Series(rng.permutation(count)).cast(pl.String)
        mapq = np.where(rng.random(count) < 0.9, 60, rng.integers(0, 60, count))
        size, inside = str(READ_LENGTH), starts - offsets[first]
        on_path = _paths(handles, first, stop), offsets[stop] - offsets[first], inside, inside + READ_LENGTH
        tags = "AS:i:160", [f"bq:Z:{row.tobytes().decode()}" for row in qualities], f"cs:Z::{size}", "dv:f:0"
        write_rows(out, names, size, "0", size, "+", *on_path, size, size, mapq, *tags)
        totals["steps"] += int((stop - first).sum())
        totals["primary"] += int(np.count_nonzero(mapq))
    return totals | {"aligned_bases": totals["primary"] * READ_LENGTH}


def _paths(handles: np.ndarray, first: np.ndarray, stop: np.ndarray) -> list[str]:
    steps = pl.Series([">", "<"]).gather(handles % 2) + pl.Series(handles >> 1).cast(pl.String)
    walk, places = steps.str.join("").item(), np.append(0, np.cumsum(steps.str.len_bytes().to_numpy(), dtype=np.int64))
    return [walk[low:high] for low, high in zip(places[first].tolist(), places[stop].tolist(), strict=True)]
