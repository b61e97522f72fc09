"""The loops over alignments' steps and tags. Alignment r has the steps from `offsets[r]` up to `offsets[r + 1]`."""

from libc.stdint cimport int32_t, int64_t, uint8_t

from gfarrow.graph.adjacency cimport Adjacency

import numpy as np

from gfarrow.core.batches import check_offsets

# Longer lengths count as unknown, so that no sum of two can wrap.
cdef int64_t LONGEST = 1LL << 60

cdef uint8_t[256] COMPLEMENT
for _byte in range(256):
    COMPLEMENT[_byte] = bytes([_byte]).translate(bytes.maketrans(b"ACGTacgt[]", b"TGCAtgca]["))[0]


def place(
    offsets_array,
    const int32_t[::1] handles,
    const int64_t[::1] starts,
    const int64_t[::1] ends,
    const int64_t[::1] lengths,
    Adjacency adjacency not None,
    const int64_t[::1] overlaps,
):
    cdef Py_ssize_t row, step, rows = min(starts.shape[0], ends.shape[0])
    check_offsets(offsets_array, rows, handles.shape[0])
    cdef const int64_t[::1] offsets = offsets_array
    all_links, all_spans = np.empty(handles.shape[0], np.int32), np.empty((2, handles.shape[0]), np.int64)
    all_totals = np.empty(rows, np.int64)
    cdef int32_t[::1] links = all_links
    cdef int64_t[:, ::1] spans = all_spans
    cdef int64_t[::1] totals = all_totals
    cdef int64_t at, length, low, high
    cdef int32_t handle, link
    with nogil:
        for row in range(rows):
            at = 0
            for step in range(offsets[row], offsets[row + 1]):
                handle = handles[step]
                link = adjacency.link_between(handles[step - 1], handle) if step > offsets[row] else -1
                length = lengths[handle >> 1] if 0 <= handle < 2 * lengths.shape[0] else -1
                links[step], low, high = link, 0, 0
                if not (0 <= length < LONGEST and 0 <= at < LONGEST):
                    at = -1
                else:
                    if 0 <= link < overlaps.shape[0]:
                        at -= min(max(overlaps[link], 0), at)
                    low = min(max(starts[row], at) - at, length)
                    high = max(min(max(ends[row], at) - at, length), low)
                    if handle & 1:
                        low, high = length - high, length - low
                    at += length
                spans[0, step], spans[1, step] = low, high
            totals[row] = at
    return all_links, all_spans[0], all_spans[1], all_totals


def add_up(int64_t[:, ::1] tallies, offsets_array, const int32_t[::1] keys, const int64_t[::1] amounts, int64_t first):
    cdef Py_ssize_t row, step, rows = len(offsets_array) - 1
    check_offsets(offsets_array, rows, min(keys.shape[0], amounts.shape[0]))
    if tallies.shape[1] != 3:
        raise ValueError("a tally has three columns")
    cdef const int64_t[::1] offsets = offsets_array
    cdef int32_t key
    with nogil:
        for row in range(rows):
            for step in range(offsets[row], offsets[row + 1]):
                key = keys[step]
                if 0 <= key < tallies.shape[0] and amounts[step] > 0:
                    tallies[key, 0] += tallies[key, 2] != first + row + 1
                    tallies[key, 1] = min(tallies[key, 1] + amounts[step], 4 * LONGEST)
                    tallies[key, 2] = first + row + 1


cdef inline bint is_digit(uint8_t byte) noexcept nogil:
    return c'0' <= byte <= c'9'


cdef inline bint is_letter(uint8_t byte) noexcept nogil:
    return c'a' <= byte | 32 <= c'z'


cdef inline int64_t next_difference(const uint8_t[::1] text, int64_t at, int64_t end, int64_t* bases) noexcept nogil:
    """Where the `cs` operation at `at` ends, or -1 if none starts there."""
    cdef uint8_t kind = text[at]
    cdef int64_t letters = 0, digits = 0, number = 0
    at += 1
    while at < end:
        if is_letter(text[at]):
            letters += 1
        elif is_digit(text[at]):
            digits, number = digits + 1, 10 * number + (text[at] - c'0') if digits < 17 else number
        elif text[at] != c'[' and text[at] != c']':
            break
        at += 1
    if kind == c':' or kind == c'~':
        bases[0] = number
        return at if 0 < digits <= 17 and letters == (4 if kind == c'~' else 0) else -1
    bases[0] = 1 if kind == c'*' else letters
    if kind == c'*':
        return at if letters == 2 and not digits else -1
    return at if (kind == c'+' or kind == c'-' or kind == c'=') and letters and not digits else -1


def difference_sums(const uint8_t[::1] text, const int64_t[::1] starts, const int64_t[::1] ends):
    cdef Py_ssize_t row, rows = min(starts.shape[0], ends.shape[0])
    result = np.empty((2, rows), np.int64)
    cdef int64_t[:, ::1] sums = result
    cdef int64_t at, end, on_query, on_path, bases = 0
    cdef uint8_t kind
    with nogil:
        for row in range(rows):
            at, end, on_query, on_path = max(starts[row], 0), min(ends[row], text.shape[0]), 0, 0
            while 0 <= at < end:
                kind = text[at]
                at = next_difference(text, at, end, &bases)
                on_query = min(on_query + (0 if kind == c'-' or kind == c'~' else bases), LONGEST)
                on_path = min(on_path + (0 if kind == c'+' else bases), LONGEST)
            sums[0, row], sums[1, row] = on_query if at >= 0 else -1, on_path if at >= 0 else -1
    return result[0], result[1]


def turn(
    const uint8_t[::1] text, uint8_t[::1] out, const int64_t[::1] starts, const int64_t[::1] ends, bint differences
):
    cdef Py_ssize_t row
    cdef int64_t at, stop, low, end, to, index, bases = 0
    cdef uint8_t kind
    with nogil:
        for row in range(min(starts.shape[0], ends.shape[0])):
            at = low = max(starts[row], 0)
            end = min(ends[row], text.shape[0], out.shape[0])
            while at < end:
                kind, stop = text[at], at
                if differences:
                    stop = next_difference(text, at, end, &bases)
                else:
                    while stop < end and is_digit(text[stop]):
                        stop += 1
                    stop = stop + 1 if at < stop < end else -1
                if stop < 0:
                    for index in range(low, end):
                        out[index] = text[index]
                    break
                to = low + end - stop
                for index in range(stop - at):
                    if not differences or not index or is_digit(text[at + index]):
                        out[to + index] = text[at + index]
                    else:
                        out[to + index] = COMPLEMENT[text[at + index if kind == c'*' else stop - index]]
                at = stop
