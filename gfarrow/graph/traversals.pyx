"""How paths cross sites, and which crossings are alike.

A traversal's walk is its inner steps, turned to the site's direction and stored as their count and then their handles.
Most are the reference's walk, and are not stored again. Paths mostly cross one site after the next, so only runs of
sites are noted. With the sites 0 (a..c) and 1 (c..e), and the reference a b c d e, the path a b c x y e gives:

    walks  2 x y        calls  -1 0        runs  (first site 0, last site 1, first call 0)
"""

from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memcmp, memcpy

from gfarrow.graph.adjacency cimport Adjacency

import numpy as np

from gfarrow.core.arrays import allocate, offsets_of

cdef enum:
    USUAL = -1
    MISSING = -1
    AMBIGUOUS = -2

# The columns of a run.
cdef enum:
    OWNER, FIRST_SITE, LAST_SITE, FIRST_CALL, WALKS


def find_traversals(
    Adjacency sites,
    const uint8_t[::1] boundaries,
    const int32_t[::1] handles,
    const int64_t[::1] offsets,
    const int32_t[::1] usual_walks,
    const int64_t[::1] usual,
):
    cdef Py_ssize_t count = handles.shape[0]
    if count > INT32_MAX or offsets[0] < 0 or offsets[offsets.shape[0] - 1] > count or (np.diff(offsets) < 0).any():
        raise ValueError("the offsets do not divide the steps")
    walk_array, call_array, link_array = (allocate(count, np.int32) for _ in range(3))
    offset_array = np.zeros(offsets.shape[0], np.int64)
    cdef int32_t[::1] walks = walk_array, calls = call_array, links = link_array
    cdef int64_t[::1] call_offsets = offset_array
    cdef Py_ssize_t path, step, entry, size, inner, stored = 0, called = 0
    cdef int32_t link, site
    cdef size_t position
    with nogil:
        for path in range(offsets.shape[0] - 1):
            entry = -1
            for step in range(offsets[path], offsets[path + 1]):
                position = <size_t>(handles[step] >> 1)
                if position >= <size_t>boundaries.shape[0] or not boundaries[position]:
                    continue
                link = sites.link_between(handles[entry], handles[step]) if entry >= 0 else -1
                if link >= 0:
                    site, size = link >> 1, step - entry - 1
                    walks[stored] = size
                    if link & 1:
                        for inner in range(1, size + 1):
                            walks[stored + inner] = handles[step - inner] ^ 1
                    else:
                        for inner in range(1, size + 1):
                            walks[stored + inner] = handles[entry + inner]
                    if site < usual.shape[0] and _same_walk(walks, stored, usual_walks, usual[site]):
                        calls[called] = USUAL
                    else:
                        calls[called] = stored
                        stored += size + 1
                    links[called] = link
                    called += 1
                entry = step
            call_offsets[path + 1] = called
    return walk_array[:stored], call_array[:called], link_array[:called], offset_array


def first_calls(walks, calls, links, offsets, checked):
    rows = np.flatnonzero(checked)
    keys = np.searchsorted(offsets, rows, "right") << 32 | links[rows] >> 1
    rows, groups = rows[np.argsort(keys, kind="stable")], offsets_of(np.unique(keys, return_counts=True)[1])
    starts, sizes = calls[rows].astype(np.int64), np.zeros(len(rows), np.int64)
    sizes[starts >= 0] = walks[starts[starts >= 0]] + 1
    wanted = ~checked
    wanted[rows[distinct_in_groups(walks, np.maximum(starts, 0), sizes, groups)[1]]] = True
    return calls[wanted], links[wanted], offsets_of(wanted)[offsets]


def runs_of(links, offsets):
    count = len(links)
    opens = np.ones(count + 1, np.bool_)
    opens[1:count] = np.diff(links) != 2 - 4 * (links[1:] & 1)
    opens[offsets] = True
    bounds = np.flatnonzero(opens)
    firsts, lasts = bounds[: len(bounds) - 1], bounds[1:] - 1
    paths = np.searchsorted(offsets, firsts, "right") - 1
    return np.column_stack([paths, links[firsts] >> 1, links[lasts] >> 1, firsts, np.zeros_like(firsts)])


cdef inline bint _same_walk(
    const int32_t[::1] ones, Py_ssize_t one, const int32_t[::1] others, Py_ssize_t other
) noexcept nogil:
    cdef Py_ssize_t at
    if not 0 <= other < others.shape[0] - ones[one]:
        return False
    for at in range(ones[one] + 1):
        if ones[one + at] != others[other + at]:
            return False
    return True


def walk_bases(const int32_t[::1] walks, const int32_t[::1] starts, const int64_t[::1] lengths):
    result = np.zeros(starts.shape[0], np.int64)
    cdef int64_t[::1] bases = result
    cdef Py_ssize_t walk, at
    with nogil:
        for walk in range(starts.shape[0]):
            for at in range(starts[walk] + 1, starts[walk] + 1 + walks[starts[walk]]):
                bases[walk] += lengths[walks[at] >> 1]
    return result


def calls_at(
    const int32_t[::1] store,
    const int64_t[:, ::1] runs,
    const int64_t[::1] usual,
    const int64_t[::1] sites,
    const int64_t[::1] own_walks,
):
    order_array = np.argsort(sites, kind="stable")
    ordered_sites, ends = np.asarray(sites)[order_array], np.asarray(runs)[:, FIRST_SITE : LAST_SITE + 1].T
    lows, highs = np.minimum(*ends), np.maximum(*ends)
    near = np.flatnonzero((lows <= ordered_sites.max()) & (highs >= ordered_sites.min()))
    lows, highs = np.searchsorted(ordered_sites, lows[near]), np.searchsorted(ordered_sites, highs[near], "right")
    counts = np.empty(len(sites), np.int64)
    changes = np.bincount(lows, minlength=len(sites) + 1) - np.bincount(highs, minlength=len(sites) + 1)
    counts[order_array] = 1 + np.cumsum(changes)[: len(sites)]
    offsets = offsets_of(counts)
    owner_array = allocate(offsets[len(sites)], np.int32)
    start_array, size_array = allocate(len(owner_array), np.int64), allocate(len(owner_array), np.int64)
    cdef const int64_t[::1] order = order_array, rows = near, first_records = lows, record_stops = highs
    cdef int64_t[::1] cursors = offsets.copy(), starts = start_array, sizes = size_array
    cdef int32_t[::1] owners = owner_array
    cdef int64_t index, run, rank, record, site, call, walk, at
    with nogil:
        for record in range(sites.shape[0]):
            at, walk = cursors[record], own_walks[record]
            owners[at], starts[at], sizes[at], cursors[record] = -1, walk + 1, store[walk], at + 1
        for index in range(rows.shape[0]):
            run = rows[index]
            for rank in range(first_records[index], record_stops[index]):
                record = order[rank]
                site, at = sites[record], cursors[record]
                call = store[runs[run, FIRST_CALL] + max(site - runs[run, FIRST_SITE], runs[run, FIRST_SITE] - site)]
                walk = usual[site] if call == USUAL else runs[run, WALKS] + call
                owners[at], starts[at], sizes[at], cursors[record] = runs[run, OWNER], walk + 1, store[walk], at + 1
    return offsets, owner_array, start_array, size_array


def distinct_in_groups(values, const int64_t[::1] starts, const int64_t[::1] sizes, const int64_t[::1] groups):
    cdef const uint8_t[::1] data = values.view(np.uint8)
    cdef const uint8_t* base = &data[0] if data.shape[0] else NULL
    cdef Py_ssize_t width = values.itemsize, largest = np.diff(groups).max(initial=0), available = len(values)
    number_array, first_array = allocate(starts.shape[0], np.int32), allocate(starts.shape[0], np.int64)
    offset_array = np.zeros(groups.shape[0], np.int64)
    cdef int32_t[::1] numbers = number_array
    cdef int64_t[::1] firsts = first_array, offsets = offset_array
    # A slot holds the number of a distinct item. Those of earlier groups count as free.
    cdef int64_t[::1] table = np.full(2 << int(largest).bit_length(), -1, np.int64)
    cdef uint64_t[::1] hashes = np.empty(largest, np.uint64)
    cdef uint64_t hashed, slot, mask = table.shape[0] - 1
    cdef Py_ssize_t group, item, other, origin, found = 0
    with nogil:
        for group in range(groups.shape[0] - 1):
            origin = found
            for item in range(groups[group], groups[group + 1]):
                if found > origin and starts[item] == starts[groups[group]] and sizes[item] == sizes[groups[group]]:
                    numbers[item] = origin
                    continue
                if not (sizes[item] >= 0 and 0 <= starts[item] <= available - sizes[item]):
                    raise ValueError("an item lies outside the values")
                hashed = _hash(base + width * starts[item], width * sizes[item])
                slot = hashed & mask
                while table[slot] >= origin:
                    other = firsts[table[slot]]
                    if hashes[table[slot] - origin] == hashed and sizes[other] == sizes[item]:
                        if not memcmp(base + width * starts[other], base + width * starts[item], width * sizes[item]):
                            break
                    slot = (slot + 1) & mask
                if table[slot] < origin:
                    table[slot], firsts[found], hashes[found - origin] = found, item, hashed
                    found += 1
                numbers[item] = table[slot]
            offsets[group + 1] = found
    return number_array, first_array[:found], offset_array


cdef inline uint64_t _hash(const uint8_t* data, Py_ssize_t size) noexcept nogil:
    cdef uint64_t word, hashed = size
    while size >= 8:
        memcpy(&word, data, 8)
        hashed = (hashed ^ word) * 0x9E3779B97F4A7C15ULL
        hashed, data, size = hashed ^ hashed >> 32, data + 8, size - 8
    word = 0
    while size:
        size -= 1
        word = word << 8 | data[size]
    hashed = (hashed ^ word) * 0x9E3779B97F4A7C15ULL
    return hashed ^ hashed >> 32


def walk_steps(
    const int32_t[::1] store,
    const int64_t[::1] starts,
    const int64_t[::1] offsets,
    const uint8_t[::1] turned,
    const int64_t[::1] lengths,
):
    cdef Py_ssize_t walk, step, count = offsets[starts.shape[0]]
    handle_array, base_array = allocate(count, np.int32), allocate(count + 1, np.int64)
    cdef int32_t[::1] handles = handle_array
    cdef int64_t[::1] bases = base_array
    cdef int64_t at, direction, total = 0
    cdef int32_t handle, flip
    with nogil:
        bases[0] = 0
        for walk in range(starts.shape[0]):
            at, direction, flip = starts[walk], 1, 0
            if turned[walk]:
                at, direction, flip = at + offsets[walk + 1] - offsets[walk] - 1, -1, 1
            for step in range(offsets[walk], offsets[walk + 1]):
                handle, at = store[at] ^ flip, at + direction
                total += lengths[handle >> 1]
                handles[step], bases[step + 1] = handle, total
    return handle_array, base_array


def genotypes_of(
    const int64_t[::1] calls,
    const int32_t[::1] owners,
    const int32_t[::1] walks,
    const int32_t[::1] walk_alleles,
    const int64_t[::1] alleles,
    const int64_t[::1] samples,
):
    cdef Py_ssize_t records = calls.shape[0] - 1, haplotypes = samples[samples.shape[0] - 1]
    genotype_array = np.full((records, haplotypes), MISSING, np.int32)
    conflict_array = np.zeros((records, samples.shape[0] - 1), np.bool_)
    count_array = np.zeros(alleles[records], np.int64)
    cdef int32_t[:, ::1] genotypes = genotype_array
    cdef uint8_t[:, ::1] conflicts = conflict_array.view(np.uint8)
    cdef int64_t[::1] counts = count_array, sample_of = np.repeat(np.arange(conflicts.shape[1]), np.diff(samples))
    # A sample's different alleles, in the places of its haplotypes.
    cdef int32_t[::1] seen = np.empty(haplotypes, np.int32)
    cdef Py_ssize_t record, call, owner, sample, place
    cdef int32_t allele
    cdef bint ambiguous
    with nogil:
        for record in range(records):
            ambiguous = False
            for call in range(calls[record], calls[record + 1]):
                owner, allele = owners[call], walk_alleles[walks[call]] - alleles[record]
                if 0 <= owner < haplotypes:
                    if genotypes[record, owner] != MISSING and genotypes[record, owner] != allele:
                        allele, ambiguous, conflicts[record, sample_of[owner]] = AMBIGUOUS, True, True
                    genotypes[record, owner] = allele
            if ambiguous:
                for place in range(haplotypes):
                    seen[place] = MISSING
                for call in range(calls[record], calls[record + 1]):
                    if 0 <= owners[call] < haplotypes:
                        sample = sample_of[owners[call]]
                        if not _insert(seen, samples[sample], samples[sample + 1], walk_alleles[walks[call]]):
                            for owner in range(samples[sample], samples[sample + 1]):
                                genotypes[record, owner] = MISSING
            for owner in range(haplotypes):
                if genotypes[record, owner] >= 0:
                    counts[alleles[record] + genotypes[record, owner]] += 1
                else:
                    genotypes[record, owner] = MISSING
    return genotype_array, count_array, conflict_array


cdef inline bint _insert(int32_t[::1] seen, Py_ssize_t start, Py_ssize_t stop, int32_t allele) noexcept nogil:
    """False if the allele is new, and these places are all taken."""
    cdef Py_ssize_t place
    for place in range(start, stop):
        if seen[place] == MISSING or seen[place] == allele:
            seen[place] = allele
            return True
    return False
