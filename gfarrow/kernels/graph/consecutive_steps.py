"""Each step but a path's first, beside the step before it. Made batch by batch, where a SQL window would sort."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog

SCHEMA = pa.schema(
    {
        "path_id": pa.int64(),
        "step": pa.int64(),
        "from_id": pa.int32(),
        "from_reverse": pa.bool_(),
        "to_id": pa.int32(),
        "to_reverse": pa.bool_(),
        "jump": pa.bool_(),
    }
)


def compute(catalog: Catalog) -> Relation:
    steps = catalog.relation("steps")
    filled = int(np.count_nonzero(numpy(catalog.relation("paths").table("n_steps")["n_steps"])))

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        ids, reverse = np.zeros(1, np.int32), np.zeros(1, np.bool_)
        for batch in steps.batches("path_id", "step", "segment_id", "reverse", "jump"):
            ids = np.concatenate([ids[-1:], numpy(batch["segment_id"])])
            reverse = np.concatenate([reverse[-1:], numpy(batch["reverse"])])
            arrays = [*batch.columns[:2], arrow(ids[:-1]), arrow(reverse[:-1]), *batch.columns[2:]]
            pairs, later = pa.record_batch(arrays, SCHEMA).select(columns), numpy(batch["step"]) > 0
            yield pairs if later.all() else pairs.filter(arrow(later))

    return Relation(SCHEMA, steps.rows - filled, read)
