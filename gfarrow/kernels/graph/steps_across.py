"""The first steps across some pairs of segment ends; see the macro `_first_steps_across`."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.adjacency import Adjacency
from gfarrow.graph.handles import Positions
from gfarrow.graph.steps import StepBatch
from gfarrow.kernels.graph._first_steps import FIRST_STEPS, first_steps

SCHEMA = FIRST_STEPS
PARAMETERS = ("pairs",)
ROWS = pa.schema({"low_end": pa.int64(), "high_end": pa.int64(), "jump": pa.bool_()})


def compute(catalog: Catalog, pairs: pa.RecordBatch) -> pa.Table:
    low, high, jumps = (numpy(pairs[name]) for name in ROWS.names)
    lows, highs = (low >> 1).astype(np.int32), (high >> 1).astype(np.int32)
    index = Positions(np.sort(np.concatenate([lows, highs])))  # neighbours stay close in memory
    # A path leaves a segment by the end at which it would enter the other orientation.
    tails, heads = index.handles(lows, low & 1 == 0), index.handles(highs, high & 1 == 1)
    linked = Adjacency(len(index), np.where(jumps, -1, tails), heads)
    jumped = Adjacency(len(index) if jumps.any() else 0, np.where(jumps, tails, -1), heads)
    del lows, highs, tails, heads

    def causes_of(batch: StepBatch) -> Ids:
        before, own = batch.pairs(index)
        causes = linked.between(before, own)
        if batch.steps["jump"].true_count:
            causes[batch.jump] = jumped.between(before[batch.jump], own[batch.jump])
        return causes >> 1

    return first_steps(catalog, causes_of, len(pairs))
