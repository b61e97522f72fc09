"""Which segments each path, haplotype and sample visits, in one pass and without a set for each.

Paths are ranked so that those of a haplotype, and the haplotypes of a sample, are adjacent. With the steps in that
order, a segment is new to a group if the last path to visit it ranks before the group's first.
"""

from libc.stdint cimport int32_t, int64_t

import numpy as np

from gfarrow.core.batches import check_offsets


def count_visits(
    int64_t[::1] steps,
    int32_t[:, ::1] tallies,
    const int32_t[::1] positions,
    const int64_t[::1] offsets,
    const int32_t[:, ::1] ranks,
):
    _check_runs(positions, offsets, ranks)
    if tallies.shape[0] != steps.shape[0] or tallies.shape[1] != 4:
        raise ValueError("each segment needs four tallies")
    cdef Py_ssize_t run, step
    cdef size_t position
    cdef int32_t path, haplotype, sample, last
    with nogil:
        for run in range(ranks.shape[0]):
            path, haplotype, sample = ranks[run, 0], ranks[run, 1], ranks[run, 2]
            for step in range(offsets[run], offsets[run + 1]):
                position = <size_t>positions[step]
                if position < <size_t>steps.shape[0]:
                    last, tallies[position, 3] = tallies[position, 3], path
                    steps[position] += 1
                    tallies[position, 0] += last < path
                    tallies[position, 1] += last < haplotype
                    tallies[position, 2] += last < sample


def first_visits(
    int32_t[::1] last_ranks, const int32_t[::1] positions, const int64_t[::1] offsets, const int32_t[:, ::1] ranks
):
    _check_runs(positions, offsets, ranks)
    all_found, all_counts = np.empty(positions.shape[0], np.int32), np.empty(ranks.shape[0], np.int64)
    cdef int32_t[::1] found = all_found
    cdef int64_t[::1] counts = all_counts
    cdef Py_ssize_t run, step, before, total = 0
    cdef size_t position
    cdef int32_t path, sample
    with nogil:
        for run in range(ranks.shape[0]):
            path, sample, before = ranks[run, 0], ranks[run, 2], total
            for step in range(offsets[run], offsets[run + 1]):
                position = <size_t>positions[step]
                if position < <size_t>last_ranks.shape[0]:
                    found[total] = <int32_t>position
                    total += last_ranks[position] < sample
                    last_ranks[position] = path
            counts[run] = total - before
    return all_found[:total], all_counts


cdef _check_runs(const int32_t[::1] positions, const int64_t[::1] offsets, const int32_t[:, ::1] ranks):
    if ranks.shape[1] != 3:
        raise ValueError("each run needs three ranks")
    check_offsets(offsets, ranks.shape[0], positions.shape[0])
