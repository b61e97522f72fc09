"""The walks whose start and end cannot be right. `spelled` is the summed length of their segments, if that is known."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._rows import kept, rows_where
from gfarrow.kernels.gfa1._steps import StepChecks

SCHEMA = pa.schema(
    {"line": pa.int64(), "name": TEXT, "seq_start": pa.int64(), "seq_end": pa.int64(), "spelled": pa.float64()}
)


def compute(catalog: Catalog) -> Relation:
    def wrong() -> Iterator[pa.RecordBatch | None]:
        for batch in catalog.relation("paths").batches("path_id", "record_type", "n_steps", *SCHEMA.names[:-1]):
            span = pc.subtract(batch["seq_end"], batch["seq_start"])
            placed = numpy(pc.and_(pc.equal(batch["record_type"], "W"), span.is_valid()))
            spelled = catalog.shared(StepChecks).spelled.take(numpy(batch["path_id"]))
            known = (spelled >= 0) & (numpy(batch["n_steps"]) > 0)
            faulty = placed & ((numpy(span) < 0) | (known & (numpy(span) != spelled)))
            yield rows_where(SCHEMA, faulty, batch, spelled=arrow(spelled, known))

    return kept(catalog, SCHEMA, wrong())
