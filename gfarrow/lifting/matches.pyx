"""The stretches of steps that two sets of paths share."""

from libc.stdint cimport int32_t, int64_t, uint8_t

import numpy as np

cdef int64_t MAX_PASSES = 64


cdef class Visits:
    cdef const int32_t[::1] handles
    cdef const int64_t[::1] shifts
    cdef int64_t[::1] offsets, steps, passes

    def __init__(self, Py_ssize_t segments, const int32_t[::1] handles, const int64_t[::1] shifts):
        _check(segments, handles, shifts)
        self.handles, self.shifts = handles, shifts
        self.offsets, self.passes = np.zeros(segments + 2, np.int64), np.zeros(segments, np.int64)
        self.steps = np.empty(handles.shape[0], np.int64)
        cdef Py_ssize_t step, position
        with nogil:
            for step in range(handles.shape[0]):
                self.offsets[(handles[step] >> 1) + 2] += 1
            for position in range(segments):
                self.offsets[position + 2] += self.offsets[position + 1]
            for step in range(handles.shape[0]):
                position = (handles[step] >> 1) + 1
                self.steps[self.offsets[position]] = step
                self.offsets[position] += 1

    def matches(self, const int32_t[::1] handles, const int64_t[::1] shifts, const int64_t[::1] paths):
        _check(self.passes.shape[0], handles, shifts)
        if paths.shape[0] != handles.shape[0]:
            raise ValueError("each step needs a path")
        tangled = np.zeros(handles.shape[0], np.uint8)
        self._mark_tangles(handles, paths, tangled)
        found = np.empty((handles.shape[0], 4), np.int64)
        count = self._fill(handles, shifts, tangled, found)
        if count > len(found):
            found = np.empty((count, 4), np.int64)
            self._fill(handles, shifts, tangled, found)
        return *found[:count].T, tangled.view(np.bool_)

    cdef void _mark_tangles(self, const int32_t[::1] handles, const int64_t[::1] paths, uint8_t[::1] tangled) noexcept:
        cdef Py_ssize_t first = 0, stop, step, position
        with nogil:
            while first < handles.shape[0]:
                stop = first
                while stop < handles.shape[0] and paths[stop] == paths[first]:
                    self.passes[handles[stop] >> 1] += 1
                    stop += 1
                for step in range(first, stop):
                    position = handles[step] >> 1
                    tangled[step] = (
                        min(self.passes[position], self.offsets[position + 1] - self.offsets[position]) > MAX_PASSES
                    )
                for step in range(first, stop):
                    self.passes[handles[step] >> 1] = 0
                first = stop

    cdef Py_ssize_t _fill(
        self, const int32_t[::1] handles, const int64_t[::1] shifts, const uint8_t[::1] tangled, int64_t[:, ::1] found
    ) noexcept:
        """Writes as many matches as fit, and counts them all. Each is found from its first step outside a tangle."""
        cdef Py_ssize_t step, visit, other, way, first, last, count = 0
        with nogil:
            for step in range(handles.shape[0]):
                if tangled[step]:
                    continue
                for visit in range(self.offsets[handles[step] >> 1], self.offsets[(handles[step] >> 1) + 1]):
                    other = self.steps[visit]
                    way = 1 if self.handles[other] == handles[step] else -1
                    first = last = step
                    while self._joins(handles, shifts, first, other + way * (first - step), way):
                        first -= 1
                        if not tangled[first]:
                            break
                    if first < step and not tangled[first]:
                        continue
                    while self._joins(handles, shifts, last + 1, other + way * (last + 1 - step), way):
                        last += 1
                    if count < found.shape[0]:
                        found[count, 0], found[count, 1] = first, last
                        found[count, 2], found[count, 3] = other + way * (first - step), way
                    count += 1
        return count

    cdef inline bint _joins(
        self, const int32_t[::1] handles, const int64_t[::1] shifts, Py_ssize_t step, Py_ssize_t other, Py_ssize_t way
    ) noexcept nogil:
        """Whether a step and the one before it match `other` and the one before that, going this way."""
        cdef Py_ssize_t later = other + (way < 0)
        return (
            0 < step < handles.shape[0]
            and 0 < later < self.handles.shape[0]
            and handles[step] == self.handles[other] ^ (way < 0)
            and handles[step - 1] == self.handles[other - way] ^ (way < 0)
            and shifts[step] == self.shifts[later] <= 0
        )


cdef void _check(Py_ssize_t segments, const int32_t[::1] handles, const int64_t[::1] shifts) except *:
    if shifts.shape[0] != handles.shape[0]:
        raise ValueError("each step needs a shift")
    if handles.shape[0] and not 0 <= np.min(handles) <= np.max(handles) < 2 * segments:
        raise ValueError("a step has no segment")
