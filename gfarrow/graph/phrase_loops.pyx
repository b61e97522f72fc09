"""The loops over phrases; phrases.py says what those are."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memcmp, memcpy

from gfarrow.graph.handles cimport Positions

import numpy as np

cdef enum:
    LONGEST = 1024
    # Two ids this far apart are in different phrases, so that every move fits in 31 bits.
    FARTHEST = 1 << 28
    # After so many short phrases in a row, as in a tight cycle, the next one is long.
    SHORT = 16
    SHORT_RUN = 8
    LONG = 256


cdef struct Entry:
    int64_t offset
    int32_t first_id
    uint32_t hash


cdef inline uint32_t hash_of(int32_t segment_id) noexcept nogil:
    cdef uint32_t hash = <uint32_t>segment_id * 0x9E3779B1U
    return (hash ^ hash >> 15) * 0x85EBCA6BU


cdef uint32_t WEIGHTS[LONGEST]
for _step in range(LONGEST):
    WEIGHTS[_step] = hash_of(hash_of(_step + 1) >> 7) | 1


cdef inline bint are_far(int64_t one, int64_t other) noexcept nogil:
    return <uint64_t>(one - other + FARTHEST - 1) >= 2 * FARTHEST - 1


cdef inline int32_t move_of(int32_t difference, uint8_t reverse) noexcept nogil:
    return <int32_t>((<uint32_t>difference << 1 ^ <uint32_t>(difference >> 31)) << 1 | reverse)


cdef inline int32_t moved(int32_t segment_id, int32_t move) noexcept nogil:
    return <int32_t>(<uint32_t>segment_id + (<uint32_t>move >> 2 ^ -(<uint32_t>move >> 1 & 1)))


cdef inline int bits_in(uint64_t word) noexcept nogil:
    word -= word >> 1 & 0x5555555555555555ULL
    word = (word & 0x3333333333333333ULL) + (word >> 2 & 0x3333333333333333ULL)
    return ((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL >> 56


cdef class PhraseCutter:
    cdef int32_t _ids[LONGEST]
    cdef uint8_t _reverse[LONGEST]
    cdef Py_ssize_t _pending, _short
    cdef bint _jump
    cdef object _found
    cdef uint32_t _threshold
    cdef int32_t* _moves
    cdef Entry* _entries
    cdef uint32_t* _slots
    cdef Py_ssize_t _used, _room, _count, _capacity

    def __cinit__(self, int mean_steps):
        self._threshold = 0xFFFFFFFFU // <uint32_t>max(mean_steps, 1)

    def __dealloc__(self):
        free(self._moves)
        free(self._entries)
        free(self._slots)

    @property
    def nbytes(self):
        return 4 * self._used + (sizeof(Entry) + 8) * self._capacity

    def cut(
        self, const int32_t[::1] ids, const uint8_t[::1] reverse, const uint8_t[::1] jump, const int64_t[::1] starts
    ):
        cdef Py_ssize_t step = 0, count = ids.shape[0], found = 0, path = 0, pending = self._pending
        if reverse.shape[0] != count or jump.shape[0] != count:
            raise ValueError("each step needs both flags")
        if self._found is None or len(self._found) <= count:
            self._found = np.empty(count + 1, np.int64)
        cdef int64_t[::1] occurrences = self._found
        cdef int64_t start = starts[0] if starts.shape[0] else -1
        cdef uint32_t threshold = self._threshold
        cdef Py_ssize_t first, stop
        cdef bint chosen, opens
        with nogil:
            while step < count:
                chosen = hash_of(ids[step]) < threshold and (self._short < SHORT_RUN or pending >= LONG)
                opens = jump[step] or pending == LONGEST or (pending and are_far(ids[step], self._ids[pending - 1]))
                if step == start:
                    path += 1
                    start, opens, self._short = starts[path] if path < starts.shape[0] else -1, True, 0
                # The cut is at a chosen segment's start, whichever way the path runs through it.
                if opens or (chosen and not reverse[step]):
                    if pending:
                        occurrences[found] = self._close(pending)
                        found, pending = found + 1, 0
                    self._jump = jump[step]
                first, step, chosen = step, step + 1, chosen and reverse[step]
                stop = step if chosen else min(start if start > first else count, count, first + LONGEST - pending)
                while step < stop and not (
                    (hash_of(ids[step]) < threshold) | jump[step] | are_far(ids[step], ids[step - 1])
                ):
                    step += 1
                memcpy(self._ids + pending, &ids[first], 4 * (step - first))
                memcpy(self._reverse + pending, &reverse[first], step - first)
                pending += step - first
                if chosen:
                    occurrences[found] = self._close(pending)
                    found, pending = found + 1, 0
        self._pending = pending
        return self._found[:found].copy()

    def flush(self):
        pending, self._pending = self._pending, 0
        return np.array([self._close(pending)] if pending else [], np.int64)

    def phrases(self):
        all_ids, all_offsets = np.empty(self._count, np.int32), np.empty(self._count + 1, np.int64)
        cdef int32_t[::1] first_ids = all_ids
        cdef int64_t[::1] offsets = all_offsets
        cdef Py_ssize_t phrase
        for phrase in range(self._count):
            first_ids[phrase], offsets[phrase] = self._entries[phrase].first_id, self._entries[phrase].offset
        offsets[self._count] = self._used
        return all_ids, all_offsets

    def moves_of(self, const int64_t[::1] phrases):
        cdef Py_ssize_t row, size, total = 0
        for row in range(phrases.shape[0]):
            if not 0 <= phrases[row] < self._count:
                raise ValueError("there is no such phrase")
            total += self._end(phrases[row]) - self._entries[phrases[row]].offset
        result = np.empty(total, np.int32)
        cdef int32_t[::1] moves = result
        total = 0
        with nogil:
            for row in range(phrases.shape[0]):
                size = self._end(phrases[row]) - self._entries[phrases[row]].offset
                memcpy(&moves[total], self._moves + self._entries[phrases[row]].offset, 4 * size)
                total += size
        return result

    cdef inline int64_t _end(self, Py_ssize_t phrase) noexcept nogil:
        return self._entries[phrase + 1].offset if phrase + 1 < self._count else self._used

    cdef int64_t _close(self, Py_ssize_t size) except -1 nogil:
        """The pending steps as an occurrence. Their moves are written after the last phrase's, and stay if new."""
        if self._used + size > self._room or self._count == self._capacity:
            self._grow()
        cdef int32_t* moves = self._moves + self._used
        cdef int32_t* ids = self._ids
        cdef uint8_t* reverse = self._reverse
        cdef int32_t turned_ids[LONGEST]
        cdef uint8_t turned_reverse[LONGEST]
        cdef Py_ssize_t step, phrase, last = size - 1
        cdef int reversed_steps = 0
        for step in range(size):
            reversed_steps += reverse[step]
        cdef bint turned = 2 * reversed_steps > size or (2 * reversed_steps == size and ids[0] > ids[last])
        cdef int32_t first_id = ids[last] if turned else ids[0]
        if turned:
            for step in range(size):
                turned_ids[step] = ids[last - step]
            turned_reverse[0] = reverse[last] ^ 1
            for step in range(1, size):
                turned_reverse[step] = reverse[last - step] ^ 1
            ids, reverse = turned_ids, turned_reverse
        moves[0] = reverse[0]
        for step in range(1, size):
            moves[step] = move_of(ids[step] - ids[step - 1], reverse[step])
        cdef uint32_t hash = hash_of(first_id)
        for step in range(size):  # a sum, so that no term waits for the one before
            hash += WEIGHTS[step] * <uint32_t>(moves[step] + 1)
        hash = hash_of(hash)
        hash ^= hash >> 16
        cdef Py_ssize_t mask = 2 * self._capacity - 1, slot = hash & mask
        cdef Entry* entry
        while self._slots[slot]:
            phrase = self._slots[slot] - 1
            entry = self._entries + phrase
            if entry.hash == hash and entry.first_id == first_id and self._end(phrase) - entry.offset == size:
                if memcmp(self._moves + entry.offset, moves, 4 * size) == 0:
                    break
            slot = (slot + 1) & mask
        else:
            phrase = self._count
            self._entries[phrase] = Entry(self._used, first_id, hash)
            self._slots[slot], self._count, self._used = phrase + 1, phrase + 1, self._used + size
        self._short = self._short + 1 if size < SHORT else 0
        cdef int64_t occurrence = 4 * phrase + 2 * self._jump + turned
        self._jump = False
        return occurrence

    cdef int _grow(self) except -1 nogil:
        cdef Py_ssize_t phrase, slot, capacity = max(2 * self._capacity, 1024), room = self._room * 3 // 2 + 8 * LONGEST
        cdef uint32_t* slots
        if self._used + LONGEST > self._room:
            self._moves, self._room = <int32_t*>allocated(realloc(self._moves, 4 * room)), room
        if self._count == self._capacity:
            self._entries = <Entry*>allocated(realloc(self._entries, sizeof(Entry) * capacity))
            slots = <uint32_t*>allocated(calloc(2 * capacity, 4))
            free(self._slots)
            self._slots, self._capacity = slots, capacity
            for phrase in range(self._count):
                slot = self._entries[phrase].hash & (2 * capacity - 1)
                while slots[slot]:
                    slot = (slot + 1) & (2 * capacity - 1)
                slots[slot] = phrase + 1
        return 0


cdef void* allocated(void* memory) except NULL nogil:
    if memory == NULL:
        with gil:
            raise MemoryError()
    return memory


cdef class Phrases:
    cdef readonly object first_ids, offsets, moves, sizes
    cdef const int32_t[::1] _first_ids, _moves
    cdef const int64_t[::1] _offsets

    def __init__(self, first_ids, offsets, moves):
        self.sizes = np.diff(offsets)
        if len(offsets) != len(first_ids) + 1 or offsets[0] or offsets[len(first_ids)] != len(moves):
            raise ValueError("the offsets do not divide the moves into phrases")
        if (self.sizes < 1).any():
            raise ValueError("a phrase is empty")
        self.first_ids, self.offsets, self.moves = first_ids, offsets, moves
        self._first_ids, self._offsets, self._moves = first_ids, offsets, moves

    def __len__(self):
        return len(self.sizes)

    cdef Py_ssize_t _steps_in(self, const int64_t[::1] occurrences) except -1:
        cdef Py_ssize_t row, phrase, total = 0
        for row in range(occurrences.shape[0]):
            phrase = occurrences[row] >> 1
            if not 0 <= phrase < self._first_ids.shape[0]:
                raise ValueError("there is no such phrase")
            total += self._offsets[phrase + 1] - self._offsets[phrase]
        return total

    def steps(self, const int64_t[::1] occurrences):
        cdef Py_ssize_t row, phrase, step, place, stride, size, done = 0, total = self._steps_in(occurrences)
        all_ids, all_reverse = np.empty(total, np.int32), np.empty(total, np.uint8)
        cdef int32_t[::1] ids = all_ids
        cdef uint8_t[::1] reverse = all_reverse
        cdef const int32_t[::1] moves = self._moves
        cdef int32_t segment_id, move
        cdef uint8_t turned
        with nogil:
            for row in range(occurrences.shape[0]):
                phrase, turned = occurrences[row] >> 1, occurrences[row] & 1
                segment_id, size = self._first_ids[phrase], self._offsets[phrase + 1] - self._offsets[phrase]
                place, stride = done + turned * (size - 1), 1 - 2 * turned
                for step in range(self._offsets[phrase], self._offsets[phrase + 1]):
                    move = moves[step]
                    segment_id = moved(segment_id, move)
                    ids[place], reverse[place] = segment_id, move & 1 ^ turned
                    place += stride
                done += size
        return all_ids, all_reverse.view(np.bool_)

    def count_groups(self, Positions index not None, const int64_t[::1] occurrences, const int64_t[::1] groups):
        self._steps_in(occurrences)
        if groups.shape[0] != occurrences.shape[0]:
            raise ValueError("each occurrence needs a group")
        cdef Py_ssize_t segments = len(index), count = self._first_ids.shape[0]
        cdef uint64_t[::1] masks = np.zeros(count, np.uint64), seen = np.zeros(segments + 1, np.uint64)
        cdef int64_t[::1] touched = np.empty(count, np.int64)
        result = np.zeros(segments + 1, np.int64)
        cdef int64_t[::1] counts = result
        cdef const int32_t[::1] moves = self._moves, table = index._table
        cdef Py_ssize_t row = 0, found, place, phrase, step, start, stop, steps, slot, position
        cdef int64_t block, lowest = index._lowest
        cdef uint64_t mask, last = table.shape[0] - 1
        cdef int32_t segment_id
        cdef bint sparse = index._sparse
        with nogil:
            # 64 groups to a round, with a bit for each: a phrase is read once however many of them hold it.
            while row < groups.shape[0]:
                block, found = groups[row] >> 6, 0
                while row < groups.shape[0] and groups[row] >> 6 == block:
                    phrase = occurrences[row] >> 1
                    if not masks[phrase]:
                        touched[found] = phrase
                        found += 1
                    masks[phrase] |= 1ULL << (groups[row] & 63)
                    row += 1
                if 16 * found > count:  # in the order of their segments, which is far kinder to the caches
                    found = 0
                    for phrase in range(count):
                        if masks[phrase]:
                            touched[found] = phrase
                            found += 1
                steps = 0
                for place in range(found):
                    phrase = touched[place]
                    mask, masks[phrase], segment_id = masks[phrase], 0, self._first_ids[phrase]
                    start, stop = self._offsets[phrase], self._offsets[phrase + 1]
                    steps += stop - start
                    for step in range(start, stop):
                        segment_id = moved(segment_id, moves[step])
                        slot = index._slot(segment_id) if sparse else min(<uint64_t>(segment_id - lowest), last)
                        seen[1 + table[slot]] |= mask
                # The bits are counted and cleared by the segments or by the steps, whichever are fewer.
                for position in range(segments + 1 if segments < steps else 0):
                    counts[position] += bits_in(seen[position])
                    seen[position] = 0
                for place in range(0 if segments < steps else found):
                    phrase = touched[place]
                    segment_id = self._first_ids[phrase]
                    for step in range(self._offsets[phrase], self._offsets[phrase + 1]):
                        segment_id = moved(segment_id, moves[step])
                        position = 1 + table[index._slot(segment_id)]
                        counts[position] += bits_in(seen[position])
                        seen[position] = 0
        return result[1:]

    def count_steps(self, Positions index not None, const int64_t[::1] counts):
        if counts.shape[0] != self._first_ids.shape[0]:
            raise ValueError("each phrase needs a count")
        result = np.zeros(len(index) + 1, np.int64)
        cdef int64_t[::1] steps = result
        cdef Py_ssize_t phrase, step
        cdef int32_t segment_id
        with nogil:
            for phrase in range(counts.shape[0]):
                segment_id = self._first_ids[phrase]
                for step in range(self._offsets[phrase], self._offsets[phrase + 1]):
                    segment_id = moved(segment_id, self._moves[step])
                    steps[1 + index._table[index._slot(segment_id)]] += counts[phrase]
        return result[1:]
