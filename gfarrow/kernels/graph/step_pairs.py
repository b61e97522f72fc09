"""Each distinct pair of consecutive steps on defined segments, as the two segment ends that meet, like `_link_ends`.

So a pair and its complement are one row. `jump` says that the second step is reached across a gap.
"""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph._step_summary import StepSummary
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"low_end": pa.int64(), "high_end": pa.int64(), "jump": pa.bool_()})


def compute(catalog: Catalog) -> pa.Table:
    pairs, ids = catalog.shared(StepSummary).pairs, catalog.shared(SegmentIndex).ids
    # A path leaves a segment by the end at which it would enter the other orientation.
    handles = (pairs >> 33).astype(np.int32) ^ 1, (pairs >> 1).astype(np.int32)
    one, other = (2 * ids.take(side >> 1).astype(np.int64) + (side & 1) for side in handles)
    return pa.table([arrow(np.minimum(one, other)), arrow(np.maximum(one, other)), arrow(pairs & 1 == 1)], SCHEMA.names)
