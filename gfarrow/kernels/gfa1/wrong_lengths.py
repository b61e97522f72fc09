"""The segments whose `LN` tag is negative, or is not the length of their sequence."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import tag_fields
from gfarrow.kernels.gfa1._rows import picked, rows_where
from gfarrow.scan.tags import count_tag

SCHEMA = pa.schema(
    {"line": pa.int64(), "segment_id": pa.int32(), "name": TEXT, "length": pa.int64(), "declared": pa.int64()}
)


def compute(catalog: Catalog) -> Relation:
    batches = catalog.relation("segments").batches("line", "segment_id", "name", "length", "tags")
    return picked(catalog, SCHEMA, _wrong, (batch for batch in batches if batch["tags"].null_count < batch.num_rows))


def _wrong(batch: pa.RecordBatch) -> pa.RecordBatch | None:
    """Without a sequence, `length` came from the tag, so only a negative one can be wrong."""
    declared, given = tag_fields(batch["tags"]).integers("LN", batch.num_rows)
    if len(rows := np.flatnonzero(given & ~numpy(declared.is_valid()))):  # spelled like 1.5e+06, or not a number
        places = np.zeros(batch.num_rows, np.int64)
        places[rows] = np.arange(len(rows))
        loose = count_tag(batch["tags"].take(arrow(rows)), "LN").take(arrow(places, given))
        declared = declared.fill_null(loose)
    values = numpy(declared)
    differs = numpy(batch["length"].is_valid()) & (values != numpy(batch["length"]))
    return rows_where(SCHEMA, numpy(declared.is_valid()) & (differs | (values < 0)), batch, declared=declared)
