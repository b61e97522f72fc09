"""The rows of GAF's multi-alignments. SQL would go over a whole sequence once for each dash."""

from collections.abc import Iterator, Sequence

import pyarrow as pa

from gfarrow.core.arrays import TEXT, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gaf.dashes import with_dashes
from gfarrow.graph.bases import oriented

SCHEMA = pa.schema(
    {"contig_id": pa.int64(), "member_id": pa.int64(), "start": pa.int64(), "consensus": pa.bool_(), "row": TEXT}
)


def compute(catalog: Catalog) -> Relation:
    source = catalog.spool("FROM _unpadded_rows", 1 << 12)

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for batch in source.batches():
            rows = oriented(with_dashes(batch["sequence"], batch["delta"]), numpy(batch["reverse"]))
            yield batch.append_column("row", rows).select(columns)

    return Relation(SCHEMA, source.rows, read)
