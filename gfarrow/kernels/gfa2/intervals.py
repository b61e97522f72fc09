"""Both intervals of each edge and fragment, with the `length` field and the number of `bases` of their segment.

Those two are NULL for an external sequence and for an undefined segment. Several rules read this, and a lookup by
position costs a fraction of the join that each would need.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex

_STORED = {"name": "name", "low": "begin", "low_dollar": "begin_dollar", "high": "end", "high_dollar": "end_dollar"}
_SIDES = (("edges", "from"), ("edges", "to"), ("fragments", "segment"), ("fragments", "external"))
SCHEMA = pa.schema(
    {
        "line": pa.int64(),
        "name": TEXT,
        "low": pa.int64(),
        "low_dollar": pa.bool_(),
        "high": pa.int64(),
        "high_dollar": pa.bool_(),
        "length": pa.int64(),
        "bases": pa.int64(),
    }
)


def compute(catalog: Catalog) -> Relation:
    index, sizes = catalog.shared(SegmentIndex), {"length": [np.empty(0, np.int64)], "bases": [np.empty(0, np.int64)]}
    for batch in catalog.relation("segments").batches("length", "sequence"):
        sizes["length"].append(numpy(batch["length"], -1))
        sizes["bases"].append(numpy(pc.binary_length(batch["sequence"]), -1))
    by_position = {name: np.append(np.concatenate(parts)[index.rows], -1) for name, parts in sizes.items()}
    sides = [(catalog.relation(table), side) for table, side in _SIDES]

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        looked_up = [name for name in columns if name in by_position]
        for relation, side in sides:
            stored = {"line": "line"} | {name: f"{side}_{_STORED[name]}" for name in columns if name in _STORED}
            key = [f"{side}_id"] if looked_up and side != "external" else []
            for batch in relation.batches(*stored.values(), *key):
                arrays = {name: batch[column] for name, column in stored.items()}
                positions = index.positions(numpy(batch[key[0]])) if key else np.full(batch.num_rows, -1, np.int32)
                for name in looked_up:
                    values = by_position[name].take(positions)
                    arrays[name] = arrow(values, values >= 0)
                yield pa.record_batch(arrays).select(columns)

    return Relation(SCHEMA, sum(relation.rows for relation, _ in sides), read)
