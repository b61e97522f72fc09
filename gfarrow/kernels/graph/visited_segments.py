"""Each distinct segment that a step names."""

import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph._step_summary import StepSummary

SCHEMA = pa.schema({"segment_id": pa.int32()})


def compute(catalog: Catalog) -> pa.Table:
    return pa.table([arrow(catalog.shared(StepSummary).segment_ids)], schema=SCHEMA)
