"""Each distinct byte of each S line's sequence, with its first place, from 1."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow, offsets_and_bytes
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph.distinct_loops import first_bytes

SCHEMA = pa.schema({"line": pa.int64(), "byte": pa.uint8(), "place": pa.int64()})


def compute(catalog: Catalog) -> Relation:
    batches = ordered_map(_bytes, catalog.relation("segments").batches("line", "sequence"), catalog.settings.threads)
    return Spool(catalog.settings.scratch_memory).collect(SCHEMA, batches)


def _bytes(batch: pa.RecordBatch) -> pa.RecordBatch:
    offsets, text = offsets_and_bytes(batch["sequence"])
    places = first_bytes(offsets, text)
    rows = np.searchsorted(offsets, places, "right") - 1
    columns = [batch["line"].take(arrow(rows)), arrow(text.take(places)), arrow(places - offsets.take(rows) + 1)]
    return pa.record_batch(columns, SCHEMA)
