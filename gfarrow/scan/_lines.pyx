"""The scan for tabs and newlines."""

from libc.stdint cimport int64_t, uint8_t, uint64_t

from gfarrow.scan.words cimport every_byte, lowest_bit, word_at

import numpy as np

cdef extern from "_sse2.h":
    uint64_t unprintable(const uint8_t* text) nogil

cdef enum:
    TAB = 9
    NEWLINE = 10
    CR = 13
    SPACE = 32
    HAS_CR = 1
    HAS_NON_ASCII = 2
    HAS_CONTROL = 4
    IS_TRIMMED = 8
    IS_BLANK = 16

CRLF, NON_ASCII, CONTROL, TRIMMED, BLANK = HAS_CR, HAS_NON_ASCII, HAS_CONTROL, IS_TRIMMED, IS_BLANK


cdef inline uint64_t unprintable_by_words "unprintable_by_words" (const uint8_t* text) noexcept nogil:
    """`unprintable` where there is no SSE2."""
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


cdef inline bint _is_white(uint8_t byte) noexcept nogil:
    return byte == SPACE or byte == TAB or byte == CR


cdef _with_room(array, Py_ssize_t used, double share):
    """A copy for the whole block, if `used` places along the last axis were needed for this `share` of it."""
    if used + 64 <= array.shape[array.ndim - 1]:
        return array
    room = int(min(1.25 / share, 64) * used) + 1024
    grown = np.empty((*array.shape[: array.ndim - 1], room), array.dtype)
    grown[..., :used] = array[..., :used]
    return grown


def scan_lines(const uint8_t[::1] data, Py_ssize_t begin, Py_ssize_t stop, bint added_newline):
    if not 0 <= begin <= stop <= data.shape[0]:
        raise ValueError("the text lies outside the block")
    positions, columns, flags = np.empty(1 << 14, np.int64), np.empty((5, 4100), np.int64), np.empty(4100, np.uint8)
    cdef int64_t[::1] cuts
    cdef int64_t[:, ::1] out
    cdef uint8_t[::1] out_flags
    cdef Py_ssize_t at, end, trimmed, last, low = begin, start = begin, count = 0, line = 0, first = 0, control = stop
    cdef uint64_t found
    cdef uint8_t byte, flag = 0, seen = 0
    while True:
        cuts, out, out_flags = positions, columns, flags
        with nogil:
            while low < stop and count + 64 <= cuts.shape[0] and line + 64 <= out.shape[1]:
                found = 0
                while low + 64 <= stop:
                    found = unprintable(&data[low])
                    if found:
                        break
                    low += 64
                if not found:
                    for at in range(low, stop):
                        found |= <uint64_t>(not SPACE <= data[at] < 128) << (at - low)
                while found:
                    at, found = low + lowest_bit(found), found & (found - 1)
                    byte = data[at]
                    if byte == TAB:
                        cuts[count], count = at, count + 1
                    elif byte > 127:
                        flag = HAS_NON_ASCII
                    elif byte != NEWLINE:
                        control = min(control, at)
                    else:
                        cuts[count] = end = trimmed = at
                        last = count
                        if at == start or data[at - 1] <= SPACE:
                            if at > start and data[at - 1] == CR and not (added_newline and at == stop - 1):
                                end, trimmed, flag = at - 1, at - 1, flag | HAS_CR
                            while trimmed > start and _is_white(data[trimmed - 1]):
                                trimmed, flag = trimmed - 1, flag | IS_TRIMMED
                                last -= data[trimmed] == TAB
                            flag |= IS_BLANK * (trimmed == start)
                        out_flags[line] = flag = flag | HAS_CONTROL * (control < trimmed)
                        out[0, line], out[1, line], out[2, line] = start, trimmed, end
                        out[3, line], out[4, line] = first, last - first + 1
                        count, line, seen = count + 1, line + 1, seen | flag
                        start, first, flag, control = at + 1, count, 0, stop
                low += 64
        if low >= stop:
            return positions[:count], *columns[:, :line], flags[:line], seen
        share = <double>(low - begin) / (stop - begin)
        positions = _with_room(positions, count, share)
        columns, flags = _with_room(columns, line, share), _with_room(flags, line, share)
