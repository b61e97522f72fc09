"""Numbers that lie close to their neighbours, in a byte each.

    values [500, 501, 499, 7, 8] -> deltas [FAR, 1, -2, FAR, 1], ends of the runs [3, 5], far values [500, 7]
"""

from libc.stdint cimport INT32_MAX, int8_t, int32_t, uint32_t
from libc.string cimport memchr

import numpy as np

from gfarrow.core.arrays import allocate

cdef enum:
    FAR = -128


def packed(const int32_t[::1] values):
    cdef Py_ssize_t row, rows = values.shape[0], count = 0, start = 0
    if rows > INT32_MAX:
        return None
    result, runs = allocate(rows, np.int8), np.empty((2, rows // 8), np.int32)
    cdef int8_t[::1] deltas = result
    cdef int32_t[:, ::1] out = runs
    cdef const int8_t* following
    cdef uint32_t delta
    if rows:
        deltas[0] = FAR
    with nogil:
        for row in range(1, rows):  # without a branch, so that the compiler does many at once
            delta = <uint32_t>values[row] - <uint32_t>values[row - 1]
            deltas[row] = <int8_t>(delta if delta + 127 < 255 else <uint32_t>FAR)
        while start < rows and count < out.shape[1]:
            following = <const int8_t*>memchr(&deltas[start] + 1, FAR, rows - start - 1)
            out[1, count] = values[start]
            out[0, count] = start = following - &deltas[0] if following else rows
            count += 1
    return (result, *runs[:, :count].copy()) if start == rows else None


def unpacked(const int8_t[::1] deltas, const int32_t[::1] ends, const int32_t[::1] far):
    cdef Py_ssize_t row, stop, run, start = 0, rows = deltas.shape[0]
    result = allocate(rows, np.int32)
    cdef int32_t[::1] values = result
    cdef uint32_t value
    with nogil:
        for run in range(min(ends.shape[0], far.shape[0])):
            stop = ends[run]
            if not start < stop <= rows:
                break
            values[start] = value = far[run]
            for row in range(start + 1, stop):
                value += deltas[row]
                values[row] = value
            start = stop
    if start < rows:
        raise ValueError("some deltas have no far value to count from")
    return result
