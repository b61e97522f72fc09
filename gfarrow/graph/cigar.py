"""Columns of CIGARs. A CIGAR aligns a `from` sequence, SAM's reference, with a `to` sequence, SAM's query.

    operation    M = X    D N    I S    H P
    covers       both     from   to     neither

The complement says the same from the other strand, where the two change places. So its operations are in reverse
order, with I and D swapped, and N and S. SQL has the same in the macros `_is_cigar` and `cigar_*`.
"""

from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Bytes, Ints, Mask, arrow, concat, offsets_and_bytes, text_array, text_scalar
from gfarrow.graph import cigar_loops

LETTERS = cigar_loops.LETTERS
"""An operation's code is its place here, as in BAM and BFA."""
_LETTER_BYTES = np.frombuffer(LETTERS.encode(), np.uint8)
_COMPLEMENT_CODES = np.array([LETTERS.index(x) for x in LETTERS.translate(str.maketrans("IDNS", "DISN"))], np.uint8)


class Measures(NamedTuple):
    """All are 0 for null and for text that is no CIGAR. A length stops at the largest int64, and never wraps."""

    valid: Mask
    from_length: Ints
    to_length: Ints
    all_match: Mask
    """It has only M and =."""


def measure(cigars: pa.Array) -> Measures:
    """["72M2D5M", "x"] -> valid [T, F], from_length [79, 0], to_length [77, 0], all_match [F, F]."""
    counts, from_length, to_length, all_match = cigar_loops.measure(*_text_of(cigars))
    return Measures(counts > 0, from_length, to_length, all_match)


class Operations(NamedTuple):
    """Row r has the operations from `offsets[r]` to `offsets[r + 1]`; one without any stands for null."""

    offsets: Ints
    lengths: Ints
    codes: Bytes

    @classmethod
    def of(cls, cigars: pa.Array) -> "Operations":
        """["2M1I", "x", "3D"] -> offsets [0, 2, 2, 3], lengths [2, 1, 3], codes [0, 1, 2]."""
        return cls(*cigar_loops.split(*_text_of(cigars)))

    def complement(self) -> "Operations":
        """2M1I -> 1D2M, in every row."""
        mirrors = np.repeat(self.offsets[:-1] + self.offsets[1:] - 1, np.diff(self.offsets))
        order = mirrors - np.arange(len(self.codes))
        return Operations(self.offsets, self.lengths.take(order), _COMPLEMENT_CODES.take(self.codes.take(order)))

    def text(self) -> pa.Array:
        letters = text_array(np.arange(len(self.codes) + 1), _LETTER_BYTES.take(self.codes))
        offsets, text = offsets_and_bytes(concat(self.lengths, letters))
        return pc.if_else(arrow(np.diff(self.offsets) > 0), text_array(offsets.take(self.offsets), text), None)


def _text_of(cigars: pa.Array) -> tuple[Ints, Bytes]:
    """Arrow lets a null keep its bytes, as `if_else` does."""
    return offsets_and_bytes(cigars.fill_null(text_scalar("")) if cigars.null_count else cigars)
