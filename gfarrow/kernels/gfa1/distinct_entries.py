"""Each distinct entry and pair of steps in `_listed_overlaps`, with lengths as in `_overlap_lengths`."""

import pyarrow as pa

from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1 import listed_overlaps
from gfarrow.kernels.gfa1._lengths import CIGAR_COLUMNS, SEGMENT_COLUMNS, SegmentLengths, cigar_columns

_KEY = {field.name: field.type for field in listed_overlaps.SCHEMA if field.name not in ("path_id", "place")}
SCHEMA = pa.schema({**_KEY, **CIGAR_COLUMNS, **SEGMENT_COLUMNS})


def compute(catalog: Catalog) -> pa.Table | Relation:
    if not (listed := catalog.relation("_listed_overlaps")).rows:
        return SCHEMA.empty_table()
    lengths = catalog.shared(SegmentLengths)

    def measured(batch: pa.RecordBatch) -> pa.RecordBatch:
        added = cigar_columns(batch["entry"]) | lengths.columns(batch)
        return pa.record_batch([*batch.columns, *added.values()], SCHEMA)

    distinct = catalog.spool(catalog.over(listed).project(", ".join(_KEY)).distinct())
    return Spool(catalog.settings.scratch_memory).collect(SCHEMA, map(measured, distinct.batches()))
