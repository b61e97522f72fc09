"""The edges that cut an undirected graph, alone or in pairs."""

from libc.stdint cimport int32_t, uint8_t, uint64_t

from gfarrow.graph.unions cimport unite

import numpy as np


def cut_classes(Py_ssize_t nodes, const int32_t[::1] ones, const int32_t[::1] others):
    """Each edge outside a spanning forest closes one cycle, and gets a hash. An edge's class is the XOR of the hashes
    of the cycles that it lies on, which is found by plucking the forest's leaves."""
    cdef Py_ssize_t edge, start, edges = ones.shape[0]
    for ends in (np.asarray(ones), np.asarray(others)):
        if len(ends) != edges or ((ends < 0) | (ends >= nodes)).any():
            raise ValueError("each edge needs two nodes")
    result = np.zeros(edges, np.uint64)
    cdef uint64_t[::1] classes = result, cycles = np.zeros(nodes, np.uint64)
    cdef int32_t[::1] parents = np.arange(nodes, dtype=np.int32)
    # The XOR of a node's edges in the forest is its last one, once the others are gone.
    cdef int32_t[::1] degrees = np.zeros(nodes, np.int32), incident = np.zeros(nodes, np.int32)
    cdef int32_t other, leaf
    with nogil:
        for edge in range(edges):
            if not unite(parents, ones[edge], others[edge]):
                classes[edge] = _hash(edge + 1)
                cycles[ones[edge]] ^= classes[edge]
                cycles[others[edge]] ^= classes[edge]
            else:
                degrees[ones[edge]] += 1
                degrees[others[edge]] += 1
                incident[ones[edge]] ^= edge
                incident[others[edge]] ^= edge
        for start in range(nodes):
            leaf = start
            while degrees[leaf] == 1:
                edge = incident[leaf]
                other = ones[edge] ^ others[edge] ^ leaf
                classes[edge], degrees[leaf] = cycles[leaf], 0
                cycles[other] ^= cycles[leaf]
                incident[other] ^= edge
                degrees[other] -= 1
                leaf = other
    return result


cdef inline uint64_t _hash(uint64_t value) noexcept nogil:
    cdef uint8_t _
    for _ in range(3):
        value *= 0x9E3779B97F4A7C15ULL
        value ^= value >> 29
    return value
