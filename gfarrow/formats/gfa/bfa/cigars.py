"""CIGARs as one uint32 for each operation: its length times 16, plus its code."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Mask, arrow, concat, numpy, offsets_and_bytes, text_array
from gfarrow.formats.gfa.bfa.binary import grouped, rejoined, rows_with, spans_of
from gfarrow.scan.blocks import PAD
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans

_LETTERS = np.frombuffer(b"MIDNSHP=X", np.uint8)
_CODES = np.zeros(256, np.int64)
_CODES[_LETTERS] = np.arange(len(_LETTERS))
_COMPLEMENTS = _CODES.take(np.frombuffer(b"MDINSHP=X", np.uint8)).astype("<u4")
MAX_LENGTH = 2**28 - 1


def has_unknown_operation(cigars: pa.Array) -> Mask:
    offsets, data = offsets_and_bytes(cigars)
    return rows_with(data[::4] & 15 >= len(_LETTERS), offsets // 4)


def decoded(cigars: pa.Array) -> pa.Array:
    """[20 00 00 00 11 00 00 00, empty] -> ["2M1I", null]. Most graphs have few distinct overlaps."""
    coded = pc.dictionary_encode(cigars)
    offsets, data = offsets_and_bytes(coded.dictionary)
    operations = data.view("<u4")
    letters = text_array(np.arange(len(operations) + 1), _LETTERS.take(operations & 15))
    return rejoined(concat(operations >> 4, letters), offsets // 4, "").take(coded.indices)


def encoded(overlaps: pa.Array) -> pa.Array:
    """The inverse of `decoded`, but null for what is null, is no CIGAR or has too long an operation."""
    coded = pc.dictionary_encode(overlaps)
    sound = pc.match_substring_regex(coded.dictionary, r"^([0-9]+[MIDNSHP=X])+$")
    texts = spans_of(pc.if_else(sound, coded.dictionary, pa.scalar("0M", overlaps.type)))
    letters = np.flatnonzero(texts.block.text > ord("9")) + PAD
    lengths = integers(Spans(texts.block, np.append(PAD, letters + 1)[:-1], letters))
    offsets = np.append(np.searchsorted(letters, texts.start), len(letters))
    fits = numpy(sound) & ~rows_with(~lengths.valid | (lengths.values > MAX_LENGTH), offsets)
    operations = lengths.values << 4 | _CODES.take(texts.block.data.take(letters))
    return pc.if_else(arrow(fits), grouped(operations.astype("<u4"), offsets), None).take(coded.indices)


def complemented(cigars: pa.Array) -> pa.Array:
    """Binary CIGARs as the other strand has them: backwards, with I and D swapped."""
    offsets, data = offsets_and_bytes(cigars)
    operations = data.view("<u4")[::-1]
    turned = operations >> 4 << 4 | _COMPLEMENTS.take(operations & 15)
    return grouped(turned, (offsets[-1] - offsets[::-1]) // 4)[::-1]
