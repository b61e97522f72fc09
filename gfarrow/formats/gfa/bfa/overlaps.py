"""Overlaps at one uint32 for each CIGAR operation: its length times 16, plus its code."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Mask, arrow, offsets_and_bytes
from gfarrow.formats.gfa.bfa.binary import grouped, rows_with
from gfarrow.graph.cigar import LETTERS, Operations

MAX_LENGTH = 2**28 - 1
_N_FOR_S = np.array([LETTERS.index(letter) for letter in LETTERS.translate(str.maketrans("NS", "SN"))], np.uint8)


def unpacked(overlaps: pa.Array) -> Operations:
    offsets, data = offsets_and_bytes(overlaps)
    return Operations(offsets // 4, (data.view("<u4") >> 4).astype(np.int64), data[::4] & np.uint8(15))


def has_unknown_operation(overlaps: pa.Array) -> Mask:
    offsets, data = offsets_and_bytes(overlaps)
    return rows_with(data[::4] & 15 >= len(LETTERS), offsets // 4)


def decoded(overlaps: pa.Array) -> pa.Array:
    """[20 00 00 00 11 00 00 00, empty] -> ["2M1I", null]. Most graphs have few distinct overlaps."""
    coded = pc.dictionary_encode(overlaps)
    return unpacked(coded.dictionary).text().take(coded.indices)


def encoded(cigars: pa.Array) -> pa.Array:
    """The inverse of `decoded`, but null for what is null, is no CIGAR or has too long an operation."""
    coded = pc.dictionary_encode(cigars)
    offsets, lengths, codes = Operations.of(coded.dictionary)
    fits = (np.diff(offsets) > 0) & ~rows_with(lengths > MAX_LENGTH, offsets)
    return pc.if_else(arrow(fits), grouped((lengths << 4 | codes).astype("<u4"), offsets), None).take(coded.indices)


def complement(operations: Operations) -> Operations:
    """The overlap that a path states by taking a link's complement, in which N and S stay as they are.

    Files leave out the overlaps that this gives back, so it never changes.
    """
    offsets, lengths, codes = operations.complement()
    return Operations(offsets, lengths, _N_FOR_S.take(codes))
