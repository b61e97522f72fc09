"""A dictionary of names that is built once and searched by many threads.

Arrow's `index_in` and Polars' joins build their hash table anew for every call, which rules out searching
batch by batch.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memcmp

from gfarrow.scan.words cimport prefetch, word_at

import os

import numpy as np

from gfarrow.core.arrays import allocate, offsets_and_bytes
from gfarrow.core.errors import GfarrowError

cdef enum:
    GROUP = 64
    SHORT = 12

# Of a short name, as most are, its bytes; of any other its hash. A slot has a key, and in `rest` its row plus one.
cdef struct Key:
    uint64_t first, rest

cdef extern from *:
    const uint64_t ROW "0x7FFFFFFFULL"
    const uint64_t HASHED "0x80000000ULL"

# Drawn anew in each process, so that no file can be made of names that collide. No result depends on it.
cdef uint64_t SEED = int.from_bytes(os.urandom(8), "little")


cdef inline uint64_t _mix(uint64_t value) noexcept nogil:
    value = (value ^ value >> 32) * 0x9E3779B97F4A7C15ULL
    return (value ^ value >> 29) * 0xBF58476D1CE4E5B9ULL


cdef inline Key _key(const uint8_t* name, Py_ssize_t size) noexcept nogil:
    cdef uint64_t state = 0
    cdef Py_ssize_t at
    cdef bint is_short = size <= SHORT and (size == 0 or name[size - 1] != 0)  # zeros fill the rest of the key
    if size < 8:
        for at in range(size):
            state |= <uint64_t>name[at] << 8 * at
        return Key(state, 0 if is_short else HASHED)
    if is_short:
        return Key(word_at(name), word_at(name + size - 8) >> 32 >> 8 * (SHORT - size) << 32)
    state = SEED + size
    for at in range(0, size - 8, 8):
        state = _mix(state ^ word_at(name + at))
    return Key(_mix(state ^ word_at(name + size - 8)), HASHED)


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
        """A name's slot lies far off in memory, and so do the offset and the text of a long one.

        Each is asked for on behalf of a whole group of names before any is needed, so that the waits overlap.
        """
        result = allocate(offsets.shape[0] - 1, np.int32)
        cdef int32_t[::1] found = result
        cdef Key* slots = <Key*>&self._slots[0, 0]
        cdef const int64_t[::1] known_offsets = self._offsets
        cdef const uint8_t* known = &self._text[0]
        cdef const uint8_t* asked = &text[0]
        cdef uint64_t any_rest, room = self._slots.shape[0], mask = self._hash_mask
        cdef Key[GROUP] keys
        cdef Py_ssize_t[GROUP] places
        cdef Py_ssize_t low = 0, n, count, row, size, held, place
        with nogil:
            while low < found.shape[0]:
                count, any_rest = min(found.shape[0] - low, <Py_ssize_t>GROUP), 0
                for n in range(count):
                    keys[n] = _key(asked + offsets[low + n], offsets[low + n + 1] - offsets[low + n])
                    keys[n].first &= mask if keys[n].rest & HASHED else ~0ULL
                    places[n] = ((_mix(_mix(keys[n].first ^ SEED) ^ keys[n].rest) & mask) >> 32) * room >> 32
                    any_rest |= keys[n].rest
                    prefetch(slots + places[n])
                    prefetch(slots + places[n] + 2)
                if any_rest & HASHED and not insert:
                    for n in range(count):
                        places[n] = _candidate(slots, room, places[n], keys[n])
                        prefetch(&known_offsets[max(_row(slots[places[n]]), 0)])
                    for n in range(count):
                        prefetch(known + known_offsets[max(_row(slots[places[n]]), 0)])
                for n in range(count):
                    row, place = low + n, places[n]
                    size = offsets[row + 1] - offsets[row]
                    while True:
                        place = _candidate(slots, room, place, keys[n])
                        held = _row(slots[place])
                        if held < 0 or not keys[n].rest & HASHED or (
                            known_offsets[held + 1] - known_offsets[held] == size
                            and memcmp(known + known_offsets[held], asked + offsets[row], size) == 0
                        ):
                            break
                        place = (place + 1) % room
                    if held < 0 and insert:
                        held, slots[place].first, slots[place].rest = row, keys[n].first, keys[n].rest | (row + 1)
                    found[row] = held
                low += count
        return result


cdef inline Py_ssize_t _row(Key slot) noexcept nogil:
    return <Py_ssize_t>(slot.rest & ROW) - 1


cdef inline Py_ssize_t _candidate(const Key* slots, Py_ssize_t room, Py_ssize_t place, Key key) noexcept nogil:
    """The first slot from `place` on that is vacant or has this key. Three in seven are vacant."""
    while (slots[place].first ^ key.first) | ((slots[place].rest & ~ROW) ^ key.rest) and slots[place].rest:
        place = place + 1 if place + 1 < room else 0
    return place
