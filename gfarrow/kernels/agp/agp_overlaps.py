"""For each use of a reused component, the first row that has some of the same bases. It may be the row itself.

Two spans overlap if one starts inside the other. A join on that takes quadratic time where a component is used often.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, numpy, whole
from gfarrow.engine.catalog import Catalog

SCHEMA = pa.schema({"line": pa.int64(), "first_overlapping_line": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    rows = catalog.relation("_reused_components").table("line", "component_id", "component_beg", "component_end")
    # The components lie one after another on one axis.
    origins = numpy(pc.dictionary_encode(whole(rows["component_id"])).indices).astype(np.int64)
    origins *= numpy(rows["component_end"]).max(initial=0)
    begs, ends = origins + numpy(rows["component_beg"]), origins + numpy(rows["component_end"])
    order = np.argsort(begs)
    lines, stops = numpy(rows["line"])[order], np.searchsorted(begs[order], ends[order], "right")
    return pa.table([lines, np.minimum(_least_within(lines, stops), _least_over(lines, stops))], SCHEMA)


def _halves(stops: Ints, *, widest_first: bool) -> Iterator[tuple[int, Ints, Ints]]:
    """Each power of two, the i for which two windows of that width just cover i:stops[i], and their second's start.

    stops [3, 2, 3] -> (1, [1, 2], [1, 2]), (2, [0], [1]).
    """
    levels = np.frexp(stops - np.arange(len(stops)))[1] - 1
    for level in sorted(range(levels.max(initial=0) + 1), reverse=widest_first):
        rows = np.flatnonzero(levels == level)
        yield 1 << level, rows, stops[rows] - (1 << level)


def _least_within(values: Ints, stops: Ints) -> Ints:
    """The least of values[i:stops[i]]. values [5, 9, 2], stops [3, 2, 3] -> [2, 9, 2]."""
    least, windows = values.copy(), values
    for width, rows, seconds in _halves(stops, widest_first=False):
        least[rows] = np.minimum(windows[rows], windows[seconds])
        windows = np.minimum(windows[:-width], windows[width:])
    return least


def _least_over(values: Ints, stops: Ints) -> Ints:
    """The least values[i] with i <= k < stops[i], for each k. values [5, 9, 2], stops [3, 2, 3] -> [5, 5, 2]."""
    windows = np.full(len(values), np.iinfo(np.int64).max)
    for width, rows, seconds in _halves(stops, widest_first=True):
        windows[width:] = np.minimum(windows[width:], windows[:-width])
        for starts in (rows, seconds):
            np.minimum.at(windows, starts, values[rows])
    return windows
