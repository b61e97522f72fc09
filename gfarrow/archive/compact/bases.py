"""The column `sequence`, stored as blocks of bases.

Sequences are joined, since their `length` says where each ends. A block is in the row of its first sequence: in
`packed_bases` at two bits a base, or in `bases` as text where zstd makes that smaller. A sequence is `turned` there if
its reverse complement repeats more of those before it, as half do in an assembly.

A block has only A, C, G and T. A sequence with other letters leaves a mask in `sequence`, whose runs take little room:

    ACNNgtA   ->   block ACAAGTA, mask ..NN,,.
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
    bitmap,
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
_LEAST_MASKED = 64
_MASK_OF = bytes.maketrans(b"ACGTacgt", b"....,,,,")
_BASE_OF = bytes(byte & ~32 if byte in b"ACGTacgt" else ord("A") for byte in range(256))


def encoded(sequences: pa.Array, lengths: pa.Array, level: int) -> dict[str, pa.Array]:
    in_block, others, offsets, text = _separated(sequences, numpy(lengths, -1))
    rows = np.flatnonzero(in_block)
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
    if (masked := in_block & numpy(others.is_valid())).any():
        (mask_offsets, masks), (_, bases) = (offsets_and_bytes(some.filter(arrow(masked))) for some in (others, joined))
        restored = np.where(masks == ord("."), bases, np.where(masks == ord(","), bases | 32, masks))
        others = pc.replace_with_mask(others, arrow(masked), text_array(mask_offsets, restored))
    return (
        joined
        if others.null_count == len(others) and in_block.all()
        else pc.if_else(arrow(in_block & ~masked), joined, others)
    )


def _separated(sequences: pa.Array, lengths: Ints) -> tuple[Mask, pa.Array, Ints, Bytes]:
    """The rows that go in blocks, what stays in `sequence`, and the offsets and bases for the blocks."""
    offsets, text = offsets_and_bytes(sequences)
    sizes = np.diff(offsets)
    measured = (sizes > 0) & (sizes == lengths) & numpy(sequences.is_valid())
    pure = measured & text_loops.only_bases(offsets, text)
    if pure.all():
        return pure, nulls(len(sequences), TEXT), offsets, text
    others = sequences.take(arrow(np.arange(len(sequences)), ~pure))
    masked = measured & (sizes >= _LEAST_MASKED) & numpy(pc.ascii_is_alpha(others))
    offsets, text = offsets_and_bytes(sequences.filter(arrow(pure | masked)))
    if masked.any():
        mask_offsets, letters = offsets_and_bytes(sequences.filter(arrow(masked)))
        others = pc.replace_with_mask(others, arrow(masked), text_array(mask_offsets, _translated(letters, _MASK_OF)))
        text = _translated(text, _BASE_OF)
    return pure | masked, others, offsets, text


def _translated(text: Bytes, table: bytes) -> Bytes:
    return np.frombuffer(text.tobytes().translate(table), np.uint8)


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
    return pa.Array.from_buffers(text.type, len(text), [bitmap(valid), *text.buffers()[1:]])
