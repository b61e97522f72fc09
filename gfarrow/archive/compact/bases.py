"""The column `sequence`, stored as blocks of bases.

Sequences of nothing but A, C, G and T are joined, since their `length` says where each ends. A block is in the row
of its first sequence: in `packed_bases` at two bits a base, or in `bases` as text where zstd makes that smaller.
A sequence is `turned` there if its reverse complement repeats more of those before it, as half do in an assembly.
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
from gfarrow.graph.bases import joined_stretches

COLUMNS = {"sequence": TEXT, "in_block": pa.bool_(), "turned": pa.bool_(), "bases": TEXT, "packed_bases": BYTES}
# Small enough that SQL can cut each sequence out of its block.
_BLOCK_BASES = 1 << 14
_SAMPLE = 1 << 18
# Packing hides three repeats in four from zstd. Past this share, text is worth the time that its highest levels take.
_REPETITIVE = 0.15


def encoded(sequences: pa.Array, lengths: pa.Array, level: int) -> dict[str, pa.Array]:
    offsets, text = offsets_and_bytes(sequences)
    sizes = np.diff(offsets)
    in_block = text_loops.only_bases(offsets, text) & (sizes > 0) & (sizes == numpy(lengths, -1))
    in_block &= numpy(sequences.is_valid())
    rows, others = np.flatnonzero(in_block), nulls(len(sequences), TEXT)
    if len(rows) < len(sequences):
        others = sequences.take(arrow(np.arange(len(sequences)), ~in_block))
        offsets, text = offsets_and_bytes(sequences.filter(arrow(in_block)))
    turned, repeats = np.zeros(len(sequences), np.bool_), 0.0
    if level >= THOROUGH:
        turned[rows], repeats = text_loops.strands(offsets, text)
        text = _oriented(offsets, text, turned[rows])
    firsts = np.flatnonzero(np.diff(offsets[:-1] // _BLOCK_BASES, prepend=-1))
    blocks = np.append(offsets[firsts], len(text))
    packed_blocks, packed = text_loops.packed(blocks, text)
    columns = {"sequence": others, "in_block": arrow(in_block), "turned": arrow(turned)}
    columns |= {name: nulls(len(sequences), COLUMNS[name]) for name in ("bases", "packed_bases")}
    if repeats > _REPETITIVE or _is_smaller_as_text(text[:_SAMPLE], packed[: _SAMPLE // 4], level):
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
    joined = text_array(offsets, _oriented(offsets, text, numpy(stored["turned"])))
    return joined if in_block.all() else pc.if_else(arrow(in_block), joined, others)


def _oriented(offsets: Ints, text: Bytes, turned: Mask) -> Bytes:
    return joined_stretches(text, offsets[:-1], np.diff(offsets), turned) if turned.any() else text


def _is_smaller_as_text(text: Bytes, packed: Bytes, level: int) -> bool:
    codec = pa.Codec("zstd", level)
    return bool(codec.compress(pa.py_buffer(text)).size < codec.compress(pa.py_buffer(packed)).size)


def _in_rows(rows: Ints, offsets: Ints, data: Bytes, count: int, kind: pa.DataType) -> pa.Array:
    """`count` values, of which only `rows` are not null."""
    sizes, valid = np.zeros(count, np.int64), np.zeros(count, np.bool_)
    sizes[rows], valid[rows] = np.diff(offsets), True
    return with_nulls(text_array(offsets_of(sizes), data, kind), valid)


def with_nulls(text: pa.Array, valid: Mask) -> pa.Array:
    validity = pa.py_buffer(np.packbits(valid, bitorder="little"))
    return pa.Array.from_buffers(text.type, len(text), [validity, *text.buffers()[1:]])
