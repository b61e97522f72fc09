"""The S lines whose name an earlier S line has. The SegmentIndex knows them, which spares SQL a GROUP BY."""

import numpy as np
import pyarrow as pa

from gfarrow.engine.catalog import Catalog
from gfarrow.engine.segment_index import SegmentIndex
from gfarrow.scan.arrays import arrow, numpy

SCHEMA = pa.schema({"line": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    segments, firsts = catalog.relation("segments"), catalog.shared(SegmentIndex).rows
    if len(firsts) == segments.rows:
        return SCHEMA.empty_table()
    return pa.table([arrow(np.delete(numpy(segments.table("line")["line"]), firsts))], schema=SCHEMA)
