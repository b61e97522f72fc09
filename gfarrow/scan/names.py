"""A dictionary of names that is built once and searched by many threads.

Arrow's `index_in` and Polars' joins build their hash table anew for every call, which rules out searching
batch by batch.
"""

import zlib

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Words, arrow, numpy, offsets_and_bytes
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.numbers import LAST_BYTES

_MIX = np.uint64(0x9E3779B97F4A7C15)
_LONG_NAME = 256
_CACHE_ROWS = 1 << 16
_KEY_MASKS = np.array([[LAST_BYTES[max(size - 8, 0)], LAST_BYTES[min(size, 8)]] for size in range(16)])


def name_hashes(names: pa.Array) -> Words:
    """A 64-bit hash of each name, mixed in eight bytes at a time from its end."""
    offsets, text = offsets_and_bytes(names)
    words = Block.of(text).words
    end, size = offsets[1:] + PAD, np.diff(offsets)
    hashes = size.astype(np.uint64)
    for skipped in range(0, min(size.max(initial=0), _LONG_NAME), 8):
        rows = slice(None) if size.min() > skipped else np.flatnonzero(size > skipped)
        word = words[end[rows] - (skipped + 8)]
        word &= LAST_BYTES.take(size[rows] - skipped, mode="clip")
        word ^= hashes[rows]
        word *= _MIX
        word ^= word >> np.uint64(32)
        word *= _MIX
        hashes[rows] = word
    for row in np.flatnonzero(size > _LONG_NAME):
        hashes[row] ^= np.uint64(zlib.crc32(text[offsets[row] : offsets[row + 1]].data) << 32)
    return hashes


def _short_keys(names: pa.Array) -> Words | None:
    """Each name as two words, its length in the spare byte; None unless all have at most 15 bytes, as most do.

    Arrow follows an offset to each name's text, and waits for memory twice. NumPy fetches many such keys at once.
    """
    offsets, text = offsets_and_bytes(names)
    end, size = offsets[1:] + PAD, np.diff(offsets)
    if size.max(initial=0) > 15:
        return None
    data = Block.of(text).data
    keys: Words = np.ndarray(len(data) - 15, "V16", data, strides=(1,))[end - 16].view("<u8").reshape(-1, 2)
    keys &= _KEY_MASKS.take(size, axis=0)
    keys[:, 0] |= size.view(np.uint64)
    return keys


class NameIndex:
    """An open-addressing table over `names`. Every round of probing handles all unsettled rows at once."""

    def __init__(self, names: pa.Array) -> None:
        self._names = names
        self._keys = _short_keys(names)
        bits = max(len(names) * 3, 1).bit_length()
        self._shift = np.uint64(64 - bits)
        self._slots = np.full(1 << bits, -1, np.int32)
        self.first: Ids = np.empty(len(names), np.int32)
        """For each name, the row where it first occurs."""
        for low in range(0, len(names), _CACHE_ROWS):
            some = names.slice(low, _CACHE_ROWS)
            self.first[low : low + _CACHE_ROWS] = self._probe(some, insert_at=low)

    def find(self, names: pa.Array) -> Ids:
        """The row where each name first occurs, or -1."""
        if not len(self._names):
            return np.full(len(names), -1, np.int32)
        return self._probe(names)

    def _probe(self, names: pa.Array, insert_at: int | None = None) -> Ids:
        found = np.empty(len(names), np.int32)
        rows = np.arange(len(names))
        slot = (name_hashes(names) >> self._shift).view(np.int64)
        keys = None if self._keys is None else _short_keys(names)
        while len(rows):
            held = self._slots.take(slot, mode="wrap")
            if insert_at is not None:
                free = np.flatnonzero(held < 0)[::-1]  # the last write wins
                self._slots.put(slot[free], rows[free] + insert_at, mode="wrap")
                held = self._slots.take(slot, mode="wrap")
            found[rows] = held
            if keys is None or self._keys is None:
                differ = numpy(pc.not_equal(self._names.take(arrow(np.maximum(held, 0))), names.take(arrow(rows))))
            else:
                differ = (self._keys.take(held, axis=0, mode="clip") != keys.take(rows, axis=0)).view(np.uint16)[
                    :, 0
                ] != 0
            again = np.flatnonzero(differ & (held >= 0))
            rows, slot = rows[again], slot[again] + 1
        return found
