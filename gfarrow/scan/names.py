"""A dictionary of names that is built once and searched by many threads.

Arrow's `index_in` and Polars' joins build their hash table anew for every call, which rules out searching
batch by batch.
"""

import zlib

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.scan.arrays import Ids, Ints, Mask, Words, arrow, numpy, offsets_and_bytes
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.numbers import LAST_BYTES

_MIX = np.uint64(0x9E3779B97F4A7C15)
_LONG_NAME = 256
_CACHE_ROWS = 1 << 16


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


class NameIndex:
    """An open-addressing table over `names`. Every round of probing handles all unsettled rows at once."""

    def __init__(self, names: pa.Array) -> None:
        self._names = names
        bits = max(len(names) * 3, 1).bit_length()
        self._shift = np.uint64(64 - bits)
        self._slots = np.full(1 << bits, -1, np.int32)
        self._hashes = np.empty(len(names), np.uint64)
        self.first: Ids = np.empty(len(names), np.int32)
        """For each name, the row where it first occurs."""
        for low in range(0, len(names), _CACHE_ROWS):
            some = names.slice(low, _CACHE_ROWS)
            hashes = self._hashes[low : low + _CACHE_ROWS] = name_hashes(some)
            self.first[low : low + _CACHE_ROWS] = self._probe(some, hashes, insert_at=low)

    def find(self, names: pa.Array) -> Ids:
        """The row where each name first occurs, or -1."""
        if not len(self._names):
            return np.full(len(names), -1, np.int32)
        return self._probe(names, name_hashes(names))

    def _probe(self, names: pa.Array, hashes: Words, insert_at: int | None = None) -> Ids:
        found = np.full(len(names), -1, np.int32)
        rows = np.arange(len(names))
        slot = (hashes >> self._shift).view(np.int64)
        while len(rows):
            if insert_at is not None:
                free = np.flatnonzero(self._slots.take(slot, mode="wrap") < 0)[::-1]  # the last write wins
                self._slots.put(slot[free], rows[free] + insert_at, mode="wrap")
            held = self._slots.take(slot, mode="wrap")
            occupied = held >= 0
            same = occupied & (self._hashes.take(held, mode="clip") == hashes)
            check = np.flatnonzero(same if insert_at is None else same & (held != rows + insert_at))
            same[check] = self._equal(held[check], names, rows[check])
            found[rows[same]] = held[same]
            again = np.flatnonzero(occupied & ~same)
            rows, slot, hashes = rows[again], slot[again] + 1, hashes[again]
        return found

    def _equal(self, held: Ids, names: pa.Array, rows: Ints) -> Mask:
        return numpy(pc.equal(self._names.take(arrow(held)), names.take(arrow(rows))))
