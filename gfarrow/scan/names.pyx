"""A dictionary of names that is built once and searched by many threads.

Arrow's `index_in` and Polars' joins build their hash table anew for every call, which rules out searching
batch by batch.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp

from gfarrow.scan.words cimport prefetch, word_at

import os

import numpy as np

from gfarrow.core.arrays import allocate, offsets_and_bytes
from gfarrow.core.errors import GfarrowError

cdef enum:
    GROUP = 64

# Drawn anew in each process, so that no file can be made of names that collide. No result depends on it.
cdef uint64_t SEED = int.from_bytes(os.urandom(8), "little")


cdef inline uint64_t _mix(uint64_t value) noexcept nogil:
    value = (value ^ value >> 32) * 0x9E3779B97F4A7C15ULL
    return (value ^ value >> 29) * 0xBF58476D1CE4E5B9ULL


cdef inline uint64_t _hash(const uint8_t* name, Py_ssize_t size) noexcept nogil:
    cdef uint64_t state = SEED + size, last = 0
    cdef Py_ssize_t at
    if size < 8:
        for at in range(size):
            last = last << 8 | name[at]
    else:
        for at in range(0, size - 8, 8):
            state = _mix(state ^ word_at(name + at))
        last = word_at(name + size - 8)
    state = _mix(state ^ last)
    return state ^ state >> 32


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
    # Open addressing. A slot has the low half of a name's hash above its row plus one; 0 is vacant.
    cdef uint64_t[::1] _slots

    def __init__(self, names, *, hash_mask=2**64 - 1):
        if len(names) > INT32_MAX:
            raise GfarrowError(f"this takes at most {INT32_MAX:,} names")
        self._offsets, self._text = _checked(names)
        self._hash_mask = hash_mask
        self._slots = slots = allocate(2 * len(names) + 1, np.uint64)
        slots.fill(0)
        self.first = self._probe(self._offsets, self._text, True)

    def find(self, names):
        offsets, text = _checked(names)
        return self._probe(offsets, text, False)

    cdef _probe(self, const int64_t[::1] offsets, const uint8_t[::1] text, bint insert):
        """A name is three reads from far apart in memory: its slot, its offset and its text.

        Each is asked for on behalf of a whole group of names before any is needed, so that the waits overlap.
        """
        result = allocate(offsets.shape[0] - 1, np.int32)
        cdef int32_t[::1] found = result
        cdef uint64_t[::1] slots = self._slots
        cdef const int64_t[::1] known_offsets = self._offsets
        cdef const uint8_t* known = &self._text[0]
        cdef const uint8_t* asked = &text[0]
        cdef uint64_t hashed
        cdef uint32_t[GROUP] marks
        cdef Py_ssize_t[GROUP] places
        cdef Py_ssize_t low = 0, n, count, row, size, held
        with nogil:
            while low < found.shape[0]:
                count = min(found.shape[0] - low, <Py_ssize_t>GROUP)
                for n in range(count):
                    hashed = _hash(asked + offsets[low + n], offsets[low + n + 1] - offsets[low + n]) & self._hash_mask
                    marks[n], places[n] = <uint32_t>hashed, (hashed >> 32) * <uint64_t>slots.shape[0] >> 32
                    prefetch(&slots[places[n]])
                if not insert:
                    for n in range(count):
                        places[n] = _candidate(slots, places[n], marks[n])
                        prefetch(&known_offsets[max(_row(slots[places[n]]), 0)])
                    for n in range(count):
                        prefetch(known + known_offsets[max(_row(slots[places[n]]), 0)])
                for n in range(count):
                    row = low + n
                    size = offsets[row + 1] - offsets[row]
                    while True:
                        places[n] = _candidate(slots, places[n], marks[n])
                        held = _row(slots[places[n]])
                        if held < 0 or (
                            known_offsets[held + 1] - known_offsets[held] == size
                            and memcmp(known + known_offsets[held], asked + offsets[row], size) == 0
                        ):
                            break
                        places[n] = (places[n] + 1) % slots.shape[0]
                    if held < 0 and insert:
                        held, slots[places[n]] = row, <uint64_t>marks[n] << 32 | <uint64_t>(row + 1)
                    found[row] = held
                low += count
        return result


cdef inline Py_ssize_t _row(uint64_t slot) noexcept nogil:
    return <Py_ssize_t>(<uint32_t>slot) - 1


cdef inline Py_ssize_t _candidate(uint64_t[::1] slots, Py_ssize_t place, uint32_t mark) noexcept nogil:
    """The first slot from `place` on that is vacant or has this mark. Half of all slots are vacant."""
    while slots[place] and slots[place] >> 32 != mark:
        place = place + 1 if place + 1 < slots.shape[0] else 0
    return place
