"""Sequences at two bases to the byte, the first in the high half."""

from collections import Counter
from functools import cache

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.arrays import Ints, arrow, offsets_and_bytes, offsets_of
from gfarrow.formats.gfa.bfa.binary import grouped, joined, looked_up, sizes_of, sliced, words
from gfarrow.formats.gfa.bfa.layout import MAX_COUNT

_LETTERS = np.frombuffer(b"=ACMGRSVTWYHKDBN", np.uint8)
_LETTER_PAIRS = (_LETTERS[:, None] | _LETTERS.astype("<u2") << 8).ravel()

# What is added to the code of a pair for each of its bases that BFA has no code for.
_LOWER_CASE, _UNKNOWN = 1 << 8, 1 << 10


def unpacked(packed: pa.Array, lengths: Ints) -> pa.Array:
    """[12 40, empty], lengths [3, 0] -> ["ACG", null]."""
    offsets, data = offsets_and_bytes(packed)
    start = 2 * offsets[:-1]
    return sliced(looked_up(_LETTER_PAIRS, data).view(np.uint8), start, start + lengths).text(lengths > 0)


@cache
def _pair_codes() -> NDArray[np.uint16]:
    """The packed byte of each two letters, read as a uint16, with the marks of what it loses."""
    codes, marks = np.full(256, 15), np.full(256, _UNKNOWN)
    lower = _LETTERS[1:] + (ord("a") - ord("A"))
    codes[_LETTERS], marks[_LETTERS] = np.arange(16), 0
    codes[lower], marks[lower] = np.arange(1, 16), _LOWER_CASE
    return np.asarray((codes + marks)[:, None] + (codes * 16 + marks), np.uint16).ravel()


def packed(sequences: pa.Array, losses: Counter[str]) -> pa.Array:
    """["ACG", null] -> [03 00 00 00 12 40, 00 00 00 00]."""
    lengths = sizes_of(sequences)
    if (huge := lengths > MAX_COUNT).any():
        losses[f"sequences of over {MAX_COUNT:,} bases"] += int(huge.sum())
        return packed(sequences.take(arrow(np.arange(len(huge)), ~huge)), losses)
    padding = offsets_of(lengths & 1)
    offsets, letters = offsets_and_bytes(joined(sequences, grouped(np.full(padding[-1], _LETTERS[0]), padding)))
    codes = looked_up(_pair_codes(), letters.view("<u2"))
    if codes.max(initial=0) >= _LOWER_CASE:
        losses["lower-case bases"] += int((codes // _LOWER_CASE & 3).sum())
        losses["bases that are not IUPAC codes for DNA"] += int((codes // _UNKNOWN).sum())
    return joined(words(lengths), grouped(codes.astype(np.uint8), offsets // 2))
