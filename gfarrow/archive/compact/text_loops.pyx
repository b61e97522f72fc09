"""Bases at two bits each, and tags as columns."""

from libc.stdint cimport int64_t, uint8_t, uint64_t
from libc.string cimport memchr, memcmp, memcpy

import numpy as np

from gfarrow.core.batches import check_offsets

cdef uint8_t CODES[256]
cdef uint8_t QUADS[1024]
for _byte in range(256):
    CODES[_byte] = b"ACGT".find(_byte) & 7
    for _place in range(4):
        QUADS[4 * _byte + _place] = b"ACGT"[_byte >> 6 - 2 * _place & 3]


def only_bases(const int64_t[::1] offsets, const uint8_t[::1] text):
    check_offsets(offsets, offsets.shape[0] - 1, text.shape[0])
    result = np.empty(offsets.shape[0] - 1, np.uint8)
    cdef uint8_t[::1] only = result
    cdef Py_ssize_t row, place
    cdef uint8_t codes
    with nogil:
        for row in range(only.shape[0]):
            codes = 0
            for place in range(offsets[row], offsets[row + 1]):
                codes |= CODES[text[place]]
            only[row] = codes < 4
    return result.view(np.bool_)


def strands(const int64_t[::1] offsets, const uint8_t[::1] text):
    check_offsets(offsets, offsets.shape[0] - 1, text.shape[0])
    result = np.zeros(offsets.shape[0] - 1, np.uint8)
    cdef uint8_t[::1] turned = result
    cdef int bits = (text.shape[0] // 8 + 1).bit_length()
    # A sixteenth of the 24-mers, each with the last value that had it: twice its row, plus 1 if it was reversed there.
    cdef uint64_t[:, ::1] seen = np.zeros((1 << bits, 2), np.uint64)
    cdef uint64_t forward, backward, code, hash, last
    cdef Py_ssize_t row, place, slot, sampled = 0, repeated = 0
    cdef Py_ssize_t votes[2]
    with nogil:
        for row in range(turned.shape[0]):
            forward = backward = votes[0] = votes[1] = 0
            for place in range(offsets[row], offsets[row + 1]):
                code = CODES[text[place]] & 3
                forward, backward = (forward << 2 | code) & 0xFFFFFFFFFFFFULL, backward >> 2 | (code ^ 3) << 46
                hash = (min(forward, backward) + 1) * 0x9E3779B97F4A7C15ULL
                if hash >> 60 or place < offsets[row] + 23:
                    continue
                slot, code = hash >> 60 - bits, backward < forward
                last, sampled = seen[slot, 1], sampled + 1
                if seen[slot, 0] == hash:
                    if <Py_ssize_t>(last >> 1) == row:
                        repeated += last & 1 == code
                    else:
                        votes[last & 1 ^ code ^ turned[last >> 1]] += 1
                seen[slot, 0], seen[slot, 1] = hash, 2 * row + code
            turned[row] = votes[1] > votes[0] + 1
            repeated += votes[turned[row]]
    return result.view(np.bool_), repeated / <double>max(sampled, 1)


def packed(const int64_t[::1] offsets, const uint8_t[::1] text):
    check_offsets(offsets, offsets.shape[0] - 1, text.shape[0])
    ends = np.cumsum((np.diff(offsets) + 3) // 4)
    result = np.empty(ends[len(ends) - 1] if len(ends) else 0, np.uint8)
    cdef uint8_t[::1] data = result
    cdef Py_ssize_t block, place, stop, rest, done = 0
    with nogil:
        for block in range(offsets.shape[0] - 1):
            place, stop = offsets[block], offsets[block + 1]
            while place + 4 <= stop:
                data[done] = (
                    CODES[text[place]] << 6 | CODES[text[place + 1]] << 4
                    | CODES[text[place + 2]] << 2 | CODES[text[place + 3]]
                )
                place, done = place + 4, done + 1
            if place < stop:
                data[done] = 0
                for rest in range(stop - place):
                    data[done] |= CODES[text[place + rest]] << 6 - 2 * rest
                done += 1
    return np.append(0, ends), result


def unpacked(const int64_t[::1] sizes, const uint8_t[::1] data):
    counts = np.asarray(sizes)
    if (counts < 0).any() or (counts > 4 * data.shape[0]).any() or ((counts + 3) // 4).sum() != data.shape[0]:
        raise ValueError("the lengths are not those of the packed bases")
    result = np.empty(counts.sum() + 4, np.uint8)
    cdef uint8_t[::1] text = result
    cdef Py_ssize_t block, quad, place = 0, done = 0
    with nogil:
        for block in range(sizes.shape[0]):
            for quad in range((sizes[block] + 3) // 4):
                memcpy(&text[done + 4 * quad], &QUADS[4 * data[place]], 4)
                place += 1
            done += sizes[block]
    return result[:done]


def take_tag(
    const uint8_t[::1] text,
    int64_t[::1] cursors,
    const int64_t[::1] ends,
    const uint8_t[::1] prefix,
    bint integer,
    const int64_t[::1] required,
):
    cdef Py_ssize_t row, start, stop, place, rows = cursors.shape[0], size = prefix.shape[0]
    if not size or ends.shape[0] != rows or (required is not None and required.shape[0] != rows):
        raise ValueError("each row needs a cursor and an end")
    if rows and (np.min(cursors) < 0 or np.max(ends) > text.shape[0]):
        raise ValueError("the rows lie outside the text")
    all_found, all_values = np.zeros(rows, np.uint8), np.zeros(rows, np.int64)
    cdef uint8_t[::1] found = all_found
    cdef int64_t[::1] values = all_values
    cdef int64_t value
    cdef bint negative, checked = required is not None
    cdef const uint8_t* tab
    with nogil:
        for row in range(rows):
            start = cursors[row] + size
            if start > ends[row] or memcmp(&text[cursors[row]], &prefix[0], size):
                continue
            tab = <const uint8_t*>memchr(&text[start - 1], 9, ends[row] - start + 1)
            stop = tab - &text[0] if tab else ends[row]
            value = stop - start
            if integer:
                negative = start < stop and text[start] == 45
                place, value = start + negative, 0
                # Only a number that would be written the same way again.
                if not 0 < stop - place <= 18 or (text[place] == 48 and stop - start > 1):
                    continue
                while place < stop and 48 <= text[place] <= 57:
                    value, place = 10 * value + text[place] - 48, place + 1
                value = -value if negative else value
                if place < stop or (checked and value != required[row]):
                    continue
            found[row], values[row], cursors[row] = True, value, stop + 1
    return all_found.view(np.bool_), all_values


def number_suffixes(const int64_t[::1] offsets, const uint8_t[::1] text):
    check_offsets(offsets, offsets.shape[0] - 1, text.shape[0])
    all_digits, all_values = np.empty((2, offsets.shape[0] - 1), np.int64)
    cdef int64_t[::1] digits = all_digits, values = all_values
    cdef Py_ssize_t row, place, stop
    cdef int64_t value
    with nogil:
        for row in range(digits.shape[0]):
            place = stop = offsets[row + 1]
            while place > max(offsets[row], stop - 18) and 48 <= text[place - 1] <= 57:
                place -= 1
            while place < stop - 1 and text[place] == 48:
                place += 1
            digits[row], value = stop - place, 0
            while place < stop:
                value, place = 10 * value + text[place] - 48, place + 1
            values[row] = value
    return all_digits, all_values
