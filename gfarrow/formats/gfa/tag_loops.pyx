"""The loops of tags.py. Row r's tags are `text[offsets[r]:offsets[r + 1]]`, with tabs between them."""

from libc.stdint cimport int64_t, uint8_t
from libc.string cimport memchr, memcpy

import numpy as np

cdef enum:
    MOST_DIGITS = 18


cdef inline int64_t field_end(const uint8_t[::1] text, int64_t at, int64_t end) noexcept nogil:
    cdef const uint8_t* tab = <const uint8_t*>memchr(&text[at], c'\t', end - at) if at < end else NULL
    return end if tab == NULL else at + (tab - &text[at])


cdef inline int64_t digits_end(const uint8_t[::1] text, int64_t at, int64_t end) noexcept nogil:
    while at < end and c'0' <= text[at] <= c'9':
        at += 1
    return at


cdef inline int64_t plain_value(const uint8_t[::1] text, int64_t start, int64_t end) noexcept nogil:
    """Where the field's value starts, if it is text or a short decimal number and its type says so; else -1."""
    cdef int64_t colon = start, first, last
    while colon < end and text[colon] != c':' and text[colon] != c' ':
        colon += 1
    if colon == start or colon + 3 >= end or text[colon] != c':' or text[colon + 2] != c':':
        return -1
    cdef uint8_t kind = text[colon + 1]
    if kind == c'Z':
        return colon + 3
    first = colon + 3 + (text[colon + 3] == c'-' or text[colon + 3] == c'+')
    last = digits_end(text, first, end)
    if (kind != c'i' and kind != c'f') or not 0 < last - first <= MOST_DIGITS:
        return -1
    if kind == c'f' and last + 1 < end and text[last] == c'.':
        last = digits_end(text, last + 1, end)
    return colon + 3 if last == end else -1


def patterns(const int64_t[::1] offsets, const uint8_t[::1] text):
    """The offsets and bytes of the rows with 0 for each plain value."""
    new_offsets, new_text = np.zeros(offsets.shape[0], np.int64), np.empty(text.shape[0], np.uint8)
    cdef int64_t[::1] ends = new_offsets
    cdef uint8_t[::1] out = new_text
    cdef int64_t row, end, stop, value, size, at = 0, done = 0
    with nogil:
        for row in range(1, offsets.shape[0]):
            end = min(offsets[row], text.shape[0])
            while at < end:
                stop = field_end(text, at, end)
                value = plain_value(text, at, stop)
                size = (stop if value < 0 else value) - at
                memcpy(&out[done], &text[at], size)
                done += size
                if value >= 0:
                    out[done], done = c'0', done + 1
                if stop < end:
                    out[done], done = c'\t', done + 1
                at = min(stop + 1, end)
            ends[row] = done
    return new_offsets, new_text[:done]


def values(const int64_t[::1] offsets, const uint8_t[::1] text, uint8_t first, uint8_t second):
    """The start and end of the value of each row's first tag with these two letters; both 0 if it has none."""
    result = np.zeros((2, offsets.shape[0] - 1), np.int64)
    cdef int64_t[:, ::1] found = result
    cdef int64_t row, at, end, stop
    with nogil:
        for row in range(found.shape[1]):
            at, end = max(offsets[row], 0), min(offsets[row + 1], text.shape[0])
            while at < end:
                stop = field_end(text, at, end)
                if stop - at >= 5 and text[at] == first and text[at + 1] == second:
                    if text[at + 2] == c':' and text[at + 4] == c':':
                        found[0, row], found[1, row] = at + 5, stop
                        break
                at = stop + 1
    return result[0], result[1]
