"""The scan for tabs and newlines."""

from libc.stdint cimport int64_t, uint8_t, uint64_t

from gfarrow.scan.words cimport every_byte, lowest_bit, word_at

import numpy as np

cdef enum:
    TAB = 9
    NEWLINE = 10
    CR = 13
    SPACE = 32
    HAS_CR = 1
    HAS_NON_ASCII = 2
    HAS_CONTROL = 4

CRLF, NON_ASCII, CONTROL = HAS_CR, HAS_NON_ASCII, HAS_CONTROL


cdef inline uint64_t _unprintable(const uint8_t* text) noexcept nogil:
    """A bit for each of 64 bytes that is below 32 or above 127."""
    cdef uint64_t word, seen = 0, found = 0
    cdef int at
    for at in range(0, 64, 8):  # long lines have none, and this quicker test misses none
        word = word_at(text + at)
        seen |= (word - every_byte(32)) | word
    if not seen & every_byte(128):
        return 0
    for at in range(0, 64, 8):
        word = word_at(text + at)
        word = (~((word & every_byte(127)) + every_byte(96)) | word) & every_byte(128)
        found |= (word * 0x0002040810204081ULL >> 56) << at  # the product gathers the eight high bits
    return found


cdef tuple _unprintable_positions(const uint8_t[::1] data, Py_ssize_t low, Py_ssize_t stop):
    """And how many of them are newlines."""
    cdef Py_ssize_t at, count = 0, lines = 0
    cdef uint64_t found
    cdef int64_t[::1] positions
    result = np.empty(0, np.int64)
    while low < stop:
        # Room for typical fields; pages that are never touched cost nothing.
        grown = np.empty(2 * count + min(stop - low, 1 << 23) // 3 + 64, np.int64)
        grown[:count] = result[:count]
        positions = result = grown
        with nogil:
            while low < stop and count + 64 <= positions.shape[0]:
                if low + 64 <= stop:
                    found = _unprintable(&data[low])
                else:
                    found = 0
                    for at in range(low, stop):
                        found |= <uint64_t>(not SPACE <= data[at] < 128) << (at - low)
                while found:
                    positions[count] = at = low + lowest_bit(found)
                    count, lines, found = count + 1, lines + (data[at] == NEWLINE), found & (found - 1)
                low += 64
    return result[:count], lines


def scan_lines(const uint8_t[::1] data, Py_ssize_t low, Py_ssize_t stop, bint added_newline):
    if not 0 <= low <= stop <= data.shape[0]:
        raise ValueError("the text lies outside the block")
    positions, lines = _unprintable_positions(data, low, stop)
    columns, flags = np.empty((5, lines), np.int64), np.empty(lines, np.uint8)
    cdef int64_t[::1] cuts = positions
    cdef int64_t[:, ::1] out = columns
    cdef uint8_t[::1] out_flags = flags
    cdef Py_ssize_t index, at, end, trimmed, last, count = 0, line = 0, first = 0, control = stop
    cdef uint8_t byte, flag = 0
    with nogil:
        for index in range(cuts.shape[0]):
            at = cuts[index]
            byte = data[at]
            if byte > 127:
                flag = HAS_NON_ASCII
            elif byte != TAB and byte != NEWLINE:
                control = min(control, at)
            else:
                cuts[count] = at
                count += 1
            if byte != NEWLINE or line == out.shape[1]:
                continue
            end = at
            if end > low and data[end - 1] == CR and not (added_newline and at == stop - 1):
                end, flag = end - 1, flag | HAS_CR
            trimmed, last = end, count - 1
            while trimmed > low and (data[trimmed - 1] == SPACE or data[trimmed - 1] == TAB or data[trimmed - 1] == CR):
                trimmed -= 1
                last -= data[trimmed] == TAB
            out[0, line], out[1, line], out[2, line] = low, trimmed, end
            out[3, line], out[4, line] = first, last - first + 1
            out_flags[line] = flag | (HAS_CONTROL if control < trimmed else 0)
            line, low, first, flag, control = line + 1, at + 1, count, 0, stop
    return positions[:count], *columns, flags


def field_bounds(
    const int64_t[::1] cuts, const int64_t[:] first, const int64_t[:] starts, const int64_t[:] ends, Py_ssize_t index
):
    cdef Py_ssize_t row, cut, rows = first.shape[0], last = cuts.shape[0] - 1
    if index < 0 or starts.shape[0] != rows or ends.shape[0] != rows or (rows and last < 0):
        raise ValueError("these are not the lines of one block")
    bounds = np.empty((2, rows), np.int64)
    cdef int64_t[:, ::1] out = bounds
    with nogil:
        for row in range(rows):
            cut = max(first[row], 0) + index
            out[0, row] = min(cuts[min(cut - 1, last)] + 1, ends[row]) if index else starts[row]
            out[1, row] = min(cuts[min(cut, last)], ends[row])
    return bounds[0], bounds[1]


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
