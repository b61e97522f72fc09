"""Cycles and levels among things that contain each other: GFA2 groups, GAF assemblies, AGP objects."""

from collections import namedtuple

import numpy as np

from libc.stdint cimport int64_t

from gfarrow.core.arrays import offsets_of

Nesting = namedtuple("Nesting", ["level", "cycle"])

cdef enum:
    NONE = -1
    UNSEEN = -1
    DONE = -2


def nesting(count, outer, inner):
    """Of the nodes 0 to `count` - 1, where `outer[i]` contains `inner[i]`.

    With 0 > 1 > 2 and 3 > 4 > 5 > 4, `level` is [2, 1, 0, -1, -1, -1] and `cycle` is [-1, -1, -1, -1, 4, 4].
    """
    outer, inner = np.asarray(outer, np.int64), np.asarray(inner, np.int64)
    if len(outer) != len(inner) or any(((nodes < 0) | (nodes >= count)).any() for nodes in (outer, inner)):
        raise ValueError(f"not pairs of nodes below {count}")
    found = Nesting(np.zeros(count, np.int64), np.full(count, NONE, np.int64))
    offsets = offsets_of(np.bincount(outer, minlength=count))
    _search(offsets, inner[np.argsort(outer, kind="stable")], found.level, found.cycle)
    return found


cdef _search(const int64_t[::1] offsets, const int64_t[::1] children, int64_t[::1] level, int64_t[::1] cycle):
    """Tarjan's strongly connected components. `path` stands for the call stack; `pending` has no component yet."""
    cdef int64_t count = level.shape[0], depth = 0, n_pending = 0, root, node, child
    cdef int64_t[::1] path = np.empty(count, np.int64), pending = np.empty(count, np.int64)
    cdef int64_t[::1] cursor = np.array(offsets)
    # Each node's place in `pending`, and the lowest place that it reaches.
    cdef int64_t[::1] place = np.full(count, UNSEEN, np.int64), lowest = np.empty(count, np.int64)
    with nogil:
        for root in range(count):
            if place[root] == UNSEEN:
                path[0], depth = root, 1
            while depth:
                node = path[depth - 1]
                if place[node] == UNSEEN:
                    place[node] = lowest[node] = n_pending
                    pending[n_pending] = node
                    n_pending += 1
                if cursor[node] == offsets[node + 1]:
                    depth -= 1
                    if lowest[node] == place[node]:
                        n_pending = _close(pending, place[node], n_pending, place, cycle)
                    continue
                child = children[cursor[node]]
                if place[child] == UNSEEN:
                    path[depth] = child
                    depth += 1
                    continue
                cursor[node] += 1
                if place[child] != DONE:
                    lowest[node] = min(lowest[node], lowest[child])
                    level[node], cycle[node] = NONE, node
                elif level[node] != NONE:
                    level[node] = NONE if level[child] == NONE else max(level[node], level[child] + 1)


cdef int64_t _close(
    const int64_t[::1] pending, int64_t start, int64_t stop, int64_t[::1] place, int64_t[::1] cycle
) noexcept nogil:
    """Takes one component off `pending`, and gives the number of nodes left there."""
    cdef int64_t i, least = cycle[pending[start]]
    for i in range(start, stop):
        least = min(least, cycle[pending[i]])
    for i in range(start, stop):
        place[pending[i]], cycle[pending[i]] = DONE, least
    return start
