"""The aligned part of each segment of each alignment. It is computed as it is read, so it takes no memory."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.arrays import arrow, numpy
from gfarrow.core.relation import Bounds, Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.alignments._placement import Placed, Placement
from gfarrow.kernels.alignments._tally import segment_tally

SCHEMA = pa.schema(
    {
        "alignment_id": pa.int64(),
        "step": pa.int64(),
        "segment_id": pa.int32(),
        "reverse": pa.bool_(),
        "segment_start": pa.int64(),
        "segment_end": pa.int64(),
    }
)


def compute(catalog: Catalog) -> Relation:
    placement = catalog.shared(Placement)

    def read_within(columns: Sequence[str], bounds: Mapping[str, Bounds]) -> Iterator[pa.RecordBatch]:
        def spans(placed: Placed) -> pa.RecordBatch:
            steps = np.flatnonzero(placed.span_ends > placed.span_starts)
            ids = placement.index.ids[placed.walks.handles[steps] >> 1]
            if wanted := bounds.get("segment_id"):
                inside = (ids >= wanted.low) & (ids <= wanted.high)
                steps, ids = steps[inside], ids[inside]
            makers: dict[str, Callable[[], NDArray[Any]]] = {
                "alignment_id": lambda: numpy(placed.rows["alignment_id"])[placed.row_of_steps[steps]],
                "step": lambda: steps - placed.walks.offsets[placed.row_of_steps[steps]],
                "segment_id": lambda: ids,
                "reverse": lambda: placed.walks.handles[steps] & 1 > 0,
                "segment_start": lambda: placed.span_starts[steps],
                "segment_end": lambda: placed.span_ends[steps],
            }
            return pa.record_batch({name: arrow(makers[name]()) for name in columns})

        return placement.map(spans)

    rows = catalog.shared(segment_tally).amounts
    return Relation(SCHEMA, rows, lambda columns: read_within(columns, {}), read_within=read_within)
