"""The lines of each link between defined segments that has several, such as one for either direction.

`copies` lines have this one's direction, of which `first_line` is the first. The `complement_` columns say the same of
the other direction, with its first line's overlap; they are null if no line has it. A hairpin has only one direction.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, arrow, numpy, whole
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
    if not len(repeated := _repeated_keys(links, index)):
        return SCHEMA.empty_table()
    tails, heads = index.ends(links.table(*ENDS))
    has_copies = numpy(pc.is_in(arrow(link_keys(tails, heads)), arrow(repeated)))
    chosen = np.flatnonzero(has_copies & ((tails | heads) >= 0))
    tails, heads = tails.take(chosen), heads.take(chosen)
    # `between` prefers a line that has the direction asked for, and gives an odd number for any other.
    graph = Adjacency(len(index), tails, heads)
    first, opposite = graph.between(tails, heads) >> 1, graph.between(heads ^ 1, tails ^ 1)
    has_complement = (opposite & 1 == 0) & (tails != heads ^ 1)
    table = links.table("line", "overlap").take(arrow(chosen))
    copies = arrow(np.bincount(first, minlength=len(chosen)).astype(np.int32))
    sources = {"line": whole(table["line"]), "overlap": whole(table["overlap"]), "copies": copies}

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for low in range(0, len(chosen), _BATCH_ROWS):
            rows = np.arange(low, min(low + _BATCH_ROWS, len(chosen)))
            places = {"line": arrow(rows), "overlap": arrow(rows)}
            places["first_line"] = places["copies"] = arrow(first[rows])
            complements = arrow(opposite[rows] >> 1, has_complement[rows])
            arrays = [sources[name.rpartition("_")[2]].take(places.get(name, complements)) for name in columns]
            yield pa.record_batch(arrays, list(columns))

    return Relation(SCHEMA, len(chosen), read)


def _repeated_keys(links: Relation, index: SegmentIndex) -> Ints:
    keys, filled = np.empty(links.rows, np.int64), 0
    for batch in links.batches(*ENDS):
        keys[filled : filled + len(batch)] = link_keys(*index.ends(batch))
        filled += len(batch)
    keys.sort()
    repeated: Ints = keys[1:][keys[1:] == keys[:-1]]
    return repeated[repeated >= 0]
