"""Each link whose overlap is not * or 0M, and each containment, with the bases covered and its segments' lengths.

Nothing is stored: a query computes only the columns that it reads.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._lengths import (
    CIGAR_COLUMNS,
    SEGMENT_COLUMNS,
    SegmentLengths,
    cigar_columns,
    overlapping_links,
)

_STORED = {
    "line": pa.int64(),
    "from_id": pa.int32(),
    "from_name": TEXT,
    "to_id": pa.int32(),
    "to_name": TEXT,
    "overlap": TEXT,
}
SCHEMA = pa.schema({**_STORED, "containment": pa.bool_(), **CIGAR_COLUMNS, **SEGMENT_COLUMNS})


def compute(catalog: Catalog) -> pa.Table | Relation:
    tables = {False: catalog.shared(overlapping_links), True: catalog.relation("containments")}
    if not (rows := sum(table.rows for table in tables.values())):
        return SCHEMA.empty_table()
    lengths = catalog.shared(SegmentLengths)

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        stored = [name for name in _STORED if name in (*columns, "from_id", "to_id", "overlap")]
        for containment, table in tables.items():
            for batch in table.batches(*stored):
                arrays = {name: batch[name] for name in stored}
                arrays["containment"] = arrow(np.full(batch.num_rows, containment))
                if CIGAR_COLUMNS.keys() & columns:
                    arrays |= cigar_columns(batch["overlap"])
                if SEGMENT_COLUMNS.keys() & columns:
                    arrays |= lengths.columns(batch)
                yield pa.record_batch([arrays[name] for name in columns], list(columns))

    return Relation(SCHEMA, rows, read)
