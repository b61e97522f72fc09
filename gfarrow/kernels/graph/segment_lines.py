"""Each S line, with the first S line that has the same name."""

from collections.abc import Iterator, Sequence

import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"line": pa.int64(), "name": TEXT, "first_line": pa.int64()})


def compute(catalog: Catalog) -> Relation:
    index, segments = catalog.shared(SegmentIndex), catalog.relation("segments")

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        first_lines = numpy(segments.table("line")["line"]).take(index.rows)
        for batch in segments.batches("segment_id", *(name for name in columns if name != "first_line")):
            firsts = arrow(first_lines.take(index.positions(numpy(batch["segment_id"]))))
            yield batch.append_column("first_line", firsts).select(columns)

    return Relation(SCHEMA, segments.rows, read)
