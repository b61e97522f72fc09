"""Loops that reduce all the steps, or all the bases, to the few distinct things that rules are about."""

cimport cython
from libc.stdint cimport INT32_MIN, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

import numpy as np


@cython.final
cdef class SeenPairs:
    """The pairs of handles that have been met, as a cache: it may forget a pair, but never has one that was not met,
    either itself or as its complement.

    That is why threads can share it without a lock. Each slot is one aligned word, and a lost write costs only a
    repeat. Few handles have more than two successors, so those two have slots at the handle; the rest are hashed.
    A step that is in no pair of defined segments is remembered by its id alone.
    """

    cdef int32_t[::1] _successors
    cdef int64_t[::1] _hashed
    cdef uint32_t[::1] _unpaired
    cdef int _shift
    cdef const double[::1] _lengths

    def __init__(self, const double[::1] lengths, pairs):
        bits = max(int(pairs).bit_length(), 10)
        self._successors = np.full(4 * lengths.shape[0], -1, np.int32)
        self._hashed, self._shift, self._lengths = np.zeros(1 << bits, np.int64), 64 - bits, lengths
        self._unpaired = np.zeros(4 << max(bits, 20), np.uint32)  # a valid file touches few of its pages

    cdef inline bint _add_unpaired(self, int32_t segment_id) noexcept nogil:
        """No id is INT32_MIN, so no key is 0."""
        cdef uint32_t key = <uint32_t>(segment_id ^ INT32_MIN), place = key & (self._unpaired.shape[0] - 1)
        if self._unpaired[place] == key:
            return False
        self._unpaired[place] = key
        return True

    cdef bint _add(self, int32_t tail, int32_t head, bint jump) noexcept nogil:
        """Whether the pair is new."""
        cdef int64_t slot
        cdef int64_t key = ~((<int64_t>tail << 32) + (<int64_t>jump << 31) + head)
        cdef uint64_t place = (<uint64_t>key * <uint64_t>0x9E3779B97F4A7C15ULL) >> self._shift
        for slot in range(2 * <int64_t>tail, 2 * <int64_t>tail + (0 if jump else 2)):
            if self._successors[slot] == head:
                return False
            if self._successors[slot] < 0:
                self._successors[slot] = head
                return True
        if self._hashed[place] == key or self._hashed[place ^ 1] == key:
            return False
        self._hashed[place ^ (self._hashed[place] != 0)] = key
        return True

    def visit(
        self,
        const int32_t[::1] ids,
        const int32_t[::1] positions,
        const uint8_t[::1] reverse,
        const uint8_t[::1] jump,
        const int64_t[::1] offsets,
        int32_t tail,
    ):
        """For runs of steps, the first of which follows `tail`: the rows that are not known to repeat an earlier step
        and the one before it, the handle before each of those (negative for none), and each run's summed lengths."""
        cdef Py_ssize_t run, end, row = 0, count = 0
        cdef Py_ssize_t steps = min(ids.shape[0], positions.shape[0], reverse.shape[0], jump.shape[0])
        found, summed = np.empty((2, steps), np.int32), np.zeros(offsets.shape[0] - 1)
        cdef int32_t[:, ::1] new = found
        cdef double[::1] sums = summed
        cdef double unknown = np.nan
        cdef int32_t head
        cdef bint defined
        if tail >= 2 * self._lengths.shape[0]:
            raise ValueError("there is no such handle")
        with nogil:
            for run in range(sums.shape[0]):
                end = min(offsets[run + 1], steps)
                while row < end:
                    if tail >= 0:
                        row = self._skip_known(positions, reverse, jump, row, end, &tail, &sums[run])
                        if row == end:
                            break
                    defined = 0 <= positions[row] < self._lengths.shape[0]
                    head = 2 * positions[row] + (reverse[row] & 1) if defined else -1
                    sums[run] += self._lengths[head >> 1] if head >= 0 else unknown
                    if self._add_unpaired(ids[row]) if tail < 0 or head < 0 else self._add(tail, head, jump[row] != 0):
                        new[0, count], new[1, count] = row, tail
                        count += 1
                        if tail >= 0 and head >= 0:
                            self._add(head ^ 1, tail ^ 1, jump[row] != 0)
                    tail, row = head, row + 1
                tail = -1
        return found[0, :count], found[1, :count], summed

    cdef inline Py_ssize_t _skip_known(
        self,
        const int32_t[::1] positions,
        const uint8_t[::1] reverse,
        const uint8_t[::1] jump,
        Py_ssize_t row,
        Py_ssize_t end,
        int32_t* tail,
        double* total,
    ) noexcept nogil:
        """Goes on while each step is one of the two known successors of the step before, and returns where it stops."""
        cdef const int32_t* successors = &self._successors[0]
        cdef const double* lengths = &self._lengths[0]
        cdef uint64_t position, segments = self._lengths.shape[0], last = tail[0], head
        cdef double bases = 0
        while row < end:
            position = <uint32_t>positions[row]
            head = 2 * position + (reverse[row] & 1)
            # A product, since a branch on which of the two it is could not be predicted.
            if position >= segments or jump[row] or (
                (<uint32_t>successors[2 * last] ^ head) * (<uint32_t>successors[2 * last + 1] ^ head)
            ):
                break
            bases += lengths[position]
            last, row = head, row + 1
        tail[0], total[0] = last, total[0] + bases
        return row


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
