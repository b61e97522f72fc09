"""Each distinct pair of consecutive steps on defined segments, as the two segment ends that meet, like `_link_ends`.

So a pair and its complement are one row. `jump` says that the second step is reached across a gap.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import BATCH_ROWS, Catalog
from gfarrow.kernels.graph._step_summary import StepSummary
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"low_end": pa.int64(), "high_end": pa.int64(), "jump": pa.bool_()})


def compute(catalog: Catalog) -> Relation:
    every, ids = catalog.shared(StepSummary).pairs, catalog.shared(SegmentIndex).ids

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for start in range(0, len(every), BATCH_ROWS):
            pairs = every[start : start + BATCH_ROWS]
            # A path leaves a segment by the end at which it would enter the other orientation.
            handles = (pairs >> 33) ^ 1, (pairs >> 1) & 0xFFFFFFFF
            one, other = (2 * ids.take(side >> 1).astype(np.int64) + (side & 1) for side in handles)
            arrays = [arrow(np.minimum(one, other)), arrow(np.maximum(one, other)), arrow(pairs & 1 == 1)]
            yield pa.record_batch(arrays, SCHEMA).select(columns)

    return Relation(SCHEMA, len(every), read)
