"""The one pass that counts alignments, on segments or on links."""

from collections.abc import Callable

import numpy as np

from gfarrow.core.arrays import Ids, Ints
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.alignments._loops import add_up
from gfarrow.kernels.alignments._placement import Placed, Placement


class Tally:
    """For each key, the alignments that give it an amount, and the sum of the amounts.

    `amounts` is how many of those were not 0, and `misfits` how many alignments do not fit the graph.
    """

    def __init__(self, catalog: Catalog, keys: int, amounts: Callable[[Placed], tuple[Ids, Ints]]) -> None:
        def prepared(placed: Placed) -> tuple[Ints, Ids, Ints, Ints]:
            return placed.walks.offsets, *amounts(placed), placed.rows["line"].to_numpy()[placed.misfits]

        tallies, done = np.zeros((keys, 3), np.int64), 0
        self.amounts = self.misfits = 0
        self.first_misfit: int | None = None
        for offsets, some_keys, some_amounts, misfits in catalog.shared(Placement).map(prepared):
            add_up(tallies, offsets, some_keys, some_amounts, done)
            self.amounts += int(np.count_nonzero(some_amounts))
            done += len(offsets) - 1
            if len(misfits) and not self.misfits:
                self.first_misfit = int(misfits[0])
            self.misfits += len(misfits)
        self.alignments, self.sums = tallies[:, 0].copy(), tallies[:, 1].copy()


def segment_tally(catalog: Catalog) -> Tally:
    """The aligned bases of each position."""
    return Tally(
        catalog,
        len(catalog.shared(Placement).index),
        lambda placed: (placed.walks.handles >> 1, placed.span_ends - placed.span_starts),
    )
