"""Each distinct segment that a link, containment, jump or step names."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph._step_summary import Distinct, StepSummary
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"segment_id": pa.int32()})


def compute(catalog: Catalog) -> pa.Table:
    index, tables = catalog.shared(SegmentIndex), map(catalog.relation, ("links", "containments", "jumps"))
    ends = (
        numpy(column) for table in tables for batch in table.batches("from_id", "to_id") for column in batch.columns
    )
    # Marking positions is quicker than sorting, but only defined segments have one.
    summary, others = catalog.shared(StepSummary), Distinct()
    named = np.append(summary.visited, False)
    others.add(summary.undefined)
    for ids in ends:
        positions = index.positions(ids)
        named[positions] = True
        others.add(ids[positions < 0].astype(np.int64))
    return pa.table([arrow(np.append(index.ids[named[:-1]], others.sorted().astype(np.int32)))], schema=SCHEMA)
