"""The first steps on some segments; see the macro `_first_steps_on`."""

import pyarrow as pa

from gfarrow.core.arrays import numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.handles import Positions
from gfarrow.kernels.graph._first_steps import FIRST_STEPS, first_steps

SCHEMA = FIRST_STEPS
PARAMETERS = ("segments",)
ROWS = pa.schema({"segment_id": pa.int32()})


def compute(catalog: Catalog, segments: pa.RecordBatch) -> pa.Table:
    index = Positions(numpy(segments["segment_id"]))
    return first_steps(catalog, lambda batch: index.positions(batch.ids), len(index))
