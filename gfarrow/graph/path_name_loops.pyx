"""The parser of path names. It finds where their parts lie, and copies nothing."""

from libc.stdint cimport int64_t, uint8_t
from libc.string cimport memchr, memcmp, memcpy

from gfarrow.scan.words cimport number_before

import numpy as np

cdef enum:
    NONE = -1
    MAX_DIGITS = 18
    MAX_RANGES = 8  # so that their sum fits 64 bits
    MAX_POSITION_SIZE = 23  # with its commas

cdef struct Text:
    int64_t start, end

cdef struct Parts:
    Text sample, contig, stem, haplotype_word
    int64_t haplotype, seq_start, seq_end

cdef struct Number:
    int64_t value, start


cdef inline int64_t _digits(const uint8_t* text, int64_t start, int64_t end) noexcept nogil:
    return number_before(text, end, end - start) if end - start <= MAX_DIGITS else NONE


cdef inline int64_t _after_hash(const uint8_t* text, int64_t start, int64_t end) noexcept nogil:
    """The place after the first `#`, or NONE."""
    cdef const uint8_t* found = <const uint8_t*>memchr(text + start, c'#', end - start)
    return found - text + 1 if found else NONE


cdef inline bint _is(const uint8_t* text, Text part, const char* word, int64_t size) noexcept nogil:
    return part.end - part.start == size and memcmp(text + part.start, word, size) == 0


cdef inline int64_t _digits_start(const uint8_t* text, int64_t low, int64_t end) noexcept nogil:
    while end > low and c'0' <= text[end - 1] <= c'9':
        end -= 1
    return end


cdef Number _last_number(const uint8_t* text, int64_t low, int64_t end, bint commas) noexcept nogil:
    """The number that ends at `end`: `1200`, or with `commas` also `1,200`. Its value is NONE if there is none."""
    cdef int64_t start = _digits_start(text, low, end), value = _digits(text, start, end), scale = 1, stop = end
    while commas and start > low and text[start - 1] == c',':
        if stop - start != 3:
            return Number(NONE, start)
        stop = start - 1
        start, scale = _digits_start(text, low, stop), 1000 * scale
        if not 0 < stop - start <= 3 or end - start > MAX_POSITION_SIZE:
            return Number(NONE, start)
        value += scale * _digits(text, start, stop)
    return Number(value, start)


cdef bint _take_range(const uint8_t* text, Parts* parts) noexcept nogil:
    """Takes `:5-9`, `[5-9]` or `[5]` from the end of the stem. The ranges after it count from its start."""
    cdef int64_t low = parts.stem.start + 1, end = parts.stem.end
    if end <= low:
        return False
    cdef bint bracket = text[end - 1] == c']'
    cdef Number first = _last_number(text, low, end - bracket, not bracket), last = Number(NONE, 0)
    if first.value != NONE and first.start > low and text[first.start - 1] == c'-':
        first, last = _last_number(text, low, first.start - 1, not bracket), first
    elif not bracket:
        return False
    if first.value == NONE or first.start <= low or text[first.start - 1] != (c'[' if bracket else c':'):
        return False
    if parts.seq_start == NONE:
        parts.seq_start, parts.seq_end = first.value, last.value
    else:
        _shift(parts, first.value)
    parts.stem.end = first.start - 1
    return True


cdef inline void _shift(Parts* parts, int64_t origin) noexcept nogil:
    parts.seq_start = origin + max(parts.seq_start, 0)
    if parts.seq_end != NONE:
        parts.seq_end += origin


cdef int64_t _haplotype(const uint8_t* text, Text label) noexcept nogil:
    """`2`, `h2`, `hap2` or `Haplotype2` -> 2."""
    cdef int64_t at, digits = _digits_start(text, label.start, label.end), size = digits - label.start
    cdef const char* word = b"haplotype"
    if size not in (0, 1, 3, 9):
        return NONE
    for at in range(size):
        if text[label.start + at] | 32 != word[at]:
            return NONE
    return _digits(text, digits, label.end)


cdef Parts _parts(const uint8_t* text, int64_t start, int64_t end) noexcept nogil:
    cdef Text nothing = Text(start, start), label
    cdef Parts parts
    parts.sample = parts.contig = parts.stem = parts.haplotype_word = label = nothing
    parts.haplotype = parts.seq_start = parts.seq_end = NONE
    parts.stem.end = end
    cdef int ranges = 0
    while ranges < MAX_RANGES and _take_range(text, &parts):
        ranges += 1
    end = parts.stem.end
    cdef int64_t second = _after_hash(text, start, end), third = NONE
    if second != NONE:
        third = _after_hash(text, second, end)
    if second in (NONE, start + 1, end) or third in (second + 1, end):  # one field, or an empty one
        if ranges:
            parts.contig = parts.stem
        return parts

    parts.sample.end, parts.contig.start, parts.contig.end = second - 1, second, end
    cdef int64_t digits = _digits_start(text, start, end), offset = _digits(text, digits, end)
    # The exception is vg's sample#contig#start.
    if third != NONE and not (digits == third and _is(text, Text(second, min(second + 3, end)), b"chr", 3)):
        label.start, label.end, parts.contig.start = second, third - 1, third
    if offset != NONE and digits > parts.contig.start + 1 and text[digits - 1] == c'#':
        parts.stem.end = parts.contig.end = digits - 1
        _shift(&parts, offset)
    parts.haplotype = _haplotype(text, label) if label.end > label.start else 0
    if parts.haplotype == NONE:
        parts.haplotype_word = label
    if _is(text, parts.sample, b"*", 1) or _is(text, parts.sample, b"_gbwt_ref", 9):
        parts.sample = nothing
    return parts


def name_parts(const int64_t[::1] offsets, const uint8_t[::1] text):
    cdef Py_ssize_t row, rows = offsets.shape[0] - 1
    result = np.empty((rows, sizeof(Parts) // sizeof(int64_t)), np.int64)
    cdef int64_t[:, ::1] out = result
    cdef const uint8_t* names = &text[0] if text.shape[0] else <const uint8_t*>b""
    cdef Parts parts
    with nogil:
        for row in range(rows):
            if not 0 <= offsets[row] <= offsets[row + 1] <= text.shape[0]:
                with gil:
                    raise ValueError("the offsets of the names are not in order")
            parts = _parts(names, offsets[row], offsets[row + 1])
            memcpy(&out[row, 0], &parts, sizeof(Parts))
    return result
