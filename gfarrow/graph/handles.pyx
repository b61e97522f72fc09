"""Segments and oriented segments as numbers that index arrays.

    segment_id   what the tables have: the name if that is a number, else negative
    position     the distinct defined segments, from 0 in the order of their first S line; -1 for any other id
    handle       2 * position, plus 1 if reversed. `handle ^ 1` is the other orientation, `handle >> 1` the position,
                 and the handles of undefined segments are negative
"""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

import numpy as np

from gfarrow.core.errors import GfarrowError

MAX_SEGMENTS = 2**30 - 1


def handles_of(positions, reverse):
    """positions [0, 3, -1], reverse [F, T, F] -> [0, 7, -2]."""
    handles = np.left_shift(positions, 1, dtype=np.int32)
    handles += reverse
    return handles


def pair_keys(tails, heads):
    """Each pair of handles as one number: tails [1], heads [2] -> [0x1_0000_0002]."""
    keys = np.left_shift(tails, 32, dtype=np.int64)
    keys += heads
    return keys


def link_keys(tails, heads):
    """A number for each pair of handles that its complement shares."""
    return np.minimum(pair_keys(tails, heads), pair_keys(heads ^ 1, tails ^ 1))


cdef class Positions:
    def __init__(self, ids):
        cdef const int32_t[::1] given = np.ascontiguousarray(ids, np.int32)
        cdef Py_ssize_t row, slot, count = 0
        if given.shape[0] > MAX_SEGMENTS:
            raise GfarrowError(f"this takes a graph of at most {MAX_SEGMENTS:,} segments")
        self._lowest = ids.min() if len(ids) else 0
        span = int(ids.max(initial=self._lowest)) - self._lowest + 1
        self._sparse = span > 8 * len(ids) + (1 << 16)  # too sparse for a table with a slot for every id
        self._sorted = np.unique(given) if self._sparse else np.empty(0, np.int32)
        self._table = np.full((len(self._sorted) if self._sparse else span) + 1, -1, np.int32)
        rows = np.empty(len(ids), np.int32)
        cdef int32_t[::1] first_rows = rows
        with nogil:
            for row in range(given.shape[0]):
                slot = self._slot(given[row])
                if self._table[slot] < 0:
                    self._table[slot], first_rows[count] = count, row
                    count += 1
        self.rows = rows[:count]
        self.ids = ids if count == len(ids) else ids[self.rows]

    def __len__(self):
        return len(self.ids)

    cdef Py_ssize_t _slot(self, int32_t segment_id) noexcept nogil:
        """The table's last slot, which holds -1, takes every id that has none."""
        cdef Py_ssize_t low = 0, middle, last = self._table.shape[0] - 1, high = last
        if not self._sparse:
            return min(<uint64_t>(segment_id - self._lowest), <uint64_t>last)
        while low < high:
            middle = (low + high) >> 1
            if self._sorted[middle] < segment_id:
                low = middle + 1
            else:
                high = middle
        return low if low < last and self._sorted[low] == segment_id else last

    def positions(self, ids):
        return self._looked_up(np.ascontiguousarray(ids, np.int32), None)

    def handles(self, ids, reverse):
        if len(ids) != len(reverse):
            raise ValueError("each id needs an orientation")
        return self._looked_up(np.ascontiguousarray(ids, np.int32), np.ascontiguousarray(reverse, bool).view(np.uint8))

    cdef _looked_up(self, const int32_t[::1] ids, const uint8_t[::1] reverse):
        result = np.empty(ids.shape[0], np.int32)
        cdef int32_t[::1] found = result, table = self._table
        cdef Py_ssize_t row, slot
        cdef int64_t lowest = self._lowest
        cdef uint64_t last = table.shape[0] - 1
        cdef bint sparse = self._sparse, oriented = reverse is not None
        with nogil:
            for row in range(ids.shape[0]):
                slot = self._slot(ids[row]) if sparse else <Py_ssize_t>min(<uint64_t>(ids[row] - lowest), last)
                found[row] = 2 * table[slot] + reverse[row] if oriented else table[slot]
        return result
