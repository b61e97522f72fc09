"""Each S line that has an `LN` tag. `declared` is its value, if that is a plain integer."""

import pyarrow as pa

from gfarrow.core.batches import rows_where
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import TagValues

SCHEMA = pa.schema({"line": pa.int64(), "length": pa.int64(), "declared": pa.int64()})


def compute(catalog: Catalog) -> Relation:
    batches = catalog.relation("segments").batches("line", "length", "tags")
    tagged = (batch for batch in batches if batch["tags"].null_count < batch.num_rows)
    return Spool(catalog.settings.scratch_memory).collect(SCHEMA, ordered_map(_rows, tagged, catalog.settings.threads))


def _rows(batch: pa.RecordBatch) -> pa.RecordBatch:
    tag = TagValues.of(batch["tags"], "LN")
    rows = pa.record_batch([batch["line"], batch["length"], tag.integers()], SCHEMA)
    return rows_where(rows, tag.present)
