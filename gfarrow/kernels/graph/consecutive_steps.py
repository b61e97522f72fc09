"""Each step but a path's first, beside the step before it. Made batch by batch, where a SQL window would sort.

`low_end` and `high_end` are the two segment ends that meet, as in `_link_ends`.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.arrays import Ints, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.steps import StepBatch, path_offsets, step_batches

SCHEMA = pa.schema(
    {
        "path_id": pa.int64(),
        "step": pa.int64(),
        "from_id": pa.int32(),
        "from_reverse": pa.bool_(),
        "to_id": pa.int32(),
        "to_reverse": pa.bool_(),
        "jump": pa.bool_(),
        "low_end": pa.int64(),
        "high_end": pa.int64(),
    }
)


def compute(catalog: Catalog) -> Relation:
    steps, offsets = catalog.relation("steps"), path_offsets(catalog.relation("paths"))

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        return (_pairs(batch, columns) for batch in step_batches(steps, offsets))

    return Relation(SCHEMA, steps.rows - int(np.count_nonzero(np.diff(offsets))), read)


def _pairs(batch: StepBatch, columns: Sequence[str]) -> pa.RecordBatch:
    ids = np.append(numpy(batch.previous["segment_id"]), batch.ids)
    reverse = np.append(numpy(batch.previous["reverse"]), batch.reverse)

    @cache
    def ends() -> tuple[Ints, Ints]:
        """The end by which the step before is left, and that by which each step is entered."""
        entered = 2 * ids.astype(np.int64) + reverse
        return entered[:-1] ^ 1, entered[1:]

    values: dict[str, Callable[[], NDArray[Any]]] = {
        "path_id": batch.path_of_steps,
        "step": batch.step_numbers,
        "from_id": lambda: ids[:-1],
        "from_reverse": lambda: reverse[:-1],
        "to_id": lambda: ids[1:],
        "to_reverse": lambda: reverse[1:],
        "jump": lambda: batch.jump,
        "low_end": lambda: np.minimum(*ends()),
        "high_end": lambda: np.maximum(*ends()),
    }
    later = np.ones(len(batch), np.bool_)
    later[batch.path_starts] = False
    return pa.record_batch([arrow(values[name]()) for name in columns], list(columns)).filter(arrow(later))
