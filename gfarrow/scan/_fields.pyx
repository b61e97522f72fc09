"""Loops over one field of each of some lines. They go from the cuts to a column, with no arrays in between."""

from libc.stdint cimport int32_t, int64_t, uint8_t

from gfarrow.scan.shapes cimport IS_EMPTY, IS_STAR, IS_TAG, shape_of
from gfarrow.scan.words cimport number_before, own_id, prefetch

import numpy as np

from gfarrow.core.arrays import allocate
from gfarrow.scan._spans import copied

cdef enum:
    AHEAD = 8
    TAB = 9

cdef struct Rows:
    const uint8_t* data
    const int64_t* cuts
    const int64_t* first
    const int64_t* starts
    const int64_t* ends
    Py_ssize_t count, last_cut, limit

cdef struct Field:
    Py_ssize_t start, size


cdef inline Field _field(Rows lines, Py_ssize_t row, Py_ssize_t index) noexcept nogil:
    """It is empty, at the line's end, if the line has no such field; and at 0 if it would leave the block."""
    cdef Py_ssize_t cut = max(lines.first[row], 0) + index
    cdef Py_ssize_t end = min(lines.cuts[min(cut, lines.last_cut)], lines.ends[row])
    cdef Py_ssize_t start = min(lines.cuts[min(cut - 1, lines.last_cut)] + 1, end) if index else lines.starts[row]
    return Field(start, end - start) if 0 <= start <= end <= lines.limit else Field(0, 0)


cdef inline uint8_t _character(Rows lines, Py_ssize_t row, Py_ssize_t start) noexcept nogil:
    """The field that begins at `start` if it is one byte, else 0."""
    cdef Py_ssize_t end = min(lines.ends[row], lines.limit)
    if not 0 <= start < end or lines.data[start] == TAB:
        return 0
    return lines.data[start] if start + 1 == end or lines.data[start + 1] == TAB else 0


cdef class Fields:
    cdef Rows _lines
    cdef object _data, _arrays

    def __init__(self, data, cuts, first, starts, ends):
        self._data, self._arrays = data, [np.ascontiguousarray(array) for array in (cuts, first, starts, ends)]
        cdef const uint8_t[::1] text = data
        cdef const int64_t[::1] cut_at, first_at, start_at, end_at
        cut_at, first_at, start_at, end_at = self._arrays
        if not len(first) == len(starts) == len(ends) or (len(first) and not (len(cuts) and len(data))):
            raise ValueError("these are not the lines of one block")
        if len(first):
            self._lines = Rows(
                &text[0], &cut_at[0], &first_at[0], &start_at[0], &end_at[0], len(first), len(cuts) - 1, len(data)
            )

    def bounds(self, uint8_t index):
        cdef Rows lines = self._lines
        cdef Field field
        cdef Py_ssize_t row
        result = np.empty((2, lines.count), np.int64)
        cdef int64_t[:, ::1] out = result
        with nogil:
            for row in range(lines.count):
                field = _field(lines, row, index)
                out[0, row], out[1, row] = field.start, field.start + field.size
        return result[0], result[1]

    def record_types(self):
        cdef Rows lines = self._lines
        cdef Py_ssize_t row
        cdef uint8_t byte
        cdef uint8_t[256] seen = bytes(256)
        result = np.empty(lines.count, np.uint8)
        cdef uint8_t[::1] out = result
        with nogil:
            for row in range(lines.count):
                out[row] = byte = _character(lines, row, lines.starts[row])
                if not seen[byte]:  # a store to an address that is not yet known can hold up the next row's loads
                    seen[byte] = True
        return result, {row for row in range(256) if seen[row]}

    def names(self, uint8_t index):
        cdef Rows lines = self._lines
        cdef Field field
        cdef Py_ssize_t row, total = 0, texts = 0, empty = 0
        result, (starts, offsets) = allocate(lines.count, np.int32), _places(lines.count)
        cdef int32_t[::1] ids = result
        cdef int64_t[::1] out_starts = starts, out_offsets = offsets
        cdef int32_t number
        with nogil:
            for row in range(lines.count):
                field = _field(lines, row, index)
                ids[row] = number = own_id(lines.data, field.start + field.size, field.size)
                total, texts, empty = total + field.size, texts + (number < 0), empty + (field.size == 0)
                out_starts[row], out_offsets[row + 1] = field.start, total
        return copied(self._data, starts, offsets), result, texts, empty

    def references(self, uint8_t index, bint attached):
        cdef Rows lines = self._lines
        cdef Field field
        cdef Py_ssize_t row, total = 0, texts = 0
        result, (starts, offsets) = allocate(lines.count, np.int32), _places(lines.count)
        minus = np.empty(lines.count, np.uint8)
        cdef int32_t[::1] ids = result
        cdef int64_t[::1] out_starts = starts, out_offsets = offsets
        cdef uint8_t[::1] reverse = minus
        cdef int32_t number
        cdef uint8_t sign, lacking = False
        with nogil:
            for row in range(lines.count):
                field = _field(lines, row, index)
                field.size -= attached
                if field.size < 1:
                    lacking = True
                    break
                if attached:
                    sign = lines.data[field.start + field.size]
                else:
                    sign = _character(lines, row, field.start + field.size + 1)
                reverse[row], lacking = sign == c'-', lacking | ((sign != c'+') & (sign != c'-'))
                ids[row] = number = own_id(lines.data, field.start + field.size, field.size)
                total, texts = total + field.size, texts + (number < 0)
                out_starts[row], out_offsets[row + 1] = field.start, total
        return None if lacking else (copied(self._data, starts, offsets), result, texts, minus.view(np.bool_))

    def values(self, uint8_t index):
        cdef Rows lines = self._lines
        cdef Field field
        cdef Py_ssize_t row, total = 0
        result, (starts, offsets) = np.empty(lines.count, np.uint8), _places(lines.count)
        cdef uint8_t[::1] shapes = result
        cdef int64_t[::1] out_starts = starts, out_offsets = offsets
        cdef uint8_t shape, seen = 0
        with nogil:
            for row in range(lines.count):
                field = _field(lines, row, index)
                shapes[row] = shape = shape_of(lines.data + field.start, field.size)
                total, seen = total + (0 if shape & (IS_EMPTY | IS_STAR | IS_TAG) else field.size), seen | shape
                out_starts[row], out_offsets[row + 1] = field.start, total
        return starts, offsets, result, seen

    def plain_numbers(self, const uint8_t[::1] indexes, uint8_t suffix):
        """Line by line. Column by column, each would fetch the line from memory again."""
        cdef Rows lines = self._lines
        cdef Field field
        cdef Py_ssize_t row, column, columns = indexes.shape[0]
        result = allocate(columns * lines.count, np.int64).reshape(columns, lines.count)
        marks = np.zeros((columns, lines.count), np.bool_)
        cdef int64_t[:, ::1] values = result
        cdef uint8_t[:, ::1] suffixed = marks.view(np.uint8)
        with nogil:
            for row in range(lines.count if columns else 0):
                field = _field(lines, min(row + AHEAD, lines.count - 1), indexes[0])
                prefetch(lines.data + field.start)
                prefetch(lines.data + field.start + 64)
                for column in range(columns):
                    field = _field(lines, row, indexes[column])
                    if suffix and field.size and lines.data[field.start + field.size - 1] == suffix:
                        suffixed[column, row], field.size = True, field.size - 1
                    if field.size > 1 and lines.data[field.start] == c'0':
                        values[column, row] = -1
                    else:
                        values[column, row] = number_before(lines.data, field.start + field.size, field.size)
        return result, marks


cdef tuple _places(Py_ssize_t rows):
    offsets = allocate(rows + 1, np.int64)
    offsets[0] = 0
    return np.empty(rows, np.int64), offsets


def later_fields(const int64_t[::1] cuts, const int64_t[:] firsts, const int64_t[:] counts, const int64_t[:] ends):
    cdef Py_ssize_t row, cut, total = 0, rows = firsts.shape[0]
    if counts.shape[0] != rows or ends.shape[0] != rows:
        raise ValueError("these are not the lines of one block")
    for row in range(rows):
        if counts[row] < 0 or (counts[row] and not 0 < firsts[row] <= cuts.shape[0] - counts[row]):
            raise ValueError("a line has no such fields")
        total += counts[row]
    bounds = np.empty((2, total), np.int64)
    cdef int64_t[:, ::1] out = bounds
    with nogil:
        total = 0
        for row in range(rows):
            for cut in range(firsts[row], firsts[row] + counts[row]):
                out[0, total], out[1, total] = cuts[cut - 1] + 1, min(cuts[cut], ends[row])
                total += 1
    return bounds[0], bounds[1]
