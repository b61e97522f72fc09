"""The scan of step lists."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from gfarrow.scan.words cimport above_nine, last_digits, own_id, value_of, word_at

import numpy as np

cdef extern from "_sse2.h":
    bint four_ids(const uint8_t* end, int stride, int width, int32_t smallest, int32_t* ids) nogil

cdef enum:
    PLUS = 43
    COMMA = 44
    MINUS = 45
    ZERO = 48
    SEMICOLON = 59
    BACKWARD = 60
    FORWARD = 62
    MAX_RUN_WIDTH = 9

cdef uint32_t[MAX_RUN_WIDTH + 1] SMALLEST = [0, 0, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000]


cdef inline bint _is_separator(uint8_t byte) noexcept nogil:
    return byte == COMMA or byte == SEMICOLON


cdef inline bint _ends_step(const uint8_t* two) noexcept nogil:
    return (two[0] == PLUS or two[0] == MINUS) and _is_separator(two[1])


cdef inline bint _is_mark(uint8_t byte) noexcept nogil:
    return byte | 2 == FORWARD  # "<" and ">" differ in that one bit


cdef inline uint32_t _orientation(const uint8_t* name_end, Py_ssize_t width, bint marks) noexcept nogil:
    """0 for ">" before a name or "+," after it, 2 for "<" or "-,", and another number for anything else."""
    cdef uint16_t sign_and_comma
    if marks:
        return FORWARD - (name_end - width - 1)[0]
    memcpy(&sign_and_comma, name_end, 2)
    return sign_and_comma - (PLUS | COMMA << 8)


cdef inline Py_ssize_t _run(
    const uint8_t* step, Py_ssize_t most, Py_ssize_t width, bint marks, bint nine, int32_t* ids, uint8_t* reverse
) noexcept nogil:
    """Reads up to `most` steps while their names are numbers of `width` digits, and says how many there were.

    Neighbours nearly always have ids of one width. In b"101+,102-,104+," each step then starts at a known place, so
    the processor reads several at once. It looks at the 8 bytes before a name's end, and at the 2 after it.
    """
    cdef const uint8_t* name_end = step + marks + width
    cdef Py_ssize_t count = 0, stride = width + 2 - marks
    cdef uint64_t digits, value, wrong
    cdef uint32_t ninth, one, two, three, four, smallest = SMALLEST[width]
    while not nine and count + 4 <= most and four_ids(name_end, stride, width, smallest, ids + count):
        one, two = _orientation(name_end, width, marks), _orientation(name_end + stride, width, marks)
        three = _orientation(name_end + 2 * stride, width, marks)
        four = _orientation(name_end + 3 * stride, width, marks)
        if (one | two | three | four) & ~2U or (marks and not _is_mark(name_end[3 * stride])):
            break
        one = (one | two << 8 | three << 16 | four << 24) >> 1
        memcpy(reverse + count, &one, 4)
        count, name_end = count + 4, name_end + 4 * stride
    while count < most:
        digits = last_digits(word_at(name_end - 8), 8 if nine else width)
        value, wrong, one = value_of(digits), above_nine(digits), _orientation(name_end, width, marks)
        if nine:
            ninth = <uint8_t>((name_end - 9)[0] - ZERO)
            value, wrong = value + ninth * 100000000ULL, wrong | (ninth > 9)
        if wrong | (one & ~2U) or value < smallest or (marks and not _is_mark(name_end[0])):
            break
        ids[count], reverse[count] = <int32_t>value, one >> 1
        count, name_end = count + 1, name_end + stride
    return count


@cython.final
cdef class StepScanner:
    cdef readonly object counts, gappy
    cdef const uint8_t[::1] _data
    cdef const int64_t[:] _starts, _ends
    cdef int64_t[::1] _counts
    cdef uint8_t[::1] _gappy
    cdef bint _marks
    cdef Py_ssize_t _row, _offset

    def __init__(self, const uint8_t[::1] data, starts, ends, bint marks):
        if len(starts) != len(ends) or ((starts < 8) | (ends < starts) | (ends > data.shape[0])).any():
            raise ValueError("the lists lie outside the block")
        self._data, self._starts, self._ends, self._marks = data, starts, ends, marks
        self._counts = self.counts = np.zeros(len(starts), np.int64)
        self.gappy = np.zeros(len(starts), np.bool_)
        self._gappy = self.gappy.view(np.uint8)

    @property
    def done(self):
        return self._row == self._starts.shape[0]

    def fill(self, int32_t[::1] ids, uint8_t[::1] reverse, uint8_t[::1] jump=None, int64_t[:, ::1] names=None):
        cdef Py_ssize_t room = ids.shape[0], filled = 0, width = 0, at, start, end, name_end, count, before
        cdef bint has_extras = jump is not None and names is not None, needs_extras = False
        if reverse.shape[0] < room or (has_extras and (names.shape[0] != 2 or min(jump.shape[0], names.shape[1]) < room)):
            raise ValueError("the columns differ in length")
        cdef const uint8_t[::1] data = self._data
        cdef bint marks = self._marks, backward, jumped
        cdef int32_t number
        with nogil:
            while self._row < self._starts.shape[0] and filled < room and not needs_extras:
                at, end, before = self._starts[self._row] + self._offset, self._ends[self._row], filled
                while at < end and filled < room:
                    if 0 < width <= MAX_RUN_WIDTH and data[at - 1] != SEMICOLON:
                        count = min((end - at - 1) // (width + 2 - marks), room - filled)
                        # Constant arguments, so that the compiler makes a loop for each case.
                        if width == 9:
                            count = _run(&data[at], count, 9, marks, True, &ids[filled], &reverse[filled])
                        elif marks:
                            count = _run(&data[at], count, width, True, False, &ids[filled], &reverse[filled])
                        else:
                            count = _run(&data[at], count, width, False, False, &ids[filled], &reverse[filled])
                        at, filled = at + count * (width + 2 - marks), filled + count
                        if filled == room:
                            break

                    if marks:
                        start = name_end = at + 1
                        while name_end < end and not _is_mark(data[name_end]):
                            name_end += 1
                        backward = data[at] == BACKWARD
                    else:  # a name may hold commas, so a separator counts only after a sign
                        start = at
                        while start < end - 1 and _is_separator(data[start]):
                            start, self._gappy[self._row] = start + 1, True
                        name_end = start
                        while name_end < end - 1 and not _ends_step(&data[name_end]):
                            name_end += 1
                        backward = data[name_end] == MINUS

                    if name_end == start:
                        self._gappy[self._row] = True
                    else:
                        number = own_id(&data[0], name_end, name_end - start)
                        jumped = not marks and data[start - 1] == SEMICOLON
                        if number < 0 or jumped:
                            if not has_extras:
                                needs_extras = True
                                break
                            jump[filled] = jumped and self._counts[self._row] + filled - before > 0
                            if number < 0:
                                names[0, filled], names[1, filled] = start, name_end
                        width = 0 if number < 0 else name_end - start
                        ids[filled], reverse[filled] = number, backward
                        filled += 1
                    at = name_end if marks else name_end + 2
                self._counts[self._row] += filled - before
                self._row, self._offset = self._row + (at >= end), at - self._starts[self._row] if at < end else 0
        return filled, needs_extras
