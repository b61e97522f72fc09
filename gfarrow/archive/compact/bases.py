"""The column `sequence`, stored as blocks of bases.

Sequences of nothing but A, C, G and T are joined, since their `length` says where each ends. A block is in the row
of its first sequence: in `packed_bases` at two bits a base, or in `bases` as text where zstd makes that smaller.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.archive.compact import text_loops
from gfarrow.archive.compact.schema import THOROUGH
from gfarrow.core.arrays import (
    BYTES,
    TEXT,
    Bytes,
    Ints,
    Mask,
    arrow,
    nulls,
    numpy,
    offsets_and_bytes,
    offsets_of,
    text_array,
    whole,
)

COLUMNS = {"sequence": TEXT, "in_block": pa.bool_(), "bases": TEXT, "packed_bases": BYTES}
# Small enough that SQL can cut each sequence out of its block.
_BLOCK_BASES = 1 << 14
_SAMPLE = 1 << 18


def encoded(sequences: pa.Array, lengths: pa.Array, level: int) -> dict[str, pa.Array]:
    offsets, text = offsets_and_bytes(sequences)
    sizes = np.diff(offsets)
    in_block = text_loops.only_bases(offsets, text) & (sizes > 0) & (sizes == numpy(lengths, -1))
    in_block &= numpy(sequences.is_valid())
    rows, others = np.flatnonzero(in_block), nulls(len(sequences), TEXT)
    if len(rows) < len(sequences):
        others = sequences.take(arrow(np.arange(len(sequences)), ~in_block))
        offsets, text = offsets_and_bytes(sequences.filter(arrow(in_block)))
    firsts = np.flatnonzero(np.diff(offsets[:-1] // _BLOCK_BASES, prepend=-1))
    blocks = np.append(offsets[firsts], len(text))
    packed_blocks, packed = text_loops.packed(blocks, text)
    columns = {"sequence": others, "in_block": arrow(in_block)}
    columns |= {name: nulls(len(sequences), COLUMNS[name]) for name in ("bases", "packed_bases")}
    sample = len(text) if level >= THOROUGH else _SAMPLE
    if _compressed_size(text[:sample], level) < _compressed_size(packed[: -(-sample // 4)], level):
        return columns | {"bases": _in_rows(rows[firsts], blocks, text, len(sequences), TEXT)}
    return columns | {"packed_bases": _in_rows(rows[firsts], packed_blocks, packed, len(sequences), BYTES)}


def decoded(stored: pa.Table) -> pa.Array:
    """From a whole row group's `COLUMNS` and `length`. Raises ValueError if they disagree."""
    in_block, others = numpy(stored["in_block"]), whole(stored["sequence"]).cast(TEXT)
    if not in_block.any():
        return others
    offsets = offsets_of(np.where(in_block, numpy(stored["length"]), 0))
    packed = whole(stored["packed_bases"])
    if packed.null_count < len(packed):
        blocks = np.append(offsets[:-1][numpy(packed.is_valid())], offsets[-1])
        text = text_loops.unpacked(np.diff(blocks), offsets_and_bytes(packed)[1])
    else:
        text = offsets_and_bytes(whole(stored["bases"]))[1]
    if len(text) != offsets[-1] or (np.diff(offsets) < 0).any():
        raise ValueError("the lengths are not those of the bases")
    joined = text_array(offsets, text)
    return joined if in_block.all() else pc.if_else(arrow(in_block), joined, others)


def _compressed_size(data: Bytes, level: int) -> int:
    size: int = pa.Codec("zstd", level).compress(pa.py_buffer(data)).size
    return size


def _in_rows(rows: Ints, offsets: Ints, data: Bytes, count: int, kind: pa.DataType) -> pa.Array:
    """`count` values, of which only `rows` are not null."""
    sizes, valid = np.zeros(count, np.int64), np.zeros(count, np.bool_)
    sizes[rows], valid[rows] = np.diff(offsets), True
    return with_nulls(text_array(offsets_of(sizes), data, kind), valid)


def with_nulls(text: pa.Array, valid: Mask) -> pa.Array:
    validity = pa.py_buffer(np.packbits(valid, bitorder="little"))
    return pa.Array.from_buffers(text.type, len(text), [validity, *text.buffers()[1:]])
