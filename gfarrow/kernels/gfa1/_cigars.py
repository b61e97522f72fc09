"""What a column of CIGARs says, with each distinct one parsed once."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gfarrow.core.arrays import Mask, Words, numpy, offsets_and_bytes
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.numbers import ZERO, integers
from gfarrow.scan.spans import Spans, byte_set

_CIGAR = r"^(?:[0-9]+[MIDNSHPX=])+$"
_ON_FROM, _ON_TO, _MATCHES = byte_set(b"MDN=X"), byte_set(b"MIS=X"), byte_set(b"M=")
_SWAPPED = np.frombuffer(bytes.maketrans(b"ID", b"DI"), np.uint8)
_MIX = np.uint64(0x9E3779B97F4A7C15)


class Cigars(NamedTuple):
    """All but `valid` are 0 for null and for anything that is not a CIGAR. Lengths are floats, which cannot wrap."""

    valid: Mask
    from_length: NDArray[np.float64]
    to_length: NDArray[np.float64]
    all_match: Mask
    digest: Words
    """Equal for equal alignments. An all-match one is known by its length alone."""
    complement_digest: Words


def mixed(values: Words) -> Words:
    """A hash in which every bit depends on every bit of the value."""
    values = values * _MIX
    values ^= values >> np.uint64(32)
    values *= _MIX
    return values ^ (values >> np.uint64(32))


def distinct(column: pa.Array) -> tuple[pa.Array, NDArray[np.intp]]:
    """["0M", null, "0M"] -> ["0M", ""], [0, 1, 0]."""
    encoded = pc.dictionary_encode(column, null_encoding="encode")
    return encoded.dictionary.fill_null(""), numpy(encoded.indices).astype(np.intp)


def cigars(column: pa.Array) -> Cigars:
    texts, codes = distinct(column)
    return Cigars._make(values.take(codes) for values in parsed(texts))


def parsed(texts: pa.Array) -> Cigars:
    """["72M2D5M", "x"] -> valid [T, F], from_length [79, 0], to_length [77, 0]."""
    valid = numpy(pc.match_substring_regex(texts, _CIGAR))
    offsets, text = offsets_and_bytes(texts.filter(valid))
    at = np.flatnonzero(text - ZERO > 9)
    letters = text.take(at)
    counts = _counts(Spans(Block.of(text), np.append(0, at + 1)[:-1] + PAD, at + PAD))
    bounds = np.searchsorted(at, offsets)
    sizes = np.diff(bounds)

    def summed(values: NDArray[np.generic]) -> np.ndarray:
        sums = np.zeros(len(texts), values.dtype)
        sums[valid] = np.add.reduceat(values, bounds[:-1])
        return sums

    def digest(letters: np.ndarray, places: np.ndarray) -> np.ndarray:
        operations = mixed(counts.view(np.uint64) + mixed((places << 8 | letters).astype(np.uint64)))
        return np.asarray(np.where(all_match, mixed(from_length.view(np.uint64)), summed(operations)) | valid)

    from_length, to_length = summed(counts * _ON_FROM.take(letters)), summed(counts * _ON_TO.take(letters))
    all_match = valid & ~summed(~_MATCHES.take(letters))
    places = np.arange(len(at)) - np.repeat(bounds[:-1], sizes)
    backwards = digest(_SWAPPED.take(letters), np.repeat(sizes - 1, sizes) - places)
    return Cigars(valid, from_length, to_length, all_match, digest(letters, places), backwards)


def _counts(digits: Spans) -> NDArray[np.float64]:
    numbers = integers(digits)
    counts = numbers.values.astype(np.float64)
    if not numbers.valid.all():  # more than 64 bits, or many leading zeros
        counts[~numbers.valid] = np.minimum(numpy(digits[~numbers.valid].text().cast(pa.float64())), 2.0**64)
    return counts
