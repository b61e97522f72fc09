"""Runs of rows: objects, scaffolds and contigs."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, numpy, whole
from gfarrow.scan.names import NameIndex


def opens_run(names: pa.ChunkedArray) -> Mask:
    """["a", "a", "b", "a"] -> [T, F, T, T]."""
    opens = np.ones(len(names), np.bool_)
    opens[1:] = numpy(pc.not_equal(names[1:], names[: max(len(names) - 1, 0)]), null=True)
    return opens


def run_numbers(opens: Mask, between: Mask) -> Ints:
    """opens [T, F, F, T], between [F, T, F, F] -> [0, -1, 1, 2]."""
    starts = (opens | np.roll(between, 1)) & ~between
    numbers: Ints = np.cumsum(starts)
    numbers -= 1
    numbers[between] = -1
    return numbers


def breaks_scaffold(gaps: pa.Table) -> Mask:
    """Linkage `no`, unless the type is `fragment`. Capitals are a fault, but leave the meaning clear."""
    breaks: Mask = numpy(pc.equal(pc.ascii_lower(gaps["linkage"]), "no"))
    if breaks.any():
        breaks = breaks & ~numpy(pc.equal(pc.ascii_lower(gaps["gap_type"]), "fragment"))
    return breaks


def first_rows(names: pa.ChunkedArray) -> Ints:
    """["a", "b", "a"] -> [0, 1, 0]."""
    return NameIndex(whole(names).fill_null("")).first.astype(np.int64)
