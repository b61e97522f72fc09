# Eight bytes at a time. A word's first byte is its lowest. The caller vouches that all eight are in bounds.

from libc.stdint cimport uint8_t, uint64_t
from libc.string cimport memcpy

cdef extern from *:
    int lowest_bit "__builtin_ctzll" (uint64_t) nogil
    void prefetch "__builtin_prefetch" (const void*) nogil


cdef inline uint64_t every_byte(uint8_t value) noexcept nogil:
    return value * 0x0101010101010101ULL


cdef inline uint64_t word_at(const uint8_t* at) noexcept nogil:
    cdef uint64_t word
    memcpy(&word, at, 8)
    return word


cdef inline uint64_t last_digits(uint64_t word, Py_ssize_t count) noexcept nogil:
    """The last `count` (1 to 8) bytes as digit values, after zeros: b"xx,+1234", 4 -> [0, 0, 0, 0, 1, 2, 3, 4]."""
    return (word ^ every_byte(48)) & (~0ULL << (64 - 8 * count))


cdef inline uint64_t above_nine(uint64_t digits) noexcept nogil:
    """Zero if every byte is a digit's value. Else its lowest bit is in the first byte that is not."""
    return ((digits + every_byte(118)) | digits) & every_byte(128)


cdef inline uint64_t value_of(uint64_t digits) noexcept nogil:
    """[0, 0, 0, 0, 1, 2, 3, 4] -> 1234. Each product adds a lane's first half, times a power of ten, to its second."""
    digits = (digits * 2561ULL >> 8) & 0x00FF00FF00FF00FFULL
    digits = (digits * 6553601ULL >> 16) & 0x0000FFFF0000FFFFULL
    return digits * 42949672960001ULL >> 32
