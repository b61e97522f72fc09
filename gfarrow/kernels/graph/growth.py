"""The expected size of the pangenome and of its core, from the bases at each depth."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.arrays import arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import segment_lengths
from gfarrow.kernels.visits import RankedPaths

SCHEMA = pa.schema({"haplotypes": pa.int64(), "union_bp": pa.float64(), "core_bp": pa.float64()})
# A chance below e to the minus this changes no digit of a sum of 64-bit lengths.
_NEGLIGIBLE = 80


def compute(catalog: Catalog) -> pa.Table:
    total = catalog.shared(RankedPaths).haplotypes
    depths = numpy(catalog.relation("_segment_depth").table("haplotypes")["haplotypes"])
    bases = np.bincount(depths, np.maximum(catalog.shared(segment_lengths), 0))
    union, core = np.full(total, bases[1:].sum(), np.float64), np.zeros(total)
    for depth in (np.flatnonzero(bases[1:]) + 1).tolist():
        missed, shared = _chances_within(total - depth, total), _chances_within(depth, total)
        union[: len(missed)] -= bases[depth] * missed
        core[: len(shared)] += bases[depth] * shared
    return pa.table([arrow(np.arange(1, total + 1)), arrow(union), arrow(core)], schema=SCHEMA)


def _chances_within(some: int, total: int) -> NDArray[np.float64]:
    """For k = 1, 2, ..., the chance that k drawn from `total` are all among `some`: C(some, k) / C(total, k).

    It ends where the rest are zero. 2 of 4 -> [1/2, 1/6].
    """
    drawn = np.arange(min(some, _NEGLIGIBLE * total // max(total - some, 1)))
    return np.cumprod((some - drawn) / (total - drawn), dtype=np.float64)
