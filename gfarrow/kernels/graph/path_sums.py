"""The summed lengths of each path's segments, whatever their overlaps; null if a length is unknown."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph._step_summary import StepSummary

SCHEMA = pa.schema({"path_id": pa.int64(), "bases": pa.float64()})


def compute(catalog: Catalog) -> pa.Table:
    sums = catalog.shared(StepSummary).sums
    return pa.table([arrow(np.arange(len(sums))), arrow(sums, sums >= 0)], schema=SCHEMA)
