"""Where steps end on their paths."""

from libc.stdint cimport int32_t, int64_t

import numpy as np

from gfarrow.core.batches import check_offsets

# Longer segments, gaps and runs count as unknown, so that no sum can pass 64 bits.
cdef int64_t MAX_STEP = 1LL << 44, MAX_RUN = 1LL << 61


def step_ends(
    const int64_t[::1] lengths, const int32_t[::1] handles, const int64_t[::1] shifts, const int64_t[::1] offsets
):
    """lengths [4, 2], handles [0, 3, 0, -2, 0], shifts [0, -1, 0, 0, 0], offsets [0, 2, 5]
    -> ends [4, 5, 4, 4, 4], known [2, 1].
    """
    cdef Py_ssize_t run, step, stop, runs = offsets.shape[0] - 1, count = handles.shape[0]
    cdef bint shifted = shifts is not None
    check_offsets(offsets, runs, count)
    if shifted and shifts.shape[0] != count:
        raise ValueError("each step needs a shift")
    all_ends, all_known = np.empty(count, np.int64), np.empty(runs, np.int64)
    cdef int64_t[::1] ends = all_ends, known = all_known
    cdef int64_t end, length, shift = 0
    cdef size_t position
    with nogil:
        for run in range(runs):
            step, stop, end = offsets[run], offsets[run + 1], 0
            while step < stop and end <= MAX_RUN:
                position = <size_t>(handles[step] >> 1)
                length = lengths[position] if position < <size_t>lengths.shape[0] else -1
                if shifted:
                    shift = shifts[step]
                if not (0 <= length <= MAX_STEP and -length <= shift <= MAX_STEP):
                    break
                end += shift + length
                ends[step] = end
                step += 1
            known[run] = step - offsets[run]
            while step < stop:
                ends[step] = end
                step += 1
    return all_ends, all_known
