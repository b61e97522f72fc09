cimport cython
from libc.stdint cimport int32_t, int64_t


@cython.final
cdef class Adjacency:
    cdef readonly object offsets, heads, links
    cdef int64_t[::1] _offsets
    cdef int32_t[::1] _heads, _links

    cdef inline int32_t link_between(self, int32_t tail, int32_t head) noexcept nogil:
        """As `between`, for one pair."""
        if tail < 0 or tail >= self._offsets.shape[0] - 1:
            return -1
        cdef int64_t middle, low = self._offsets[tail], end = self._offsets[tail + 1], high = end
        while high - low > 8:
            middle = (low + high) >> 1
            if self._heads[middle] < head:
                low = middle + 1
            else:
                high = middle
        while low < high and self._heads[low] < head:
            low += 1
        return self._links[low] if low < end and self._heads[low] == head else -1
