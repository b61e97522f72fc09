"""Loops over stretches of a block. A stretch that leaves the block counts as empty."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memcpy

from gfarrow.scan.shapes cimport HAS_DIGIT_FIRST, IS_EMPTY, IS_STAR, IS_TAG, shape_of
from gfarrow.scan.words cimport number_before, own_id, word_at

import numpy as np

from gfarrow.core.arrays import allocate, even_offsets

cdef enum:
    PLUS = 43
    MINUS = 45
    ZERO = 48
    SHORT = 16
    SLOTS = 1024
    WORTH_SHARING = 1024

EMPTY, STAR, TAG, DIGIT_FIRST = IS_EMPTY, IS_STAR, IS_TAG, HAS_DIGIT_FIRST


cdef Py_ssize_t _rows(const int64_t[:] starts, const int64_t[:] ends) except -1:
    if starts.shape[0] != ends.shape[0]:
        raise ValueError("each stretch needs a start and an end")
    return starts.shape[0]


cdef inline Py_ssize_t _size(int64_t start, int64_t end, Py_ssize_t limit) noexcept nogil:
    return end - start if 0 <= start <= end <= limit else 0


def gathered(const uint8_t[::1] data, const int64_t[:] starts, const int64_t[:] ends):
    cdef Py_ssize_t row, total = 0, rows = _rows(starts, ends), limit = data.shape[0]
    result = allocate(rows + 1, np.int64)
    cdef int64_t[::1] offsets = result
    with nogil:
        offsets[0] = 0
        for row in range(rows):
            total += _size(starts[row], ends[row], limit)
            offsets[row + 1] = total
    return _copied(data, starts, offsets, result)


def copied(const uint8_t[::1] data, const int64_t[:] starts, offsets):
    return _copied(data, starts, offsets, offsets)


cdef tuple _copied(const uint8_t[::1] data, const int64_t[:] starts, const int64_t[::1] offsets, result):
    cdef Py_ssize_t row, size, start, at, rows = starts.shape[0], limit = data.shape[0]
    if offsets.shape[0] != rows + 1:
        raise ValueError("each stretch needs a start and an end")
    cdef Py_ssize_t total = offsets[rows], width = offsets[1] if rows else 0, uneven = 0
    copy = allocate(total, np.uint8)
    cdef uint8_t[::1] text = copy
    with nogil:
        for row in range(rows):
            start, at, size = starts[row], offsets[row], offsets[row + 1] - offsets[row]
            uneven |= size ^ width
            # A copy of fixed size is two instructions, and the next row overwrites the excess.
            if size <= SHORT and 0 <= start <= limit - SHORT and 0 <= at <= total - SHORT:
                memcpy(&text[at], &data[start], SHORT)
            elif size > 0 and 0 <= start <= limit - size and 0 <= at <= total - size:
                memcpy(&text[at], &data[start], size)
    return result if uneven or rows < WORTH_SHARING else even_offsets(width, rows), copy


def field_shapes(const uint8_t[::1] data, const int64_t[:] starts, const int64_t[:] ends):
    cdef Py_ssize_t row, size, rows = _rows(starts, ends)
    result = np.empty(rows, np.uint8)
    cdef uint8_t[::1] shapes = result
    with nogil:
        for row in range(rows):
            size = _size(starts[row], ends[row], data.shape[0])
            shapes[row] = shape_of(&data[starts[row]] if size else NULL, size)
    return result


def parsed_integers(const uint8_t[::1] data, const int64_t[:] starts, const int64_t[:] ends, bint signed):
    cdef Py_ssize_t row, size, rows = _rows(starts, ends)
    result, masks = allocate(rows, np.int64), np.zeros((2, rows), np.bool_)
    cdef int64_t[::1] values = result
    cdef uint8_t[::1] valid = masks[0].view(np.uint8), plain = masks[1].view(np.uint8)
    cdef int64_t value
    cdef uint8_t first, has_sign
    with nogil:
        for row in range(rows):
            values[row], size = 0, _size(starts[row], ends[row], data.shape[0])
            if not size:
                continue
            first = data[starts[row]]
            has_sign = signed and (first == PLUS or first == MINUS)
            value = number_before(&data[0], ends[row], size - has_sign)
            if value >= 0:
                values[row], valid[row] = -value if first == MINUS else value, True
                plain[row] = first != PLUS and (size == 1 or data[starts[row] + has_sign] != ZERO)
    return result, masks[0], masks[1]


def parsed_ids(const uint8_t[::1] data, const int64_t[:] starts, const int64_t[:] ends):
    cdef Py_ssize_t row, size, texts = 0, rows = _rows(starts, ends)
    result = allocate(rows, np.int32)
    cdef int32_t[::1] ids = result
    with nogil:
        for row in range(rows):
            size = _size(starts[row], ends[row], data.shape[0])
            ids[row] = own_id(&data[0], ends[row], size) if size else -1
            texts += ids[row] < 0
    return result, texts


def tag_openings(const uint8_t[::1] data, const int64_t[:] starts, const int64_t[:] ends):
    cdef Py_ssize_t row, size, slot, rows = _rows(starts, ends), done = SLOTS
    # A file has few kinds of tag, so they are counted in a small table. One that loses its slot moves to the end.
    openings, counts = np.empty(SLOTS + rows, np.uint64), np.empty(SLOTS + rows, np.int64)
    openings[:SLOTS] = counts[:SLOTS] = 0
    mask = np.zeros(rows, np.bool_)
    cdef uint64_t[::1] opening_at = openings
    cdef int64_t[::1] count_at = counts
    cdef uint8_t[::1] usual = mask.view(np.uint8)
    cdef const uint8_t* tag
    cdef uint64_t opening
    with nogil:
        for row in range(rows):
            size = _size(starts[row], ends[row], data.shape[0] - 8)
            tag = &data[starts[row]] if size else NULL
            if shape_of(tag, size) != IS_TAG:
                continue
            opening = word_at(tag) & (0xFFFFFFFFFFFFULL if tag[3] == c'B' else 0xFFFFFFFFFFULL)
            slot = (opening * 0x9E3779B97F4A7C15ULL >> 40) % SLOTS
            if opening_at[slot] != opening:
                opening_at[done], count_at[done] = opening_at[slot], count_at[slot]
                opening_at[slot], count_at[slot], done = opening, 0, done + 1
            count_at[slot] += 1
            usual[row] = True
    filled = np.flatnonzero(counts[:done])
    return openings[filled], counts[filled], mask
