# Union-find. The caller vouches that the nodes are in `parents`. A parent is never greater than its child.

from libc.stdint cimport int32_t


cdef inline int32_t root_of(int32_t[::1] parents, int32_t node) noexcept nogil:
    while parents[node] != node:
        parents[node] = parents[parents[node]]
        node = parents[node]
    return node


cdef inline bint unite(int32_t[::1] parents, int32_t one, int32_t other) noexcept nogil:
    """Whether the two were apart."""
    one, other = root_of(parents, one), root_of(parents, other)
    parents[max(one, other)] = min(one, other)
    return one != other
