"""Each S line with any of rGFA's tags SN, SO and SR, and how many of them. Empty unless the file has SN and SO."""

import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow
from gfarrow.core.batches import rows_where
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import TagValues

_STORED = {"line": pa.int64(), "segment_id": pa.int32(), "name": TEXT, "length": pa.int64()}
SCHEMA = pa.schema({**_STORED, "stable_name": TEXT, "start": pa.int64(), "rank": pa.int64(), "n_tags": pa.int64()})


def compute(catalog: Catalog) -> pa.Table | Relation:
    if not {"SN", "SO"} <= catalog.contents.facts.tags.get("segments", {}).keys():
        return SCHEMA.empty_table()
    batches = ordered_map(_rows, catalog.relation("segments").batches(*_STORED, "tags"), catalog.settings.threads)
    return Spool(catalog.settings.scratch_memory).collect(SCHEMA, batches)


def _rows(batch: pa.RecordBatch) -> pa.RecordBatch:
    name, start, rank = (TagValues.of(batch["tags"], tag) for tag in ("SN", "SO", "SR"))
    count = name.present.astype("int64") + start.present + rank.present
    rows = pa.record_batch(
        [*batch.columns[:-1], name.text_or_null(), start.integers(), rank.integers(), arrow(count)], SCHEMA
    )
    return rows_where(rows, count > 0)
