"""A dictionary of names that is built once and searched by many threads.

Arrow's `index_in` and Polars' joins build their hash table anew for every call, which rules out searching
batch by batch.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memcmp, memset

from gfarrow.scan.words cimport prefetch, word_at

import os

import numpy as np

from gfarrow.core.arrays import allocate, offsets_and_bytes
from gfarrow.core.errors import GfarrowError

cdef enum:
    AHEAD = 32  # a power of two
    SHORT = 12

# Of a short name, as most are, its bytes; of any other its hash. A slot has a key, and in `rest` its row plus one.
cdef struct Key:
    uint64_t first, rest

cdef struct Search:
    Key key
    Py_ssize_t place

cdef struct Names:
    const int64_t* offsets
    const uint8_t* text

cdef struct Table:
    Key* slots
    Py_ssize_t room
    uint64_t hash_mask, first_factor, rest_factor

cdef extern from *:
    const uint64_t ROW "0x7FFFFFFFULL"
    const uint64_t HASHED "0x80000000ULL"

# Drawn anew in each process, so that no file can be made of names that collide. No result depends on it.
cdef uint64_t SEED = int.from_bytes(os.urandom(8), "little")


cdef inline uint64_t _mix(uint64_t value) noexcept nogil:
    value = (value ^ value >> 32) * 0x9E3779B97F4A7C15ULL
    return (value ^ value >> 29) * 0xBF58476D1CE4E5B9ULL


cdef inline Key _key(const uint8_t* name, Py_ssize_t size, uint64_t hash_mask) noexcept nogil:
    cdef uint64_t state = 0
    cdef Py_ssize_t at
    cdef bint is_short = size <= SHORT and (size == 0 or name[size - 1] != 0)  # zeros fill the rest of the key
    if size < 8:
        for at in range(size):
            state |= <uint64_t>name[at] << 8 * at
        return Key(state, 0) if is_short else Key(state & hash_mask, HASHED)
    if is_short:
        return Key(word_at(name), word_at(name + size - 8) >> 32 >> 8 * (SHORT - size) << 32)
    state = SEED + size
    for at in range(0, size - 8, 8):
        state = _mix(state ^ word_at(name + at))
    return Key(_mix(state ^ word_at(name + size - 8)) & hash_mask, HASHED)


cdef tuple _checked(names):
    """A name's bytes are read by pointer, so the offsets must be right."""
    offsets, text = offsets_and_bytes(names)
    if offsets[0] or offsets[len(names)] != len(text) or (offsets[1:] < offsets[: len(names)]).any():
        raise ValueError("the offsets of the names are not in order")
    return offsets, text if len(text) else np.zeros(1, np.uint8)


@cython.final
cdef class NameIndex:
    cdef readonly object first
    cdef const int64_t[::1] _offsets
    cdef const uint8_t[::1] _text
    cdef uint64_t _hash_mask
    cdef uint64_t[:, ::1] _slots  # open addressing; a vacant one is zeros

    def __init__(self, names, *, hash_mask=2**64 - 1):
        if len(names) >= INT32_MAX:
            raise GfarrowError(f"this takes fewer than {INT32_MAX:,} names")
        self._offsets, self._text = _checked(names)
        self._hash_mask = hash_mask
        self._slots = slots = allocate(2 * (7 * len(names) // 4 + 1), np.uint64).reshape(-1, 2)
        slots.fill(0)
        self.first = self._probe(self._offsets, self._text, True)

    def find(self, names):
        offsets, text = _checked(names)
        return self._probe(offsets, text, False)

    cdef _probe(self, const int64_t[::1] offsets, const uint8_t[::1] text, bint insert):
        result = allocate(offsets.shape[0] - 1, np.int32)
        cdef int32_t[::1] found = result
        cdef Names known = Names(&self._offsets[0], &self._text[0]), asked = Names(&offsets[0], &text[0])
        cdef Key* slots = <Key*>&self._slots[0, 0]
        cdef Table table = Table(slots, self._slots.shape[0], self._hash_mask, SEED | 1, _mix(SEED) | 1)
        if found.shape[0]:
            with nogil:
                if insert:  # a copy of the loop for each
                    _search(table, known, asked, &found[0], found.shape[0], True)
                else:
                    _search(table, known, asked, &found[0], found.shape[0], False)
        return result


cdef inline void _search(
    Table table, Names known, Names asked, int32_t* found, Py_ssize_t rows, bint insert
) noexcept nogil:
    """A name's slot lies far off in memory, and so do the offset and the text of a long one.

    Each is asked for some rows before it is needed, so that the waits overlap the work.
    """
    cdef Search[AHEAD] ahead
    cdef Search* search
    cdef Key key
    cdef Py_ssize_t row, held, place, size
    memset(ahead, 0, sizeof(ahead))
    for row in range(-AHEAD, rows):
        search = &ahead[row & (AHEAD - 1)]
        if row >= 0:
            key = search.key
            place = _candidate(table, search.place, key)
            if key.rest & HASHED:
                if not insert:
                    _fetch_names(table, known, ahead, row)
                size = asked.offsets[row + 1] - asked.offsets[row]
                while _is_other(known, _row(table.slots[place]), asked.text + asked.offsets[row], size):
                    place = _candidate(table, (place + 1) % table.room, key)
            held = _row(table.slots[place])
            if insert and held < 0:
                held, table.slots[place].first, table.slots[place].rest = row, key.first, key.rest | (row + 1)
            found[row] = held
        if row + AHEAD < rows:
            size = asked.offsets[row + AHEAD + 1] - asked.offsets[row + AHEAD]
            key = _key(asked.text + asked.offsets[row + AHEAD], size, table.hash_mask)
            place = _home(table, key)
            search.key.first, search.key.rest, search.place = key.first, key.rest, place
            prefetch(table.slots + place)
            prefetch(table.slots + place + 2)


cdef inline Py_ssize_t _home(Table table, Key key) noexcept nogil:
    cdef uint64_t hash = _mix(key.first * table.first_factor + (key.rest >> 31) * table.rest_factor)
    return ((hash & table.hash_mask) >> 32) * table.room >> 32


cdef inline void _fetch_names(Table table, Names known, Search* ahead, Py_ssize_t row) noexcept nogil:
    """Asks for the offset of one long name to come, and for the text of a nearer one."""
    cdef Search* later = &ahead[(row + 2 * AHEAD // 3) & (AHEAD - 1)]
    cdef Search* sooner = &ahead[(row + AHEAD // 3) & (AHEAD - 1)]
    later.place = _candidate(table, later.place, later.key)
    prefetch(known.offsets + max(_row(table.slots[later.place]), 0))
    prefetch(known.text + known.offsets[max(_row(table.slots[sooner.place]), 0)])


cdef inline bint _is_other(Names known, Py_ssize_t row, const uint8_t* name, Py_ssize_t size) noexcept nogil:
    if row < 0:
        return False
    return known.offsets[row + 1] - known.offsets[row] != size or memcmp(known.text + known.offsets[row], name, size)


cdef inline Py_ssize_t _row(Key slot) noexcept nogil:
    return <Py_ssize_t>(slot.rest & ROW) - 1


cdef inline Py_ssize_t _candidate(Table table, Py_ssize_t place, Key key) noexcept nogil:
    """The first slot from `place` on that is vacant or has this key. Three in seven are vacant."""
    cdef const Key* slots = table.slots
    while (slots[place].first ^ key.first) | ((slots[place].rest & ~ROW) ^ key.rest) and slots[place].rest:
        place = place + 1 if place + 1 < table.room else 0
    return place
