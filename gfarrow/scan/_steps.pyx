"""The scan of step lists."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from gfarrow.scan.words cimport above_nine, last_digits, own_id, value_of, word_at

import numpy as np

cdef extern from "_sse2.h":
    bint four_ids(const uint8_t* end, int stride, int width, int32_t smallest, int32_t* ids) nogil

cdef enum:
    NONE = 0
    SPACE = 32
    PLUS = 43
    COMMA = 44
    MINUS = 45
    ZERO = 48
    SEMICOLON = 59
    BACKWARD = 60
    FORWARD = 62
    MAX_RUN_WIDTH = 9

cdef struct Step:
    Py_ssize_t start, end, following
    bint backward, jump

cdef uint32_t[MAX_RUN_WIDTH + 1] SMALLEST = [0, 0, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000]


cdef inline bint _is_separator(uint8_t byte) noexcept nogil:
    return byte == COMMA or byte == SEMICOLON


cdef inline bint _is_sign(uint8_t byte) noexcept nogil:
    return byte == PLUS or byte == MINUS


cdef inline bint _ends_step(const uint8_t* two) noexcept nogil:
    return _is_sign(two[0]) and _is_separator(two[1])


cdef inline bint _is_mark(uint8_t byte) noexcept nogil:
    return byte | 2 == FORWARD  # "<" and ">" differ in that one bit


cdef inline uint32_t _orientation(const uint8_t* name_end, Py_ssize_t width, uint8_t separator) noexcept nogil:
    """0 for ">" before a name or "+," after it, 2 for "<" or "-,", and another number for anything else."""
    cdef uint16_t sign_and_separator
    if separator == NONE:
        return FORWARD - (name_end - width - 1)[0]
    memcpy(&sign_and_separator, name_end, 2)
    return sign_and_separator - (PLUS | separator << 8)


cdef inline Py_ssize_t _run(
    const uint8_t* step, Py_ssize_t most, Py_ssize_t width, uint8_t separator, bint nine, int32_t* ids, uint8_t* reverse
) noexcept nogil:
    """Reads up to `most` steps while their names are numbers of `width` digits, and says how many there were.

    Neighbours nearly always have ids of one width. In b"101+,102-,104+," each step then starts at a known place, so
    the processor reads several at once. It looks at the 8 bytes before a name's end, and at the 2 after it.
    """
    cdef bint marks = separator == NONE
    cdef const uint8_t* name_end = step + marks + width
    cdef Py_ssize_t count = 0, stride = width + 2 - marks
    cdef uint64_t digits, value, wrong
    cdef uint32_t ninth, one, two, three, four, smallest = SMALLEST[width]
    while not nine and count + 4 <= most and four_ids(name_end, stride, width, smallest, ids + count):
        one, two = _orientation(name_end, width, separator), _orientation(name_end + stride, width, separator)
        three = _orientation(name_end + 2 * stride, width, separator)
        four = _orientation(name_end + 3 * stride, width, separator)
        if (one | two | three | four) & ~2U or (marks and not _is_mark(name_end[3 * stride])):
            break
        one = (one | two << 8 | three << 16 | four << 24) >> 1
        memcpy(reverse + count, &one, 4)
        count, name_end = count + 4, name_end + 4 * stride
    while count < most:
        digits = last_digits(word_at(name_end - 8), 8 if nine else width)
        value, wrong, one = value_of(digits), above_nine(digits), _orientation(name_end, width, separator)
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
    cdef readonly object counts, gappy, unsigned_items
    cdef const uint8_t[::1] _data, _signed
    cdef const int64_t[:] _starts, _ends
    cdef int64_t[::1] _counts
    cdef int64_t[:, ::1] _unsigned
    cdef uint8_t[::1] _gappy
    cdef uint8_t _separator
    cdef Py_ssize_t _row, _offset

    def __init__(self, const uint8_t[::1] data, starts, ends, bytes style, has_signs=None):
        if len(starts) != len(ends) or ((starts < 8) | (ends < starts) | (ends > data.shape[0])).any():
            raise ValueError("the lists lie outside the block")
        self._data, self._starts, self._ends = data, starts, ends
        self._separator = {b"": NONE, b",": COMMA, b" ": SPACE}[style]
        self._signed = np.full(len(starts), True if has_signs is None else has_signs, np.uint8)
        self._counts = self.counts = np.zeros(len(starts), np.int64)
        self._unsigned = self.unsigned_items = np.zeros((2, len(starts)), np.int64)
        self.gappy = np.zeros(len(starts), np.bool_)
        self._gappy = self.gappy.view(np.uint8)

    @property
    def done(self):
        return self._row == self._starts.shape[0]

    cdef inline Step _step(self, Py_ssize_t at, Py_ssize_t end) noexcept nogil:
        """The step from `at` on, however it is written. Its name may be empty."""
        cdef const uint8_t* data = &self._data[0]
        cdef Py_ssize_t start = at, stop = at
        if self._separator == NONE:
            stop += 1
            while stop < end and not _is_mark(data[stop]):
                stop += 1
            return Step(at + 1, stop, stop, data[at] == BACKWARD, False)
        if self._separator == COMMA:  # a name may hold commas, so a separator counts only after a sign
            while start < end - 1 and _is_separator(data[start]):
                start, self._gappy[self._row] = start + 1, True
            stop = start
            while stop < end - 1 and not _ends_step(data + stop):
                stop += 1
            return Step(start, stop, stop + 2, data[stop] == MINUS, data[start - 1] == SEMICOLON)
        while stop < end and data[stop] != SPACE:
            stop += 1
        if self._signed[self._row] and stop - at > 1 and _is_sign(data[stop - 1]):
            return Step(at, stop - 1, stop + 1, data[stop - 1] == MINUS, False)
        if self._signed[self._row] and stop > at and not self._unsigned[1, self._row]:
            self._unsigned[0, self._row], self._unsigned[1, self._row] = at, stop
        return Step(at, stop, stop + 1, False, False)

    def fill(self, int32_t[::1] ids, uint8_t[::1] reverse, uint8_t[::1] jump=None, int64_t[:, ::1] names=None):
        cdef Py_ssize_t room = ids.shape[0], filled = 0, width = 0, at, end, count, before, stride
        cdef bint has_extras = jump is not None and names is not None, needs_extras = False
        if reverse.shape[0] < room or (
            has_extras and (names.shape[0] != 2 or min(jump.shape[0], names.shape[1]) < room)
        ):
            raise ValueError("the columns differ in length")
        cdef const uint8_t[::1] data = self._data
        cdef uint8_t separator = self._separator
        cdef int32_t number
        cdef Step step
        with nogil:
            while self._row < self._starts.shape[0] and filled < room and not needs_extras:
                at, end, before = self._starts[self._row] + self._offset, self._ends[self._row], filled
                while at < end and filled < room:
                    if 0 < width <= MAX_RUN_WIDTH and data[at - 1] != SEMICOLON and self._signed[self._row]:
                        stride = width + 1 + (separator != NONE)
                        count = min((end - at - 1) // stride, room - filled)
                        # Constant arguments, so that the compiler makes a loop for each case.
                        if width == 9:
                            count = _run(&data[at], count, 9, separator, True, &ids[filled], &reverse[filled])
                        elif separator == NONE:
                            count = _run(&data[at], count, width, NONE, False, &ids[filled], &reverse[filled])
                        else:
                            count = _run(&data[at], count, width, separator, False, &ids[filled], &reverse[filled])
                        at, filled = at + count * stride, filled + count
                        if filled == room:
                            break

                    step = self._step(at, end)
                    if step.end == step.start:
                        self._gappy[self._row] = True
                    else:
                        number = own_id(&data[0], step.end, step.end - step.start)
                        if number < 0 or step.jump:
                            if not has_extras:
                                needs_extras = True
                                break
                            jump[filled] = step.jump and self._counts[self._row] + filled - before > 0
                            if number < 0:
                                names[0, filled], names[1, filled] = step.start, step.end
                        width = 0 if number < 0 else step.end - step.start
                        ids[filled], reverse[filled] = number, step.backward
                        filled += 1
                    at = step.following
                self._counts[self._row] += filled - before
                self._row, self._offset = self._row + (at >= end), at - self._starts[self._row] if at < end else 0
        return filled, needs_extras
