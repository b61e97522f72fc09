"""The loop that writes steps as text."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from gfarrow.scan.words cimport eight_digits, every_byte, put_number, word_at

import numpy as np

from gfarrow.core.arrays import allocate, offsets_and_bytes

cdef enum:
    STAR = 42
    PLUS = 43
    COMMA = 44
    ZERO = 48
    SEMICOLON = 59
    FORWARD = 62
    SPARE = 8  # a number is written as a whole word


cdef uint32_t[1000] LAST_THREE = [(eight_digits(number) | every_byte(ZERO)) >> 40 for number in range(1000)]


cdef inline uint8_t* _put_text(
    uint8_t* out, const uint8_t[::1] text, const int64_t[::1] offsets, Py_ssize_t row
) noexcept nogil:
    cdef Py_ssize_t size = offsets[row + 1] - offsets[row]
    if size:
        memcpy(out, &text[offsets[row]], size)
    return out + size


def written_steps(openings, closings, bounds, marked, ids, reverse, jump, text_names):
    if not len(openings) == len(closings) == len(marked) == len(bounds) - 1:
        raise ValueError("the lines' columns differ in length")
    if not len(ids) == len(reverse) == len(jump) == bounds[len(marked)] or bounds[0] or (np.diff(bounds) < 0).any():
        raise ValueError("the steps are not those of these lines")
    if -int(ids.min(initial=0)) > len(text_names):
        raise ValueError("a step has an id that has no name")
    cdef const int64_t[::1] opening_offsets, closing_offsets, name_offsets, first = bounds
    cdef const uint8_t[::1] opening_text, closing_text, name_text
    opening_offsets, opening_text = offsets_and_bytes(openings)
    closing_offsets, closing_text = offsets_and_bytes(closings)
    name_offsets, name_text = offsets_and_bytes(text_names)
    cdef const int32_t[::1] segment = ids
    cdef const uint8_t[::1] has_marks = marked.view(np.uint8)
    cdef const uint8_t[::1] backward = reverse.view(np.uint8), jumped = jump.view(np.uint8)
    cdef Py_ssize_t row, step, rows = has_marks.shape[0], size = len(ids) * (len(str(ids.max(initial=0))) + 2)
    if name_offsets.shape[0] > 1:
        with nogil:
            for step in range(segment.shape[0]):
                if segment[step] < 0:
                    size += name_offsets[~segment[step] + <int64_t>1] - name_offsets[~segment[step]]

    text = allocate(size + opening_text.shape[0] + closing_text.shape[0] + rows + SPARE, np.uint8)
    offsets = np.zeros(rows + 1, np.int64)
    cdef uint8_t[::1] whole = text
    cdef int64_t[::1] ends = offsets
    cdef uint8_t* out = &whole[0]
    cdef uint8_t* end
    cdef bint marks
    cdef int32_t segment_id, turn
    # Neighbouring ids mostly differ in their last three digits alone, so the `leading` ones of `base` are used again.
    cdef uint32_t base = 0
    cdef uint64_t leading = 0
    cdef Py_ssize_t start, stop, width = 0
    with nogil:
        for row in range(rows):
            out, marks = _put_text(out, opening_text, opening_offsets, row), has_marks[row]
            if first[row] == first[row + 1]:
                out[0], out = STAR, out + 1
            start, stop = first[row], first[row + 1]
            for step in range(start, stop):
                segment_id, turn = segment[step], 2 * backward[step]
                if marks:
                    out[0], out = FORWARD - turn, out + 1
                elif step > start:
                    out[0], out = SEMICOLON if jumped[step] else COMMA, out + 1
                if segment_id < 0:
                    out = _put_text(out, name_text, name_offsets, ~segment_id)
                elif <uint32_t>segment_id - base < 1000 and base:
                    memcpy(out, &leading, 8)
                    memcpy(out + width, &LAST_THREE[segment_id - base], 4)
                    out += width + 3
                else:
                    base = <uint32_t>segment_id // 1000 * 1000
                    end = put_number(out, segment_id)
                    leading, width, out = word_at(out), end - out - 3, end
                if not marks:
                    out[0], out = PLUS + turn, out + 1
            out = _put_text(out, closing_text, closing_offsets, row)
            ends[row + 1] = out - &whole[0]
    return offsets, text[: offsets[rows]]
