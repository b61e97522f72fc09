"""The S lines that define a segment again."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"line": pa.int64(), "segment_id": pa.int32(), "name": TEXT, "first_line": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    index, segments = catalog.shared(SegmentIndex), catalog.relation("segments")
    if len(index) == segments.rows:
        return SCHEMA.empty_table()
    again = np.ones(segments.rows, np.bool_)
    again[index.rows] = False
    table = segments.table("line", "segment_id", "name")
    repeated = table.filter(arrow(again))
    first = index.rows.take(index.positions(numpy(repeated["segment_id"])))
    return pa.table([*repeated.columns, arrow(numpy(table["line"]).take(first))], schema=SCHEMA)
