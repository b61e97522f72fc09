"""The first line of each distinct link, with the alignments that cross it in either direction."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.alignments._placement import Placed, Placement
from gfarrow.kernels.alignments._tally import Tally
from gfarrow.kernels.segment_index import ENDS

SCHEMA = pa.schema(
    {
        **dict(zip(ENDS, (pa.int32(), pa.bool_()) * 2, strict=True)),
        **dict.fromkeys(("alignments", "crossings"), pa.int64()),
    }
)


def compute(catalog: Catalog) -> pa.Table:
    placement, links = catalog.shared(Placement), catalog.relation("links").table(*ENDS)
    tails, heads = placement.index.ends(links)
    # A link may be written again, also as its complement. The first row stands for all.
    both_ways = placement.adjacency.between(tails, heads), placement.adjacency.between(heads ^ 1, tails ^ 1)
    firsts = np.append(np.minimum(*both_ways) >> 1, np.int32(-1))

    def crossings(placed: Placed) -> tuple[Ids, Ints]:
        return firsts[placed.links >> 1], np.ones(len(placed.links), np.int64)

    tally = Tally(catalog, len(links), crossings)
    distinct = firsts[:-1] == np.arange(len(links))
    distinct[_first_dangling(links, np.flatnonzero(firsts[:-1] < 0))] = True
    columns = [*links.columns, arrow(tally.alignments), arrow(tally.sums)]
    return pa.table(columns, SCHEMA.names).cast(SCHEMA).filter(arrow(distinct))


def _first_dangling(links: pa.Table, rows: Ints) -> Ints:
    """The first of each distinct link among `rows`, which name an undefined segment and so have no handles."""
    from_id, from_reverse, to_id, to_reverse = (numpy(links[name])[rows].astype(np.int64) for name in ENDS)
    ends = np.sort(np.stack([2 * from_id + 1 - from_reverse, 2 * to_id + to_reverse], 1))
    return rows[np.unique(ends, axis=0, return_index=True)[1]]
