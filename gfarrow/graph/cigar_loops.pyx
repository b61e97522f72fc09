"""The loops of cigar.py. Row r of a text column is `text[offsets[r]:offsets[r + 1]]`."""

from libc.stdint cimport INT64_MAX, int64_t, uint8_t

import numpy as np

LETTERS = "MIDNSHP=X"

cdef enum:
    NOT_AN_OPERATION = 255
    ON_FROM = 1
    ON_TO = 2
    MATCH = 4

cdef uint8_t[256] CODES
cdef uint8_t[256] ROLES
for _byte in range(256):
    _letter = chr(_byte)
    CODES[_byte] = LETTERS.index(_letter) if _letter in LETTERS else NOT_AN_OPERATION
    ROLES[_byte] = ON_FROM * (_letter in "MDN=X") + ON_TO * (_letter in "MIS=X") + MATCH * (_letter in "M=")


cdef inline int64_t saturated_sum(int64_t a, int64_t b) noexcept nogil:
    return INT64_MAX if a > INT64_MAX - b else a + b


cdef inline int64_t next_operation(const uint8_t[::1] text, int64_t at, int64_t end, int64_t* length) noexcept nogil:
    """The place of the letter of the operation that starts at `at`, or -1 if none starts there."""
    cdef int64_t start = at, value = 0
    cdef uint8_t digit
    while at < end:
        digit = text[at] - 48
        if digit > 9:
            length[0] = value
            return at if at > start and CODES[text[at]] != NOT_AN_OPERATION else -1
        value = INT64_MAX if value > INT64_MAX // 10 else saturated_sum(10 * value, digit)
        at += 1
    return -1


def measure(const int64_t[::1] offsets, const uint8_t[::1] text):
    """For each row: its number of operations, the bases on either side, and whether all match. 0 if it is no CIGAR."""
    cdef Py_ssize_t rows = offsets.shape[0] - 1, row
    sums, all_match = np.zeros((3, rows), np.int64), np.zeros(rows, np.uint8)
    cdef int64_t[:, ::1] totals = sums
    cdef uint8_t[::1] matches = all_match
    cdef int64_t at, end, count, on_from, on_to, length = 0
    cdef uint8_t role, shared
    with nogil:
        for row in range(rows):
            at, end = max(offsets[row], 0), min(offsets[row + 1], text.shape[0])
            count = on_from = on_to = 0
            shared = MATCH
            while at < end:
                at = next_operation(text, at, end, &length)
                if at < 0:
                    break
                role = ROLES[text[at]]
                on_from = saturated_sum(on_from, length if role & ON_FROM else 0)
                on_to = saturated_sum(on_to, length if role & ON_TO else 0)
                shared &= role
                count += 1
                at += 1
            if at == end and count:
                totals[0, row], totals[1, row], totals[2, row], matches[row] = count, on_from, on_to, shared != 0
    return sums[0], sums[1], sums[2], all_match.view(np.bool_)


def split(const int64_t[::1] offsets, const uint8_t[::1] text):
    """The offsets, lengths and codes of the rows' operations. A row that is no CIGAR has none."""
    cdef Py_ssize_t rows = offsets.shape[0] - 1, row, done = 0
    bounds = np.zeros(rows + 1, np.int64)
    np.cumsum(measure(offsets, text)[0], out=bounds[1:])
    all_lengths, all_codes = np.empty(bounds[rows], np.int64), np.empty(bounds[rows], np.uint8)
    cdef int64_t[::1] ends = bounds[1:], lengths = all_lengths
    cdef uint8_t[::1] codes = all_codes
    cdef int64_t at
    with nogil:
        for row in range(rows):
            at = max(offsets[row], 0)
            while done < ends[row]:
                at = next_operation(text, at, text.shape[0], &lengths[done])
                codes[done] = CODES[text[at]]
                at += 1
                done += 1
    return bounds, all_lengths, all_codes
