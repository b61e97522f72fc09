"""The dashes that are written in GAF sequences, as deltas. Contigs without any have no row."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gaf.dashes import deltas_of

SCHEMA = pa.schema({"_object": pa.int64(), "dashes": pa.large_list(pa.int64())})


def compute(catalog: Catalog) -> pa.Table:
    batches = catalog.relation("contigs").batches("_object", "sequence")
    padded = (batch.filter(pc.match_substring(batch["sequence"], "-")) for batch in batches)
    rows = (pa.record_batch([batch["_object"], deltas_of(batch["sequence"])], SCHEMA) for batch in padded)
    return pa.Table.from_batches(rows, SCHEMA)
