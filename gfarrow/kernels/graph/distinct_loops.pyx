"""Loops that reduce all the steps, or all the bases, to the few distinct things that rules are about."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint64_t
from libc.string cimport memcpy, memset

import numpy as np


cdef class SeenPairs:
    """The pairs of handles that have been met, as a cache: it may forget a pair, but never has one that was not met.

    That is why threads can share it without a lock. Each slot is one aligned word, and a lost write costs only a
    repeat. Few handles have more than two successors, so those two have slots at the handle; the rest are hashed.
    """

    cdef int32_t[:, ::1] _successors
    cdef int64_t[::1] _hashed
    cdef int _shift
    cdef const double[::1] _lengths

    def __init__(self, const double[::1] lengths, links):
        bits = max(int(links).bit_length() + 1, 10)
        self._successors = np.full((2 * lengths.shape[0], 2), -1, np.int32)
        self._hashed, self._shift, self._lengths = np.zeros(1 << bits, np.int64), 64 - bits, lengths

    cdef bint _add(self, int32_t tail, int32_t head, bint jump) noexcept nogil:
        """Whether the pair is new."""
        cdef int slot
        cdef int64_t key = ~((<int64_t>tail << 32) + (<int64_t>jump << 31) + head)
        cdef uint64_t place = (<uint64_t>key * <uint64_t>0x9E3779B97F4A7C15ULL) >> self._shift
        for slot in range(0 if jump else 2):
            if self._successors[tail, slot] < 0:
                self._successors[tail, slot] = head
                return True
        if self._hashed[place] == key or self._hashed[place ^ 1] == key:
            return False
        self._hashed[place ^ (self._hashed[place] != 0)] = key
        return True

    def visit(
        self,
        const int32_t[::1] positions,
        const uint8_t[::1] reverse,
        const uint8_t[::1] jump,
        const int64_t[::1] offsets,
        int32_t tail,
    ):
        """For runs of steps, the first of which follows `tail`: the rows that are not known to repeat an earlier step
        and the one before it, the handle before each of those (negative for none), and each run's summed lengths."""
        cdef Py_ssize_t run, row, count = 0, steps = min(positions.shape[0], reverse.shape[0], jump.shape[0])
        found, summed = np.empty((2, steps), np.int32), np.zeros(offsets.shape[0] - 1)
        cdef int32_t[:, ::1] new = found, successors = self._successors
        cdef const double[::1] lengths = self._lengths
        cdef double[::1] sums = summed
        cdef double total, unknown = np.nan
        cdef int32_t position, head
        cdef bint known
        if tail >= successors.shape[0]:
            raise ValueError("there is no such handle")
        row = 0
        with nogil:
            for run in range(sums.shape[0]):
                total = 0
                while row < min(offsets[run + 1], steps):
                    position, head, known = positions[row], -1, False
                    if 0 <= position < lengths.shape[0]:
                        head = 2 * position + (reverse[row] & 1)
                        total += lengths[position]
                        if tail >= 0:
                            known = ((successors[tail, 0] == head) | (successors[tail, 1] == head)) & (jump[row] == 0)
                            known = known or not self._add(tail, head, jump[row] != 0)
                    else:
                        total = unknown
                    if not known:
                        new[0, count], new[1, count] = row, tail
                        count += 1
                    tail, row = head, row + 1
                sums[run], tail = total, -1
        return found[0, :count], found[1, :count], summed


def present_bytes(const uint8_t[::1] text):
    """A mask of the 256 bytes. Marking two at a time halves the work."""
    marks = np.zeros((256, 256), np.uint8)
    cdef uint8_t[::1] seen = marks.reshape(-1)
    cdef Py_ssize_t at
    cdef uint64_t word
    with nogil:
        for at in range(text.shape[0] // 8):
            memcpy(&word, &text[8 * at], 8)
            seen[<uint16_t>word] = seen[<uint16_t>(word >> 16)] = seen[<uint16_t>(word >> 32)] = seen[word >> 48] = 1
        for at in range(text.shape[0] // 8 * 8, text.shape[0]):
            seen[257 * text[at]] = 1
    return marks.any(axis=0) | marks.any(axis=1)


def first_bytes(const int64_t[::1] offsets, const uint8_t[::1] text):
    """The places in `text` at which a row has a byte for the first time."""
    places = np.empty(min(text.shape[0], 256 * offsets.shape[0]), np.int64)
    cdef int64_t[::1] found = places
    cdef int64_t[256] last_row
    cdef int64_t row, at = 0, count = 0
    memset(last_row, 0, sizeof(last_row))
    with nogil:
        for row in range(1, offsets.shape[0]):
            while at < min(offsets[row], text.shape[0]):
                if last_row[text[at]] != row:
                    last_row[text[at]], found[count] = row, at
                    count += 1
                at += 1
    return places[:count]
