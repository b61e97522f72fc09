"""Each path that lists overlaps, and its number of entries. Commas at the end of the list do not count."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog

_STORED = {"line": pa.int64(), "path_id": pa.int64(), "name": TEXT, "n_steps": pa.int64()}
SCHEMA = pa.schema({**_STORED, "entries": pa.int64(), "last_character": TEXT})


def compute(catalog: Catalog) -> Relation:
    batches = catalog.relation("paths").batches(*_STORED, "overlaps")
    listing = (_rows(batch) for batch in batches if batch["overlaps"].null_count < batch.num_rows)
    return Spool(catalog.settings.scratch_memory).collect(SCHEMA, listing)


def _rows(batch: pa.RecordBatch) -> pa.RecordBatch:
    lists = batch["overlaps"]
    entries = pc.add(pc.count_substring(pc.ascii_rtrim(lists, ","), ","), 1)
    rows = pa.record_batch([*batch.columns[:-1], entries, pc.utf8_slice_codeunits(lists, -1)], SCHEMA)
    return rows.filter(lists.is_valid())
