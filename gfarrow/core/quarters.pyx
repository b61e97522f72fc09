"""Bases in a quarter of a byte each.

Text is taken in groups of 64 letters. Byte i of a group's 16 holds its letters i, i + 16, i + 32 and i + 48, so that
neither loop moves anything sideways, and the compiler does 16 at once. Bits 1 and 2 tell A, C, T and G apart. A group
with any other letter is also kept as written.
"""

from libc.stdint cimport int64_t, uint8_t, uint64_t
from libc.string cimport memcpy, memset

import numpy as np

from gfarrow.core.arrays import allocate

cdef enum:
    LETTERS = 64
    BYTES = 16
    STAGE = 16 * LETTERS
    A = 65
    T = 84

cdef struct Written:
    int64_t group
    uint8_t[LETTERS] letters

cdef struct Output:
    uint8_t* codes
    Written* written
    Py_ssize_t groups, count, room


cdef inline uint8_t _base(uint8_t code) noexcept nogil:
    return A + 2 * code + (-(code == 2) & T - A - 4)


cdef inline Output _with_groups(Output out, const uint8_t* text, Py_ssize_t groups) noexcept nogil:
    cdef uint8_t[BYTES] codes, others
    cdef uint64_t[2] words
    cdef uint8_t letter, code, four, differences
    cdef Py_ssize_t _, lane, quarter
    for _ in range(groups):
        for lane in range(BYTES):
            four = differences = 0
            for quarter in range(4):
                letter = text[BYTES * quarter + lane]
                code = letter >> 1 & 3
                four, differences = four | code << 2 * quarter, differences | letter ^ _base(code)
            codes[lane], others[lane] = four, differences
        memcpy(out.codes + BYTES * out.groups, codes, BYTES)
        memcpy(words, others, BYTES)
        if words[0] | words[1]:
            if out.count < out.room:
                out.written[out.count].group = out.groups
                memcpy(out.written[out.count].letters, text, LETTERS)
            out.count += 1
        text, out.groups = text + LETTERS, out.groups + 1
    return out


def packed(const uint8_t[::1] data, const int64_t[:] starts, const int64_t[::1] offsets):
    cdef Py_ssize_t row, start, size, some, filled = 0, rows = starts.shape[0]
    if offsets.shape[0] != rows + 1 or offsets[0] or offsets[rows] <= 0:
        return None
    cdef Py_ssize_t total = offsets[rows], groups = (total + LETTERS - 1) // LETTERS
    result, aside = allocate(BYTES * groups, np.uint8), np.empty(sizeof(Written) * (groups // 4 + 1), np.uint8)
    cdef uint8_t[::1] codes = result, written = aside
    cdef Output out = Output(&codes[0], <Written*>&written[0], 0, 0, groups // 4)
    cdef uint8_t[STAGE] stage  # where short sequences, and the ends of long ones, are joined into groups
    with nogil:
        for row in range(rows):
            start, size = starts[row], offsets[row + 1] - offsets[row]
            if not (offsets[row] <= offsets[row + 1] <= total and 0 <= start <= data.shape[0] - size):
                raise ValueError("the sequences lie outside the text")
            while size and out.count <= out.room:
                some = min(size, STAGE - filled)
                if some == STAGE:
                    out = _with_groups(out, &data[start], STAGE // LETTERS)
                else:
                    memcpy(&stage[filled], &data[start], some)
                    filled = (filled + some) % STAGE
                    if not filled:
                        out = _with_groups(out, stage, STAGE // LETTERS)
                start, size = start + some, size - some
        memset(&stage[filled], A, STAGE - filled)
        out = _with_groups(out, stage, (filled + LETTERS - 1) // LETTERS)
    return (result, aside[: sizeof(Written) * out.count].copy()) if out.count <= out.room else None


def unpacked(const uint8_t[::1] codes, const uint8_t[::1] aside):
    cdef Py_ssize_t group, lane, quarter, row, groups = codes.shape[0] // BYTES
    result = allocate(LETTERS * groups, np.uint8)
    cdef uint8_t[::1] text = result
    cdef uint8_t[BYTES] byte
    cdef uint8_t code
    cdef Written written
    with nogil:
        for group in range(groups):
            memcpy(byte, &codes[BYTES * group], BYTES)
            for lane in range(BYTES):
                for quarter in range(4):
                    code = byte[lane] >> 2 * quarter & 3
                    text[LETTERS * group + BYTES * quarter + lane] = _base(code)
        for row in range(aside.shape[0] // <Py_ssize_t>sizeof(Written)):
            memcpy(&written, &aside[row * sizeof(Written)], sizeof(Written))
            if not 0 <= written.group < groups:
                raise ValueError("a group that was kept as written has no place")
            memcpy(&text[LETTERS * written.group], written.letters, LETTERS)
    return result
