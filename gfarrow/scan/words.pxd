# Eight bytes at a time. A word's first byte is its lowest. The caller vouches that all eight are in bounds.

from libc.stdint cimport INT32_MAX, INT64_MAX, int32_t, int64_t, uint8_t, uint64_t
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


cdef inline int64_t number_before(const uint8_t* data, Py_ssize_t end, Py_ssize_t size) noexcept nogil:
    """The value of the `size` bytes before `data[end]`, or -1 unless they are digits that fit in 63 bits."""
    cdef uint64_t low, high, value = 0
    cdef Py_ssize_t at
    if not 0 < size <= 19:
        return -1
    if size <= 8 <= end:
        low = last_digits(word_at(data + end - 8), size)
        return -1 if above_nine(low) else <int64_t>value_of(low)
    if size <= 16 <= end:
        low, high = last_digits(word_at(data + end - 8), 8), last_digits(word_at(data + end - 16), size - 8)
        return -1 if above_nine(low) | above_nine(high) else <int64_t>(value_of(high) * 100000000 + value_of(low))
    for at in range(end - size, end):
        if <uint8_t>(data[at] - 48) > 9:
            return -1
        value = 10 * value + (data[at] - 48)
    return <int64_t>value if value <= <uint64_t>INT64_MAX else -1


cdef inline int32_t own_id(const uint8_t* data, Py_ssize_t end, Py_ssize_t size) noexcept nogil:
    """The number that the name of `size` bytes before `data[end]` is, or -1 if it is text: b"12" -> 12, b"012" -> -1."""
    if not 0 < size <= 10 or (size > 1 and <uint8_t>(data[end - size] - 49) > 8):
        return -1
    cdef int64_t value = number_before(data, end, size)
    return <int32_t>value if value <= INT32_MAX else -1


cdef inline uint64_t eight_digits(uint64_t value) noexcept nogil:
    """1234 -> bytes [0, 0, 0, 0, 1, 2, 3, 4]. Each product divides all lanes at once, by 100 and then by 10."""
    cdef uint64_t lanes = value // 10000 | value % 10000 << 32
    cdef uint64_t high = (lanes * 10486 >> 20) & 0x0000007F0000007FULL
    lanes = high | (lanes - 100 * high) << 16
    high = (lanes * 103 >> 10) & 0x000F000F000F000FULL
    return high | (lanes - 10 * high) << 8


cdef inline uint8_t* put_digits(uint8_t* out, uint64_t value, bint padded) noexcept nogil:
    """A number below 10^8, with its leading zeros if `padded`."""
    cdef uint64_t digits = eight_digits(value)
    cdef int zeros = 0 if padded else lowest_bit(digits | 1ULL << 56) >> 3
    digits = (digits | every_byte(48)) >> 8 * zeros
    memcpy(out, &digits, 8)
    return out + 8 - zeros


cdef inline uint8_t* put_number(uint8_t* out, uint64_t value) noexcept nogil:
    """Writes a number in decimal, and returns its end. It writes whole words, so up to 7 bytes past that end."""
    if value < 100000000:
        return put_digits(out, value, False)
    cdef uint64_t high = value // 100000000
    if high < 10:
        out[0], out = 48 + high, out + 1
    elif high < 100000000:
        out = put_digits(out, high, False)
    else:
        out = put_digits(put_digits(out, high // 100000000, False), high % 100000000, True)
    return put_digits(out, value % 100000000, True)
