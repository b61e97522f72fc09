from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t


cdef class Positions:
    cdef readonly object ids, rows
    cdef int32_t[::1] _table
    cdef const int32_t[::1] _sorted
    cdef int64_t _lowest
    cdef bint _sparse

    cdef Py_ssize_t _slot(self, int32_t segment_id) noexcept nogil
    cdef _looked_up(self, const int32_t[::1] ids, const uint8_t[::1] reverse)
