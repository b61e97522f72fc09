"""Which handles the links join.

A link leads from its tail to its head, and its complement from `head ^ 1` to `tail ^ 1`. As a handle is to a segment,
an oriented link is `2 * row`, plus 1 for the complement. For the links 0 -> 2 and 0 -> 5:

    handle    0        1     2     3     4     5
    offsets   0        2     2     2     3     4    4
    heads     2  5                 1     1
    links     0  2                 1     3
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from gfarrow.graph.unions cimport unite

import numpy as np

from gfarrow.core.errors import GfarrowError

MAX_LINKS = 2**30 - 1
cdef enum:
    SHORT_LIST = 32


@cython.final
cdef class Adjacency:
    def __init__(self, Py_ssize_t segments, const int32_t[::1] tails, const int32_t[::1] heads):
        if tails.shape[0] != heads.shape[0]:
            raise ValueError("each link needs a tail and a head")
        if tails.shape[0] > MAX_LINKS:
            raise GfarrowError(f"this takes a graph of at most {MAX_LINKS:,} links")
        cdef Py_ssize_t row, handle, count = 2 * segments
        cdef int32_t tail, head, complement
        # Two places ahead while counting, so that filling the lists leaves each offset at its own place.
        offsets = np.zeros(count + 2, np.int64)
        cdef int64_t[::1] ends = offsets
        with nogil:
            for row in range(tails.shape[0]):
                tail, head = tails[row], heads[row]
                if 0 <= tail < count and 0 <= head < count:
                    ends[tail + 2] += 1
                    ends[(head ^ 1) + 2] += tail != head ^ 1
            for handle in range(count):
                ends[handle + 2] += ends[handle + 1]
        self._heads = self.heads = np.empty(ends[count + 1], np.int32)
        self._links = self.links = np.empty(ends[count + 1], np.int32)
        with nogil:
            for complement in range(2):
                for row in range(tails.shape[0]):
                    tail, head = tails[row], heads[row]
                    if complement:
                        tail, head = head ^ 1, tail ^ 1
                    if 0 <= tail < count and 0 <= head < count and not (complement and tail == head ^ 1):
                        self._heads[ends[tail + 1]], self._links[ends[tail + 1]] = head, 2 * row + complement
                        ends[tail + 1] += 1
        self._offsets = self.offsets = offsets[: count + 1]
        _sort_lists(self)

    def between(self, const int32_t[::1] tails, const int32_t[::1] heads):
        if tails.shape[0] != heads.shape[0]:
            raise ValueError("each pair needs a tail and a head")
        result = np.empty(tails.shape[0], np.int32)
        cdef int32_t[::1] found = result
        cdef Py_ssize_t row
        with nogil:
            for row in range(tails.shape[0]):
                found[row] = self.link_between(tails[row], heads[row])
        return result

    def within(self, chosen, int64_t radius):
        cdef Py_ssize_t done = 0, level_end, entry, position, other, segments = self._offsets.shape[0] // 2
        if len(chosen) != segments:
            raise ValueError("the mask needs one place for each segment")
        result, starts, order = chosen.copy(), np.flatnonzero(chosen), np.empty(segments, np.int32)
        order[: len(starts)] = starts
        cdef uint8_t[::1] reached = result.view(np.uint8)
        cdef int32_t[::1] queue = order
        cdef Py_ssize_t queued = len(starts)
        with nogil:
            while radius > 0 and done < queued:
                radius, level_end = radius - 1, queued
                while done < level_end:
                    position, done = queue[done], done + 1
                    for entry in range(self._offsets[2 * position], self._offsets[2 * position + 2]):
                        other = self._heads[entry] >> 1
                        if not reached[other]:
                            reached[other], queue[queued] = True, other
                            queued += 1
        return result


cdef _sort_lists(Adjacency graph):
    """By head, keeping the order of parallel links."""
    cdef int32_t[::1] heads = graph._heads, links = graph._links
    cdef Py_ssize_t handle, start, end, entry, at
    cdef int32_t head, link
    with nogil:
        for handle in range(graph._offsets.shape[0] - 1):
            start, end = graph._offsets[handle], graph._offsets[handle + 1]
            if end - start > SHORT_LIST:
                with gil:
                    order = start + np.argsort(graph.heads[start:end], kind="stable")
                    graph.heads[start:end], graph.links[start:end] = graph.heads[order], graph.links[order]
                continue
            for entry in range(start + 1, end):
                head, link, at = heads[entry], links[entry], entry
                while at > start and heads[at - 1] > head:
                    heads[at], links[at] = heads[at - 1], links[at - 1]
                    at -= 1
                heads[at], links[at] = head, link


def component_roots(Py_ssize_t segments, pairs):
    """Union-find, which needs no adjacency: only one number for each segment is held."""
    roots = np.arange(segments, dtype=np.int32)
    cdef int32_t[::1] parent = roots
    cdef const int32_t[::1] ones, others
    cdef Py_ssize_t row
    cdef int32_t one, other
    for ones, others in pairs:
        with nogil:
            for row in range(min(ones.shape[0], others.shape[0])):
                one, other = ones[row], others[row]
                if 0 <= one < segments and 0 <= other < segments:
                    unite(parent, one, other)
    with nogil:
        for row in range(segments):  # a parent comes before its children, so it already points at its root
            parent[row] = parent[parent[row]]
    return roots
