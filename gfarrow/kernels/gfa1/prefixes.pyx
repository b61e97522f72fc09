"""The first bases of many oriented segments in one buffer, for comparing overlaps."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memcpy

import numpy as np

from gfarrow.core.arrays import allocate, offsets_of

# A letter's low four bits are the bases that it may stand for, and its high four are its complement's. Two letters
# agree if they share a bit, so N agrees with all; so does a letter that is not a base.
cdef uint8_t[256] FORWARD, REVERSE
for _byte in range(256):
    _bases = "=ACMGRSVTWYHKDBN".find(chr(_byte).upper().replace("U", "T")) if _byte < 128 else 0
    _bases = _bases if _bases > 0 else 15
    _complement = int(f"{_bases:04b}"[::-1], 2)
    FORWARD[_byte], REVERSE[_byte] = _bases | _complement << 4, _complement | _bases << 4

cdef const uint64_t ONES = 0x0101010101010101ULL


cdef inline uint64_t reversed_bytes(uint64_t word) noexcept nogil:
    word = word << 32 | word >> 32
    word = (word & 0x0000FFFF0000FFFFULL) << 16 | (word >> 16) & 0x0000FFFF0000FFFFULL
    return (word & 0x00FF00FF00FF00FFULL) << 8 | (word >> 8) & 0x00FF00FF00FF00FFULL


cdef inline int64_t zero_bytes(uint64_t word) noexcept nogil:
    """Of a word whose bytes are below 16: adding 15 carries into the fifth bit of each that is not zero."""
    return 8 - (((((word + 15 * ONES) >> 4) & ONES) * ONES) >> 56)


cdef class Prefixes:
    cdef int64_t[::1] _offsets
    cdef uint8_t[::1] _codes

    def __init__(self, reach):
        if reach.min(initial=0) < 0:
            raise ValueError("a prefix cannot have a negative length")
        self._offsets = offsets_of(reach)
        self._codes = allocate(self._offsets[len(reach)], np.uint8)

    cdef inline int64_t _size(self, int64_t handle) noexcept nogil:
        return self._offsets[handle + 1] - self._offsets[handle] if 0 <= handle < self._offsets.shape[0] - 1 else 0

    def fill(self, const int32_t[::1] positions, const int64_t[::1] offsets, const uint8_t[::1] text):
        cdef uint8_t[::1] codes = self._codes
        cdef int64_t row, start, end, handle, size, to, at
        with nogil:
            for row in range(min(positions.shape[0], offsets.shape[0] - 1)):
                start, end, handle = max(offsets[row], 0), min(offsets[row + 1], text.shape[0]), 2 * positions[row]
                size = min(self._size(handle), end - start)
                to = self._offsets[handle] if size > 0 else 0
                for at in range(size):
                    codes[to + at] = FORWARD[text[start + at]]
                size = min(self._size(handle + 1), end - start)
                to = self._offsets[handle + 1] if size > 0 else 0
                for at in range(size):
                    codes[to + at] = REVERSE[text[end - 1 - at]]

    def differences(
        self,
        const int32_t[::1] handles,
        const int64_t[::1] starts,
        const int32_t[::1] opposites,
        const int64_t[::1] sizes,
    ):
        result = np.zeros(min(handles.shape[0], starts.shape[0], opposites.shape[0], sizes.shape[0]), np.int64)
        cdef int64_t[::1] counts = result
        places = np.zeros((3, counts.shape[0]), np.int64)
        cdef int64_t[:, ::1] found = places
        cdef uint8_t[::1] codes = self._codes
        cdef int64_t row, size, own, last, at, count
        cdef uint64_t word, opposite
        with nogil:
            # In a loop of their own, the reads of the offsets do not wait for each other.
            for row in range(counts.shape[0]):
                size = min(sizes[row], self._size(handles[row]) - starts[row], self._size(opposites[row]))
                if size > 0 and starts[row] >= 0:
                    found[0, row], found[1, row] = size, self._offsets[handles[row]] + starts[row]
                    found[2, row] = self._offsets[opposites[row]] + size - 1
            for row in range(counts.shape[0]):
                own, last, count = found[1, row], found[2, row], 0
                for at in range(found[0, row] // 8):
                    memcpy(&word, &codes[own + 8 * at], 8)
                    memcpy(&opposite, &codes[last - 8 * at - 7], 8)
                    count += zero_bytes(word & (reversed_bytes(opposite) >> 4) & (15 * ONES))
                for at in range(found[0, row] // 8 * 8, found[0, row]):
                    count += (codes[own + at] & (codes[last - at] >> 4)) == 0
                counts[row] = count
        return result
