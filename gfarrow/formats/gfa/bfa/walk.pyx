"""Where records begin. Nothing marks that: each begins where the one before it ends."""

from collections import namedtuple

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t

from gfarrow.formats.gfa.bfa.layout import ELEMENT_SIZES, VALUE_SIZES

Walk = namedtuple("Walk", ["bounds", "fields", "tags"])

cdef enum Outcome:
    COMPLETE
    SHORT_FIELD
    SHORT_TAG_LIST
    SHORT_TAG
    UNKNOWN_TYPE
    UNKNOWN_ELEMENT_TYPE


class Damage(Exception):
    def __init__(self, at, cause):
        self.at, self.cause = at, cause


class Unfinished(Exception):
    def __init__(self, at, what, size):
        self.at, self.what, self.size = at, what, size


def walk(const uint8_t[::1] data, int64_t start, section, int64_t most, int64_t reach):
    """The record at `start`, and the complete ones that follow within `reach` bytes, up to `most` in all.

    Only the first record's fault is raised. The next walk starts at any later one, and meets it then.
    """
    if not 0 <= start <= data.shape[0] or most < 1:
        raise ValueError("no record to walk")
    cdef Walker walker = Walker(data, section)
    cdef int64_t count = walker.records(start, most, reach)  # once to count, and once to fill arrays of that size
    if not count:
        raise walker.error(section)
    places, tags = np.empty((len(section.fields) + 1, count + 1), np.int64), np.empty(walker.n_tags, np.int64)
    walker.places, walker.tags = places, tags
    walker.records(start, count, reach)
    places[0, count] = walker.at
    return Walk(places[0], list(places[:, :count]), tags)


@cython.final
cdef class Walker:
    """Every read is preceded by a `fits` of its bytes, and every write by a look at its array's size."""

    cdef const uint8_t[::1] data
    cdef const int64_t[:, ::1] fields
    cdef const int64_t[::1] value_sizes, element_sizes
    cdef int64_t[:, ::1] places
    cdef int64_t[::1] tags
    cdef int64_t at, stop, n_tags, field, size
    cdef Outcome outcome

    def __init__(self, data, section):
        self.data, self.value_sizes, self.element_sizes = data, VALUE_SIZES, ELEMENT_SIZES
        fields = [(field.bits, field.counted, field.signed) for field in section.fields]
        self.fields = np.array(fields, np.int64).reshape(-1, 3)
        self.places, self.tags = np.empty((0, 0), np.int64), np.empty(0, np.int64)

    cdef int64_t records(self, int64_t start, int64_t most, int64_t reach) noexcept:
        cdef int64_t count = 0, n_tags = 0
        self.at, self.stop, self.n_tags = start, self.data.shape[0], 0
        with nogil:
            while count < most:
                self.outcome = self.record(count)
                if self.outcome != COMPLETE:
                    break
                if not count and self.fits(reach):
                    self.stop = self.at + reach
                count, n_tags = count + 1, self.n_tags
        self.n_tags = n_tags
        return count

    cdef inline Outcome record(self, int64_t row) noexcept nogil:
        cdef int64_t field, count
        cdef Outcome outcome
        for field in range(self.fields.shape[0]):
            self.note(field, row)
            if not self.skip(self.field_size(field)):
                self.field = field
                return SHORT_FIELD
        self.note(self.fields.shape[0], row)
        count = self.count_at(0)
        if not self.fits(4 + 4 * count):
            return SHORT_TAG_LIST
        self.at += 4
        for _ in range(count):
            if self.n_tags < self.tags.shape[0]:
                self.tags[self.n_tags] = self.at
            self.n_tags += 1
            outcome = self.tag()
            if outcome != COMPLETE:
                return outcome
        return COMPLETE

    cdef inline int64_t field_size(self, int64_t field) noexcept nogil:
        cdef int64_t bits = self.fields[field, 0], count = self.count_at(0)
        if not self.fields[field, 1]:
            return bits // 8
        if self.fields[field, 2] and <int32_t>count < 0:
            count = -<int64_t><int32_t>count
        return 4 + (count * bits + 7) // 8

    cdef inline Outcome tag(self) noexcept nogil:
        if not self.fits(4):
            return SHORT_TAG
        cdef uint8_t kind = self.data[self.at + 2], element = self.data[self.at + 3]
        cdef int64_t size = 4
        if self.value_sizes[kind]:
            size = 3 + self.value_sizes[kind]
        elif kind == c"Z" or kind == c"J":
            while self.fits(size) and self.data[self.at + size - 1]:
                size += 1
        elif kind == c"H":
            size = 7 + self.count_at(3)
        elif kind != c"B":
            return UNKNOWN_TYPE
        elif self.element_sizes[element]:
            size = 8 + self.count_at(4) * self.element_sizes[element]
        else:
            return UNKNOWN_ELEMENT_TYPE
        return COMPLETE if self.skip(size) else SHORT_TAG

    cdef inline bint fits(self, int64_t size) noexcept nogil:
        self.size = size
        return size <= self.stop - self.at

    cdef inline bint skip(self, int64_t size) noexcept nogil:
        if not self.fits(size):
            return False
        self.at += size
        return True

    cdef inline int64_t count_at(self, int64_t offset) noexcept nogil:
        """The uint32 that far ahead, or 0 if it is not all there."""
        cdef int64_t at = self.at + offset
        if not self.fits(offset + 4):
            return 0
        return self.data[at] | self.data[at + 1] << 8 | self.data[at + 2] << 16 | <uint32_t>self.data[at + 3] << 24

    cdef inline void note(self, int64_t field, int64_t row) noexcept nogil:
        if row < self.places.shape[1]:
            self.places[field, row] = self.at

    cdef error(self, section):
        if self.outcome == UNKNOWN_TYPE:
            return Damage(self.at + 2, f"a tag has the unknown type {ascii(chr(self.data[self.at + 2]))}")
        if self.outcome == UNKNOWN_ELEMENT_TYPE:
            return Damage(self.at + 3, f"an array has the unknown element type {ascii(chr(self.data[self.at + 3]))}")
        if self.outcome == SHORT_FIELD:
            return Unfinished(self.at, f"its {section.fields[self.field].what}", self.size)
        return Unfinished(self.at, "a tag" if self.outcome == SHORT_TAG else "its list of tags", self.size)
