"""All the numbers of a line at once. Column by column, each of the nine would fetch the line from memory again."""

from libc.stdint cimport int64_t, uint8_t

from gfarrow.scan.words cimport number_before, prefetch

import numpy as np

from gfarrow.core.arrays import allocate

cdef enum:
    AHEAD = 8


cdef inline int64_t plain_number(const uint8_t[::1] data, int64_t start, int64_t end) noexcept nogil:
    """The value of up to 16 digits without a leading zero, or -1."""
    cdef int64_t size = end - start
    if not (0 < size <= 16 <= end <= data.shape[0]) or (size > 1 and data[start] == c'0'):
        return -1
    return number_before(&data[0], end, size)


def plain_numbers(
    const uint8_t[::1] data,
    const int64_t[::1] cuts,
    const int64_t[:] first,
    const int64_t[:] ends,
    const int64_t[::1] fields,
):
    cdef Py_ssize_t row, column, rows = min(first.shape[0], ends.shape[0]), columns = fields.shape[0]
    result = allocate(columns * rows, np.int64).reshape(columns, rows)
    cdef int64_t[:, ::1] values = result
    cdef int64_t cut
    with nogil:
        for row in range(rows):
            cut = first[min(row + AHEAD, rows - 1)]
            if 0 <= cut < cuts.shape[0] and 0 <= cuts[cut] < data.shape[0] - 64:
                prefetch(&data[cuts[cut]])
                prefetch(&data[cuts[cut] + 64])
            for column in range(columns):
                cut = first[row] + fields[column]
                if 0 < cut < cuts.shape[0]:
                    values[column, row] = plain_number(data, cuts[cut - 1] + 1, min(cuts[cut], ends[row]))
                else:
                    values[column, row] = -1
    return result
