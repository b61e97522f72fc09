"""Finds the copies of features among blocks of bases that a source and a target share.

Blocks that follow each other closely on both sides are joined into runs once, so that a feature costs its runs and not
its blocks. A feature's hits are its parts of runs. A copy starts from the heaviest hit and takes the nearest one that
continues it, again and again, in both directions.

A track is one strand of a target. Positions on a reverse one are negated, so that they rise with the source's.
"""

from libc.stdint cimport int64_t
from libc.stdlib cimport free, malloc, qsort, realloc

import numpy as np

cdef int64_t FAR = 1LL << 62

cdef enum:
    MAX_RUN_GAP = 1024
    # A tangle costs no more than its hits: once a track's effort is spent, a link is chosen from a few neighbours.
    MAX_NEIGHBOURS = 128
    FEW_NEIGHBOURS = 16
    EFFORT_PER_HIT = 32
    LEAST_EFFORT = 65536
    ROWS_AT_ONCE = 262144
    COPY_COLUMNS = 10

cdef enum State:
    FREE
    TRIED
    TAKEN

cdef struct Hit:
    int64_t run, track, start, end, target_start, target_end, bases, run_bases
    State state

cdef struct Tree:
    # Intervals by their start. The middle row of a range is its root, whose `reach` is the range's highest end.
    const int64_t* start
    const int64_t* end
    int64_t* reach


cdef int64_t _build(Tree* tree, int64_t low, int64_t high) noexcept nogil:
    if low >= high:
        return -FAR
    cdef int64_t root = (low + high) >> 1
    cdef int64_t left = _build(tree, low, root), right = _build(tree, root + 1, high)
    tree.reach[root] = max(tree.end[root], left, right)
    return tree.reach[root]


cdef int64_t _find(
    const Tree* tree, int64_t low, int64_t high, int64_t start, int64_t end, int64_t* found, int64_t room
) noexcept nogil:
    """Writes the first `room` rows that overlap an interval, and returns their number."""
    cdef int64_t root, count = 0
    while low < high and count < room:
        root = (low + high) >> 1
        if tree.reach[root] <= start:
            break
        if tree.start[root] >= end:
            high = root
            continue
        count += _find(tree, low, root, start, end, found + count, room - count)
        if tree.end[root] > start and count < room:
            found[count] = root
            count += 1
        low = root + 1
    return count


cdef inline int64_t _first_above(const int64_t* values, int64_t low, int64_t high, int64_t value) noexcept nogil:
    cdef int64_t middle
    while low < high:
        middle = (low + high) >> 1
        if values[middle] > value:
            high = middle
        else:
            low = middle + 1
    return low


cdef inline const int64_t* _data(const int64_t[::1] values) noexcept:
    return &values[0] if values.shape[0] else NULL


cdef class _Intervals:
    """A Tree for each source."""

    cdef const int64_t[::1] offsets, start, end, reach
    cdef Tree tree

    def __init__(self, sources, source, start, end):
        self.offsets, self.start, self.end = np.searchsorted(source, np.arange(sources + 1)), start, end
        self.reach = np.empty(len(start), np.int64)
        self.tree = Tree(_data(self.start), _data(self.end), <int64_t*>_data(self.reach))
        cdef Py_ssize_t row
        for row in range(sources):
            _build(&self.tree, self.offsets[row], self.offsets[row + 1])

    cdef int64_t find(self, int64_t source, int64_t start, int64_t end, int64_t* found, int64_t room) noexcept nogil:
        return _find(&self.tree, self.offsets[source], self.offsets[source + 1], start, end, found, room)


cdef _run_heads(_Intervals blocks, const int64_t[::1] source, const int64_t[::1] track, const int64_t[::1] target):
    """The first block of each block's run. Two are linked if each is the other's nearest, and they do not overlap."""
    cdef Py_ssize_t count = source.shape[0]
    result = np.arange(count)
    cdef int64_t[::1] heads = result, claims = np.full(count, FAR)
    cdef int64_t found[MAX_NEIGHBOURS]
    cdef int64_t block, other, end, target_end, window, neighbours, row, best, least, gap, target_gap, trim
    with nogil:
        for block in range(count):
            heads[block] = heads[heads[block]]
            end = blocks.end[block]
            target_end = target[block] + end - blocks.start[block]
            best, least, window, neighbours = -1, MAX_RUN_GAP, 1, 0
            while window < least and neighbours < MAX_NEIGHBOURS:
                window *= 4
                neighbours = blocks.find(source[block], end, end + window, found, MAX_NEIGHBOURS)
                for row in range(neighbours):
                    other = found[row]
                    gap, target_gap = blocks.start[other] - end, target[other] - target_end
                    trim = max(0, -gap, -target_gap)
                    if track[other] != track[block] or trim >= blocks.end[other] - blocks.start[other]:
                        continue
                    if gap + target_gap + 2 * trim < least:
                        best, least = -1 if trim else other, gap + target_gap + 2 * trim
            if best >= 0 and neighbours < MAX_NEIGHBOURS and least < claims[best]:
                heads[best], claims[best] = block, least
    return result


cdef class Runs:
    cdef _Intervals runs
    cdef const int64_t[::1] first, track, start, end, target, target_end, before
    cdef bint chained

    def __init__(self, sources, source, start, end, track, target, *, chained):
        if len({len(column) for column in (source, start, end, track, target)}) > 1 or (end <= start).any():
            raise ValueError("these are not blocks")
        if len(source) and not 0 <= source.min() <= source.max() < sources:
            raise ValueError("a block has no source")
        self.chained = chained
        order = np.lexsort((start, source))
        source, start, end, track, target = source[order], start[order], end[order], track[order], target[order]
        heads = np.arange(len(order))
        if chained:
            heads = _run_heads(_Intervals(sources, source, start, end), source, track, target)
            order = np.argsort(heads, kind="stable")
            heads, start, end, target = heads[order], start[order], end[order], target[order]
        bounds = np.append(np.flatnonzero(np.diff(heads, prepend=-1)), len(heads))
        first = bounds[: len(bounds) - 1]
        self.first, self.track = bounds, track[heads[first]]
        self.start, self.end, self.target, self.target_end = start, end, target, target + (end - start)
        self.before = np.append(0, np.cumsum(end - start))
        self.runs = _Intervals(sources, source[heads[first]], start[first], end[bounds[1:] - 1])

    def copies(self, source, needed, offsets, start, end, thick_start, thick_end, Py_ssize_t first):
        cdef _Search search = _Search(self, offsets, start, end, thick_start, thick_end)
        cdef const int64_t[::1] sources = source, needs = needed
        cdef Py_ssize_t feature = first, count = search.offsets.shape[0] - 1
        if first < 0 or sources.shape[0] != count or needs.shape[0] != count:
            raise ValueError("each feature needs a source and a number of bases")
        with nogil:
            while feature < count and search.parts.size < 2 * ROWS_AT_ONCE:
                if 0 <= sources[feature] < self.runs.offsets.shape[0] - 1:
                    search.lift(feature, sources[feature], needs[feature])
                feature += 1
        return feature, search.copies.columns(COPY_COLUMNS), search.parts.columns(2)

    cdef inline void measure(self, int64_t start, int64_t end, Hit* hit) noexcept nogil:
        """Adds to a hit what its run has of an interval. Intervals must come in order."""
        if start >= end:
            return
        cdef int64_t stop = self.first[hit.run + 1]
        cdef int64_t low = _first_above(&self.end[0], self.first[hit.run], stop, start)
        cdef int64_t high = _first_above(&self.start[0], low, stop, end - 1) - 1
        if low > high:
            return
        start, end = max(start, self.start[low]), min(end, self.end[high])
        if not hit.bases:
            hit.start, hit.target_start = start, self.target[low] + start - self.start[low]
        hit.end, hit.target_end = end, self.target[high] + end - self.start[high]
        hit.bases += self.before[high] - self.before[low] + (end - self.start[high]) - (start - self.start[low])

    cdef inline int64_t source_at(self, int64_t run, int64_t target) noexcept nogil:
        """The run's first position on the source that is at or after a position on its track."""
        cdef int64_t stop = self.first[run + 1]
        cdef int64_t block = _first_above(&self.target_end[0], self.first[run], stop, target)
        return self.end[stop - 1] if block == stop else self.start[block] + max(target - self.target[block], 0)


cdef class _Numbers:
    """A list that grows without the GIL."""

    cdef int64_t* values
    cdef Py_ssize_t size, room
    cdef bint failed

    def __dealloc__(self):
        free(self.values)

    cdef inline void add(self, int64_t one, int64_t other) noexcept nogil:
        cdef void* grown
        if self.size == self.room:
            grown = realloc(self.values, (2 * self.room + 1024) * sizeof(int64_t))
            if grown == NULL:
                self.failed = True
                return
            self.values, self.room = <int64_t*>grown, 2 * self.room + 1024
        self.values[self.size], self.values[self.size + 1] = one, other
        self.size += 2

    cdef object columns(self, Py_ssize_t width):
        if self.failed:
            raise MemoryError
        result = np.empty((width, self.size // width), np.int64)
        cdef int64_t[:, ::1] out = result
        cdef Py_ssize_t row, column
        with nogil:
            for row in range(out.shape[1]):
                for column in range(width):
                    out[column, row] = self.values[row * width + column]
        return result


cdef inline int _order(int64_t one, int64_t other) noexcept nogil:
    return (one > other) - (one < other)


cdef int _by_target(const void* left, const void* right) noexcept nogil:
    cdef const Hit* one = <const Hit*>left
    cdef const Hit* other = <const Hit*>right
    return _order(one.track, other.track) or _order(one.target_start, other.target_start) or _order(one.run, other.run)


cdef int _by_start(const void* left, const void* right) noexcept nogil:
    return _order((<const Hit*>left).start, (<const Hit*>right).start)


cdef int _by_weight(const void* left, const void* right) noexcept nogil:
    """Of pointers to hits. Among equals the longer run wins, which in a tandem repeat is the one with the flanks."""
    cdef const Hit* one = (<const Hit**>left)[0]
    cdef const Hit* other = (<const Hit**>right)[0]
    return _order(other.bases, one.bases) or _order(other.run_bases, one.run_bases) or _by_target(one, other)


cdef class _Search:
    """One thread's room to work in, and its results. Every buffer has a place for each run."""

    cdef Runs runs
    cdef const int64_t[::1] offsets, start, end, thick_start, thick_end
    cdef _Numbers copies, parts
    cdef int64_t[::1] found, target_starts, target_ends, reach
    cdef Hit* hits
    cdef Hit* chain
    cdef Hit** seeds
    cdef Tree tree
    cdef int64_t feature, first_part, stop_part, links, effort

    def __init__(self, Runs runs, offsets, start, end, thick_start, thick_end):
        sizes = np.diff(offsets)
        if offsets[0] or (sizes < 1).any() or not offsets[len(sizes)] == len(start) == len(end):
            raise ValueError("the offsets do not divide the parts among the features")
        if not len(sizes) == len(thick_start) == len(thick_end):
            raise ValueError("each feature needs a thick range")
        self.runs, self.offsets, self.start, self.end = runs, offsets, start, end
        self.thick_start, self.thick_end = thick_start, thick_end
        self.copies, self.parts = _Numbers(), _Numbers()
        cdef size_t room = runs.first.shape[0]
        self.found, self.target_starts, self.target_ends, self.reach = np.empty((4, room), np.int64)
        self.tree = Tree(&self.target_starts[0], &self.target_ends[0], &self.reach[0])
        self.hits, self.chain = <Hit*>malloc(room * sizeof(Hit)), <Hit*>malloc(room * sizeof(Hit))
        self.seeds = <Hit**>malloc(room * sizeof(Hit*))
        if not (self.hits and self.chain and self.seeds):
            raise MemoryError

    def __dealloc__(self):
        free(self.hits)
        free(self.chain)
        free(self.seeds)

    cdef void lift(self, int64_t feature, int64_t source, int64_t needed) noexcept nogil:
        self.feature, self.first_part, self.stop_part = feature, self.offsets[feature], self.offsets[feature + 1]
        cdef int64_t start = self.start[self.first_part], end = self.end[self.stop_part - 1]
        cdef int64_t row, stop, bases, count = 0
        for row in range(self.runs.runs.find(source, start, end, &self.found[0], self.found.shape[0])):
            self.hits[count] = self.hit(self.found[row], start, end)
            count += self.hits[count].bases > 0
        if count == 1 or not self.runs.chained:
            for row in range(count):
                if self.hits[row].bases >= needed:
                    self.write(&self.hits[row], 1)
            return
        qsort(self.hits, count, sizeof(Hit), _by_target)
        row = 0
        while row < count:
            stop, bases = row, 0
            while stop < count and self.hits[stop].track == self.hits[row].track:
                bases, stop = min(bases + self.hits[stop].bases, FAR), stop + 1
            if bases >= needed:
                self.lift_on_track(row, stop, needed)
            row = stop

    cdef inline Hit hit(self, int64_t run, int64_t start, int64_t end) noexcept nogil:
        """What a run has of the feature's parts, between two positions."""
        cdef int64_t run_bases = self.runs.before[self.runs.first[run + 1]] - self.runs.before[self.runs.first[run]]
        cdef Hit hit = Hit(run, self.runs.track[run], 0, 0, 0, 0, 0, run_bases, FREE)
        start, end = max(start, self.runs.runs.start[run]), min(end, self.runs.runs.end[run])
        cdef int64_t part = _first_above(&self.end[0], self.first_part, self.stop_part, start)
        while part < self.stop_part and self.start[part] < end:
            self.runs.measure(max(start, self.start[part]), min(end, self.end[part]), &hit)
            part += 1
        return hit

    cdef void lift_on_track(self, int64_t low, int64_t high, int64_t needed) noexcept nogil:
        """Compact copies come first, so that no chain is made of the halves of two."""
        cdef int64_t row, bases, link
        cdef int attempt
        cdef Hit* seed
        for row in range(low, high):
            self.target_starts[row], self.target_ends[row] = self.hits[row].target_start, self.hits[row].target_end
            self.seeds[row] = &self.hits[row]
        _build(&self.tree, low, high)
        qsort(self.seeds + low, high - low, sizeof(Hit*), _by_weight)
        for attempt in range(2):
            self.effort = LEAST_EFFORT + EFFORT_PER_HIT * (high - low)
            for row in range(low, high):
                seed = self.seeds[row]
                if seed.state != FREE:
                    continue
                seed.state, self.chain[0], self.links = TRIED, seed[0], 1
                self.extend(low, high, True, attempt == 0)
                self.extend(low, high, False, attempt == 0)
                bases = 0
                for link in range(self.links):
                    bases += self.chain[link].bases
                if bases >= needed:
                    qsort(self.chain, self.links, sizeof(Hit), _by_start)
                    self.take(low, high, self.chain[0].target_start, self.chain[self.links - 1].target_end)
                    self.write(self.chain, self.links)
            for row in range(low, high):
                if self.hits[row].state == TRIED:
                    self.hits[row].state = FREE

    cdef void extend(self, int64_t low, int64_t high, bint forward, bint compact) noexcept nogil:
        """Adds to the chain, from its seed on, the nearest hit that continues it, until there is none."""
        cdef int64_t start = self.start[self.first_part], end = self.end[self.stop_part - 1]
        cdef int64_t* found = &self.found[0]
        cdef int64_t edge, room, window, most, neighbours, row, least, gap, distance, cost, nearest, barrier
        cdef Hit last = self.chain[0], rest, best_rest
        cdef Hit* other
        cdef Hit* best
        while last.end < end if forward else last.start > start:
            edge = last.target_end if forward else last.target_start
            room = self.reach[(low + high) >> 1] - edge if forward else edge - self.target_starts[low]
            best, least, window, neighbours = NULL, FAR, 2, 0
            most = max(self.effort, FEW_NEIGHBOURS)
            while window == 2 or window < min(least, room) and neighbours < most:
                window = min(window, FAR >> 4) * 8
                gap = edge if forward else edge - window
                neighbours = _find(&self.tree, low, high, gap, gap + window, found, most)
                self.effort -= neighbours
                nearest = barrier = FAR
                for row in range(neighbours):
                    distance = _distance(&self.hits[found[row]], edge, forward)
                    nearest = min(nearest, distance)
                    if self.hits[found[row]].state == TAKEN:
                        barrier = min(barrier, distance)
                for row in range(neighbours):
                    other = &self.hits[found[row]]
                    distance = _distance(other, edge, forward)
                    if other.state != FREE or distance >= least or distance > barrier:
                        continue
                    if forward and other.end > last.end:
                        rest = self.hit(other.run, max(last.end, self.runs.source_at(other.run, edge)), end)
                    elif not forward and other.start < last.start:
                        rest = self.hit(other.run, start, min(last.start, self.runs.source_at(other.run, edge)))
                    else:
                        continue
                    if not rest.bases:
                        continue
                    gap = _distance(&rest, edge, forward)
                    cost = gap + (rest.start - last.end if forward else last.start - rest.end)
                    # A gap that could hold another copy is compact only as a plain insertion.
                    if compact and gap >= 0.8 * (end - start) and (distance > nearest or 2 * rest.bases < other.bases):
                        continue
                    if cost < least:
                        best, best_rest, least = other, rest, cost
                if window == FAR >> 1:
                    break
            if best == NULL:
                return
            best.state, last = TRIED, best_rest
            self.chain[self.links] = last
            self.links += 1

    cdef void take(self, int64_t low, int64_t high, int64_t start, int64_t end) noexcept nogil:
        """Keeps the hits that lie mostly within a copy out of any other."""
        cdef int64_t row
        cdef Hit* hit
        for row in range(_find(&self.tree, low, high, start, end, &self.found[0], self.found.shape[0])):
            hit = &self.hits[self.found[row]]
            if 2 * (min(end, hit.target_end) - max(start, hit.target_start)) > hit.target_end - hit.target_start:
                hit.state = TAKEN

    cdef void write(self, const Hit* chain, int64_t links) noexcept nogil:
        cdef int64_t link = 0, bases = 0, parts = 0
        cdef int64_t part = _first_above(&self.end[0], self.first_part, self.stop_part, chain[0].start)
        cdef Hit span
        while part < self.stop_part and self.start[part] < chain[links - 1].end:
            while link + 1 < links and chain[link].end <= self.start[part]:
                link += 1
            span = self.span(chain + link, links - link, self.start[part], self.end[part])
            if span.bases:
                self.parts.add(span.target_start, span.target_end)
                bases, parts = bases + span.bases, parts + 1
            part += 1
        span = self.span(chain, links, self.thick_start[self.feature], self.thick_end[self.feature])
        self.copies.add(self.feature, chain[0].track)
        self.copies.add(bases, parts)
        self.copies.add(chain[0].start, chain[links - 1].end)
        self.copies.add(chain[0].target_start, chain[links - 1].target_end)
        self.copies.add(span.target_start, span.target_end)

    cdef inline Hit span(self, const Hit* chain, int64_t links, int64_t start, int64_t end) noexcept nogil:
        """What a chain has of an interval."""
        cdef Hit span = Hit(0, 0, 0, 0, 0, 0, 0, 0, FREE)
        cdef int64_t link = 0
        while link < links and chain[link].start < end:
            span.run = chain[link].run
            self.runs.measure(max(start, chain[link].start), min(end, chain[link].end), &span)
            link += 1
        return span


cdef inline int64_t _distance(const Hit* hit, int64_t edge, bint forward) noexcept nogil:
    return max(hit.target_start - edge if forward else edge - hit.target_end, 0)


cdef class Coverage:
    cdef const int64_t[::1] offsets, start
    cdef int64_t[::1] reach, covered

    def __init__(self, sources, source, start, end):
        order = np.lexsort((start, source))
        self.offsets, self.start = np.searchsorted(source[order], np.arange(sources + 1)), start[order]
        self.reach, self.covered = end[order], np.empty(len(order), np.int64)
        cdef int64_t row, block, reach, covered
        with nogil:
            for row in range(self.offsets.shape[0] - 1):
                reach, covered = -FAR, 0
                for block in range(self.offsets[row], self.offsets[row + 1]):
                    covered += max(self.reach[block] - max(reach, self.start[block]), 0)
                    reach = max(reach, self.reach[block])
                    self.reach[block], self.covered[block] = reach, covered

    def before(self, const int64_t[::1] source, const int64_t[::1] position):
        if source.shape[0] != position.shape[0]:
            raise ValueError("each position needs a source")
        result = np.zeros(source.shape[0], np.int64)
        cdef int64_t[::1] out = result
        cdef int64_t row, low, block
        cdef const int64_t* starts = _data(self.start)
        with nogil:
            for row in range(source.shape[0]):
                if 0 <= source[row] < self.offsets.shape[0] - 1:
                    low = self.offsets[source[row]]
                    block = _first_above(starts, low, self.offsets[source[row] + 1], position[row]) - 1
                    if block >= low:
                        out[row] = self.covered[block] - max(self.reach[block] - position[row], 0)
        return result
