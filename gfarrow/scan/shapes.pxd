# What a field looks like, as far as its size and first bytes tell.

from libc.stdint cimport uint8_t

cdef enum:
    IS_EMPTY = 1
    IS_STAR = 2
    IS_TAG = 4
    HAS_DIGIT_FIRST = 8


cdef inline uint8_t shape_of(const uint8_t* field, Py_ssize_t size) noexcept nogil:
    if not size:
        return IS_EMPTY
    if size >= 5 and field[2] == c':' and field[4] == c':':
        return IS_TAG
    return IS_STAR * ((size == 1) & (field[0] == c'*')) | HAS_DIGIT_FIRST * (<uint8_t>(field[0] - c'0') <= 9)
