"""Ids in a quarter of the room, where they move in small steps, as they do along a path."""

import pyarrow as pa

from gfarrow.core import deltas
from gfarrow.core.arrays import arrow, numpy, with_column

# Each run of rows starts at a far value, and its deltas count on from that.
PACKED = pa.struct({"delta": pa.int8(), "far": pa.run_end_encoded(pa.int32(), pa.int32())})


def packed(batch: pa.RecordBatch, column: str) -> pa.RecordBatch:
    """The batch with its 32-bit `column` PACKED, if that saves room. It is to be kept whole, and not sliced."""
    values = batch[column]
    if values.type == PACKED or values.null_count or (found := deltas.packed(numpy(values))) is None:
        return batch
    near, ends, far = arrow(found[0]), arrow(found[1]), arrow(found[2])
    runs = pa.RunEndEncodedArray.from_arrays(ends, far)
    return with_column(batch, column, pa.StructArray.from_arrays([near, runs], fields=list(PACKED)))


def unpacked(batch: pa.RecordBatch, column: str) -> pa.RecordBatch:
    if (values := batch[column]).type != PACKED:
        return batch
    runs = values.field(1)
    ids = deltas.unpacked(numpy(values.field(0)), numpy(runs.run_ends), numpy(runs.values))
    return with_column(batch, column, arrow(ids))
