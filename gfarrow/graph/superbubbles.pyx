"""Superbubbles among the handles, in linear time.

If no depth-first search starts inside a superbubble, the search finishes its sink first, then its interior, and then
its source, with nothing else between. So each is an interval of the finishing order that no link enters or leaves:

    s -> a -> t -> x        rank      0  1  2  3  4
     `-> b ---^             handle    x  t  a  b  s

A search may have to start at a sink, on a circle of bubbles. So a root is ranked twice: once as the head of its links,
where the search first meets one, and once as their tail.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t

from gfarrow.graph.adjacency cimport Adjacency

import numpy as np

cdef enum:
    UNSEEN = -1
    OPEN = -2
    NOWHERE = -3


def superbubbles(Adjacency graph, const int64_t[::1] lengths):
    if 2 * lengths.shape[0] != graph._offsets.shape[0] - 1:
        raise ValueError("each segment needs a length")
    cdef _Search search = _Search(graph)
    with nogil:
        search.rank_all()
    sources, sinks = search.intervals()
    shortest, longest = search.distances(lengths)
    order = np.asarray(search.order)[: search.ranked]
    source_lengths = np.maximum(np.asarray(lengths)[order[sources] >> 1], 0)
    unknown = np.cumsum(np.asarray(lengths)[order >> 1] < 0)
    known = unknown[sources - 1] == unknown[sinks]
    spans = [np.where(known, way[sinks] - way[sources] - source_lengths, -1) for way in (shortest, longest)]
    return order[sources], order[sinks], *_nesting(sources, sinks), sources - sinks - 1, *spans


def _nesting(const int64_t[::1] sources, const int64_t[::1] sinks):
    """The parent and the level of each interval. They come in order of their upper end, the source."""
    parent_array, level_array = np.empty((2, sources.shape[0]), np.int64)
    cdef int64_t[::1] parents = parent_array, levels = level_array
    cdef Py_ssize_t bubble, outer = -1
    with nogil:
        for bubble in range(sources.shape[0] - 1, -1, -1):
            while outer >= 0 and sinks[outer] >= sources[bubble]:
                outer = parents[outer]
            parents[bubble], levels[bubble] = outer, levels[outer] + 1 if outer >= 0 else 0
            outer = bubble
    return parent_array, level_array


@cython.final
cdef class _Search:
    cdef Adjacency graph
    cdef int64_t[::1] offsets, cursors, reach, farthest
    cdef int32_t[::1] heads, stack, order, as_head, as_tail, cycle, places
    cdef Py_ssize_t count, ranked

    def __init__(self, Adjacency graph):
        self.graph, self.offsets, self.heads = graph, graph._offsets, graph._heads
        self.count, self.ranked = self.offsets.shape[0] - 1, 0
        self.as_head, self.as_tail, self.places = np.full((3, self.count), UNSEEN, np.int32)
        self.stack, self.cycle = np.empty((2, self.count), np.int32)
        self.cursors, self.farthest = np.empty((2, self.count), np.int64)
        self.reach, self.order = np.full(self.count, UNSEEN, np.int64), np.empty(2 * self.count, np.int32)

    cdef void rank_all(self) noexcept nogil:
        cdef int32_t handle
        for handle in range(self.count):
            if self.offsets[handle ^ 1] == self.offsets[(handle ^ 1) + 1]:
                self.rank_from(handle)
        for handle in range(self.count):
            if self.as_tail[handle] == UNSEEN:
                self.rank_from(self.root_on_cycle(self.cycle_before(handle)))

    cdef void rank_from(self, int32_t root) noexcept nogil:
        cdef Py_ssize_t depth = 0
        cdef int32_t handle, head
        self.stack[0], self.cursors[0], self.as_tail[root] = root, self.offsets[root], OPEN
        while depth >= 0:
            handle = self.stack[depth]
            if self.cursors[depth] == self.offsets[handle + 1]:
                self.as_tail[handle] = self.rank(handle)
                if depth:
                    self.as_head[handle] = self.as_tail[handle]
                depth -= 1
                continue
            head = self.heads[self.cursors[depth]]
            self.cursors[depth] += 1
            if self.as_tail[head] == UNSEEN:
                depth += 1
                self.stack[depth], self.cursors[depth] = head, self.offsets[head]
                self.as_tail[head] = self.as_head[head] = OPEN
            elif self.as_head[head] == UNSEEN:
                self.as_head[head] = self.rank(head)

    cdef inline int32_t rank(self, int32_t handle) noexcept nogil:
        self.order[self.ranked] = handle
        self.ranked += 1
        return self.ranked - 1

    cdef Py_ssize_t cycle_before(self, int32_t handle) noexcept nogil:
        """Walks back from a handle that no tip reaches, until it has gone round. Fills `cycle` and `places`."""
        cdef Py_ssize_t place, size, walked = 0
        while self.places[handle] == UNSEEN:
            self.stack[walked], self.places[handle] = handle, walked
            walked += 1
            handle = self.heads[self.offsets[handle ^ 1]] ^ 1
        size = walked - self.places[handle]
        for place in range(walked):
            handle = self.stack[walked - 1 - place]
            self.cycle[place], self.places[handle] = handle, place if place < size else UNSEEN
        return size

    cdef int32_t root_on_cycle(self, Py_ssize_t size) noexcept nogil:
        """A handle of the cycle that is inside no superbubble.

        Inside one, every handle has a detour past it. If the whole cycle has, each superbubble on it lies under a
        detour that is longer than any of its own, so the longest detour ends outside them all.
        """
        cdef Py_ssize_t place, longest = 0
        cdef int64_t covered = 0
        for place in range(size):
            self.farthest[place] = self.detour_end(place, size)
            covered = max(covered, self.farthest[place] - size)
            if self.farthest[place] - place > self.farthest[longest] - longest:
                longest = place
        for place in range(size):
            if covered <= place:
                return self.cycle[place]
            covered = max(covered, self.farthest[place])
        return self.cycle[self.farthest[longest] % size]

    cdef int64_t detour_end(self, Py_ssize_t place, Py_ssize_t size) noexcept nogil:
        """The farthest place at which a walk from this one first meets the cycle again, counting on past its end."""
        cdef Py_ssize_t depth = 0
        cdef int32_t head, handle = self.cycle[place]
        cdef int64_t end
        self.stack[0], self.cursors[0], self.reach[handle] = handle, self.offsets[handle], NOWHERE
        while depth >= 0:
            handle = self.stack[depth]
            if self.cursors[depth] == self.offsets[handle + 1]:
                depth -= 1
                continue
            head = self.heads[self.cursors[depth]]
            if self.as_tail[head] == UNSEEN:
                end = self.places[head] if self.places[head] >= 0 else self.reach[head]
                if end == UNSEEN:  # this link is looked at again once its head is done
                    depth += 1
                    self.stack[depth], self.cursors[depth], self.reach[head] = head, self.offsets[head], NOWHERE
                    continue
                if end >= 0:
                    self.reach[handle] = max(self.reach[handle], end if end > place else end + size)
            self.cursors[depth] += 1
        return self.reach[self.cycle[place]]

    cdef int32_t lowest_successor(self, int32_t rank) noexcept nogil:
        """-1 if there is none, or one that closes a cycle."""
        cdef int32_t other, handle = self.order[rank], lowest = rank
        cdef int64_t entry
        if self.as_tail[handle] != rank:
            return -1
        for entry in range(self.offsets[handle], self.offsets[handle + 1]):
            other = self.as_head[self.heads[entry]]
            lowest = min(lowest, other if other < rank else -1)
        return lowest if lowest < rank else -1

    cdef int32_t highest_predecessor(self, int32_t rank) noexcept nogil:
        """INT32_MAX if there is none, or one that closes a cycle."""
        cdef int32_t other, handle = self.order[rank], highest = rank
        cdef int64_t entry
        if self.as_head[handle] != rank:
            return INT32_MAX
        for entry in range(self.offsets[handle ^ 1], self.offsets[(handle ^ 1) + 1]):
            other = self.as_tail[self.heads[entry] ^ 1]
            highest = max(highest, other if other > rank else INT32_MAX)
        return highest

    def intervals(self):
        """The ranks of each superbubble's source and sink."""
        found = np.empty((2, self.ranked), np.int64)
        cdef int64_t[::1] sources = found[0], sinks = found[1]
        # The ranks that no link from above passes, each with the highest predecessor from it up to the next of them.
        cdef int32_t[::1] exits = np.empty(self.ranked, np.int32), entries = np.empty(self.ranked, np.int32)
        cdef Py_ssize_t top = -1, count = 0
        cdef int32_t rank, lowest, source, sink
        with nogil:
            for rank in range(1, self.ranked):
                top += 1
                exits[top], entries[top] = rank - 1, self.highest_predecessor(rank - 1)
                lowest = self.lowest_successor(rank)
                while top >= 0 and exits[top] > lowest:
                    if top:
                        entries[top - 1] = max(entries[top - 1], entries[top])
                    top -= 1
                if top >= 0 and entries[top] == rank and exits[top] < rank - 1:
                    source, sink = self.order[rank], self.order[exits[top]]
                    if source >> 1 != sink >> 1 and self.graph.link_between(sink, source) < 0:
                        sources[count], sinks[count] = rank, exits[top]
                        count += 1
        return found[:, :count]

    def distances(self, const int64_t[::1] lengths):
        """The fewest and the most bases before each rank. Every way into a superbubble passes its source, so the
        differences between its two ends are its own."""
        found = np.zeros((2, self.ranked), np.int64)
        cdef int64_t[::1] fewest = found[0], most = found[1]
        cdef int64_t entry, length
        cdef int32_t rank, handle, tail, other
        cdef uint8_t first
        with nogil:
            for rank in range(self.ranked - 1, -1, -1):
                handle, first = self.order[rank], True
                for entry in range(self.offsets[handle ^ 1], self.offsets[(handle ^ 1) + 1]):
                    tail = self.heads[entry] ^ 1
                    other, length = self.as_tail[tail], max(lengths[tail >> 1], 0)
                    if other > rank:
                        fewest[rank] = fewest[other] + length if first else min(fewest[rank], fewest[other] + length)
                        most[rank], first = max(most[rank], most[other] + length), False
        return found
