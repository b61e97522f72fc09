"""The lines of each link between defined segments that has several, such as one for either direction.

`copies` lines have this one's direction, of which `first_line` is the first. The `complement_` columns say the same of
the other direction, with its first line's overlap; they are null if no line has it. A hairpin has only one direction.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Ids, arrow, numpy, whole
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.adjacency import Adjacency
from gfarrow.graph.handles import link_keys
from gfarrow.kernels.segment_index import ENDS, SegmentIndex

SCHEMA = pa.schema(
    {
        "line": pa.int64(),
        "overlap": TEXT,
        "first_line": pa.int64(),
        "copies": pa.int32(),
        "complement_line": pa.int64(),
        "complement_copies": pa.int32(),
        "complement_overlap": TEXT,
    }
)
_BATCH_ROWS = 1 << 18


def compute(catalog: Catalog) -> pa.Table | Relation:
    links, index = catalog.relation("links"), catalog.shared(SegmentIndex)
    tails, heads = index.ends(links.table(*ENDS))
    if _all_distinct(tails, heads):
        return SCHEMA.empty_table()
    # `between` prefers a line that has the direction asked for, and gives an odd number for any other.
    graph = Adjacency(len(index), tails, heads)
    first, opposite = graph.between(tails, heads) >> 1, graph.between(heads ^ 1, tails ^ 1)
    has_complement, opposite = (opposite & 1 == 0) & (tails != heads ^ 1), np.maximum(opposite >> 1, 0)
    copies = np.bincount(first + 1, minlength=links.rows + 1)[1:].astype(np.int32)
    chosen = np.flatnonzero((first >= 0) & (has_complement | (copies.take(first) > 1)))
    lines, overlaps = numpy(links.table("line")["line"]), whole(links.table("overlap")["overlap"])
    sources = {"line": arrow(lines), "overlap": overlaps, "copies": arrow(copies)}

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for low in range(0, len(chosen), _BATCH_ROWS):
            rows = chosen[low : low + _BATCH_ROWS]
            places = {"line": arrow(rows), "overlap": arrow(rows)}
            places["first_line"] = places["copies"] = arrow(first.take(rows))
            complements = arrow(opposite.take(rows), has_complement.take(rows))
            arrays = [sources[name.rpartition("_")[2]].take(places.get(name, complements)) for name in columns]
            yield pa.record_batch(arrays, list(columns))

    return Relation(SCHEMA, len(chosen), read)


def _all_distinct(tails: Ids, heads: Ids) -> bool:
    """Sorting tells this several times sooner than an adjacency is built."""
    keys = link_keys(tails, heads)
    keys.sort()
    return not (keys[1:] == keys[:-1]).any()
