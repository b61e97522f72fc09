"""Columns in less room, for tables that are held in memory.

A packed column is an Arrow column of another type, so a spool keeps it like any other. It is not to be sliced. What
would gain little by packing stays as it is.
"""

from collections.abc import Callable

import numpy as np
import pyarrow as pa

from gfarrow.core import deltas, quarters
from gfarrow.core.arrays import (
    BYTES,
    Bytes,
    Ints,
    Mask,
    allocate,
    arrow,
    numpy,
    offsets_and_bytes,
    text_array,
    valid_rows,
    with_column,
)

# Each run of rows starts at a far value, and its deltas count on from that.
_IDS = pa.struct({"delta": pa.int8(), "far": pa.run_end_encoded(pa.int32(), pa.int32())})
# Where each sequence ends; and, as one run each, the two arrays that `quarters` makes of them all.
_BASES = pa.struct({"end": pa.int64(), **dict.fromkeys(("codes", "aside"), pa.run_end_encoded(pa.int64(), BYTES))})
# One run, of the first number.
_LINES = pa.run_end_encoded(pa.int64(), pa.int64())
_FEWEST_BYTES = 1 << 16
# Sequences that are shorter on average are a small part of their rows.
_SHORT = 32


def _packed_ids(ids: pa.Array) -> pa.Array | None:
    """A quarter of the room, where they move in small steps, as they do along a path."""
    if ids.null_count or not len(ids) or (found := deltas.packed(numpy(ids))) is None:
        return None
    near, ends, far = arrow(found[0]), arrow(found[1]), arrow(found[2])
    return _nested(_IDS, len(ids), near, _nested(_IDS[1].type, len(ids), ends, far))


def _ids(column: pa.Array) -> pa.Array:
    runs = column.field(1)
    return arrow(deltas.unpacked(numpy(column.field(0)), numpy(runs.run_ends), numpy(runs.values)))


def packed_bases(data: Bytes, starts: Ints, offsets: Ints, valid: Mask | None) -> pa.Array | None:
    """A quarter of the room, where they are mostly A, C, G and T. Sequence i is at `data[starts[i]:]`."""
    rows = len(starts)
    if offsets[-1] < max(_FEWEST_BYTES, _SHORT * rows) or (found := quarters.packed(data, starts, offsets)) is None:
        return None
    shared = (_run(_BASES[1].type, rows, text_array(np.array([0, len(part)]), part, BYTES)) for part in found)
    return _nested(_BASES, rows, arrow(offsets[1:], valid), *shared)


def _packed_sequences(sequences: pa.Array) -> pa.Array | None:
    offsets, data = offsets_and_bytes(sequences)
    return packed_bases(data, offsets[:-1], offsets, valid_rows(sequences))


def _bases(column: pa.Array) -> pa.Array:
    ends = column.field(0)
    offsets = np.append(0, np.frombuffer(ends.buffers()[1], np.int64, len(ends)))  # those of nulls too
    text = quarters.unpacked(*(offsets_and_bytes(column.field(index).values)[1] for index in (1, 2)))
    return text_array(offsets, text[: offsets[-1]], valid=valid_rows(ends))


def _packed_lines(lines: pa.Array) -> pa.Array | None:
    """No room, where each line follows the one before."""
    if 8 * len(lines) < _FEWEST_BYTES:
        return None
    numbers = numpy(lines)
    if numbers[-1] - numbers[0] != len(numbers) - 1 or not (numbers[1:] > numbers[:-1]).all():
        return None
    return _run(_LINES, len(numbers), arrow(numbers[:1].copy()))


def _lines(column: pa.Array) -> pa.Array:
    first = column.values[0].as_py()
    return arrow(np.arange(first, first + len(column)))


def shifted(numbers: pa.Array, origin: int) -> pa.Array:
    """`origin` added to numbers, which may be packed lines."""
    if numbers.type == _LINES:
        return _nested(_LINES, len(numbers), numbers.run_ends, shifted(numbers.values, origin))
    values = numpy(numbers)
    return arrow(np.add(values, origin, out=allocate(len(values), values.dtype.type)), valid_rows(numbers))


def _run(kind: pa.DataType, rows: int, value: pa.Array) -> pa.Array:
    return _nested(kind, rows, arrow(np.array([rows])), value)


def _nested(kind: pa.DataType, rows: int, *children: pa.Array) -> pa.Array:
    """The types' own `from_arrays` take several times as long, and hold the GIL."""
    return pa.Array.from_buffers(kind, rows, [None], 0, children=list(children))


_Packers = dict[str, Callable[[pa.Array], pa.Array | None]]
_RECORD_PACKERS: _Packers = {"line": _packed_lines, "sequence": _packed_sequences}
_STEP_PACKERS: _Packers = {"segment_id": _packed_ids, "item_id": _packed_ids}
_UNPACKERS = {_IDS: _ids, _BASES: _bases, _LINES: _lines}


def packable(schema: pa.Schema) -> _Packers:
    """The columns that `packed` tries. A table without lines holds steps, or their like."""
    names = schema.names
    packers = _RECORD_PACKERS if "line" in names else _STEP_PACKERS
    return {name: packer for name, packer in packers.items() if name in names}


def packed(batch: pa.RecordBatch) -> pa.RecordBatch:
    for name, packer in packable(batch.schema).items():
        if not (values := batch[name]).type.num_fields and (column := packer(values)) is not None:
            batch = with_column(batch, name, column)
    return batch


def unpacked(batch: pa.RecordBatch) -> pa.RecordBatch:
    for index, field in enumerate(batch.schema):
        if field.type.num_fields and field.type in _UNPACKERS:
            batch = batch.set_column(index, field.name, _UNPACKERS[field.type](batch.column(index)))
    return batch
