"""Numbers that lie close to their neighbours, in a byte each.

    values [500, 501, 499, 7, 8] -> deltas [FAR, 1, -2, FAR, 1], far [500, 7]
"""

from libc.stdint cimport int8_t, int32_t, int64_t

import numpy as np

from gfarrow.core.arrays import allocate

cdef enum:
    FAR = -128


def packed(const int32_t[::1] values):
    deltas, far = allocate(values.shape[0], np.int8), np.empty(values.shape[0] // 8, np.int32)
    cdef int8_t[::1] near_out = deltas
    cdef int32_t[::1] far_out = far
    cdef Py_ssize_t row, count = 0
    cdef int64_t value, last = 0
    with nogil:
        for row in range(values.shape[0]):
            value = values[row]
            if FAR < value - last < -FAR:
                near_out[row] = value - last
            elif count < far_out.shape[0]:
                near_out[row], far_out[count] = FAR, value
                count += 1
            else:
                count = -1
                break
            last = value
    return None if count < 0 else (deltas, far[:count].copy())


def unpacked(const int8_t[::1] deltas, const int32_t[::1] far):
    result = allocate(deltas.shape[0], np.int32)
    cdef int32_t[::1] values = result
    cdef Py_ssize_t row, count = 0
    cdef int32_t value = 0
    with nogil:
        for row in range(deltas.shape[0]):
            if deltas[row] != FAR:
                value += deltas[row]
            elif count < far.shape[0]:
                value = far[count]
                count += 1
            values[row] = value
    return result
