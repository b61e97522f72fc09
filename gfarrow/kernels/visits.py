"""Which segments each sample, haplotype and path visits, in one pass and without a set for each.

Paths are ranked so that those of a haplotype, and the haplotypes of a sample, are adjacent. With the steps in that
order, a segment is new to a group if the last path to visit it ranks before the group's first.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, arrow, numpy, offsets_of, ranges, whole
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Held, Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.positions import path_offsets, path_runs
from gfarrow.kernels.segment_index import SegmentIndex

_BUCKET_STEPS = 1 << 20
_STEPS_AT_ONCE = 1 << 16
_LONG_RUN = 1 << 10


class Visits(NamedTuple):
    """Steps as positions of the SegmentIndex (-1 if undefined), and their path's rank: one for all, or one each."""

    positions: Ints
    ranks: Ints


class RankedPaths:
    """A path with no PanSN name is its own sample and haplotype. Get this with `catalog.shared(RankedPaths)`."""

    def __init__(self, catalog: Catalog) -> None:
        paths = catalog.relation("paths").table("sample", "haplotype", "name")
        samples = _first_rows(whole(paths["sample"]))
        indices = _first_rows(whole(paths["haplotype"]).fill_null(-1))
        haplotypes = _first_rows(arrow(samples * len(samples) + indices))
        self._order = np.lexsort((haplotypes, samples))
        self.sample_starts = _run_starts(samples[self._order])
        """For each rank, the first rank of its sample."""
        self.haplotype_starts = _run_starts(haplotypes[self._order])
        self.haplotypes = len(np.unique(haplotypes))
        self.sample_names = whole(pc.coalesce(paths["sample"], paths["name"])).take(arrow(self._order))
        self._offsets = path_offsets(catalog.relation("paths"))
        self._steps, self._index = catalog.relation("steps"), catalog.shared(SegmentIndex)
        self._budget = catalog.settings.result_memory

    def visits(self) -> Iterator[Visits]:
        """Every step, by the rank of its path. This runs no SQL."""
        offsets, start = offsets_of(np.diff(self._offsets)[self._order]), 0
        for ids in self._ranked_ids(offsets):
            for low in range(0, len(ids), _STEPS_AT_ONCE):
                positions = self._index.positions(ids[low : low + _STEPS_AT_ONCE]).astype(np.int64)
                ranks, sizes = path_runs(offsets, start, len(positions))
                start += len(positions)
                if len(ranks) > 1 + len(positions) // _LONG_RUN:
                    yield Visits(positions, np.repeat(ranks, sizes))
                    continue
                for run, (first, stop) in enumerate(pairwise(offsets_of(sizes))):
                    yield Visits(positions[first:stop], ranks[run : run + 1])

    def _ranked_ids(self, ranked_offsets: Ints) -> Iterator[Ids]:
        if (np.diff(self._order) > 0).all():
            return (numpy(batch["segment_id"]) for batch in self._steps.batches("segment_id"))
        return _reordered(self._steps, self._offsets, self._order, ranked_offsets, Spool(self._budget))


def by_segment(visits: Visits, last_ranks: Ids) -> tuple[Visits, Ints]:
    """The visits sorted by segment, and the rank of the visit before each; `last_ranks` has those of earlier pieces.

    positions [7, 5, 7], ranks [3, 3, 4], last_ranks all -1 -> positions [5, 7, 7], ranks [3, 3, 4], before [-1, -1, 3].
    """
    keys = np.sort(visits.positions << 32 | visits.ranks)
    positions, ranks = keys >> 32, keys & 0xFFFFFFFF
    before = last_ranks[positions].astype(np.int64)
    again = np.flatnonzero(positions[1:] == positions[:-1])
    before[again + 1] = ranks[again]
    np.maximum.at(last_ranks, positions, ranks.astype(np.int32))
    return Visits(positions, ranks), before


def _first_rows(values: pa.Array) -> Ints:
    """For each value, the first row that has it; a null is like no other. [a, b, a, null] -> [0, 1, 0, 3]."""
    codes = numpy(pc.dictionary_encode(values).indices, -1)
    _, firsts, inverse = np.unique(codes, return_index=True, return_inverse=True)
    return np.where(codes < 0, np.arange(len(codes)), firsts[inverse])


def _run_starts(values: Ints) -> Ids:
    """[4, 4, 9, 9, 9] -> [0, 0, 2, 2, 2]."""
    return np.maximum.accumulate(np.arange(len(values), dtype=np.int32) * (np.diff(values, prepend=-1) != 0))


def _reordered(steps: Relation, offsets: Ints, order: Ints, ranked_offsets: Ints, spool: Spool) -> Iterator[Ids]:
    """The segment ids of the paths in `order`, by a bucket sort. A bucket is one long path or a few short ones."""
    sizes = np.diff(offsets)
    opens = (np.diff(ranked_offsets[:-1] // _BUCKET_STEPS, prepend=-1) > 0) | (sizes[order] >= _BUCKET_STEPS)
    bucket_of = np.empty(len(order), np.int64)
    bucket_of[order] = np.cumsum(opens) - 1
    members = np.split(order, np.flatnonzero(opens)[1:])
    buckets: list[list[Held]] = [[] for _ in members]
    start = 0
    for batch in steps.batches("segment_id"):
        paths, runs = path_runs(offsets, start, batch.num_rows)
        start += batch.num_rows
        for bucket, ids in _dealt(numpy(batch["segment_id"]), bucket_of[paths], runs):
            buckets[bucket].append(spool.keep(pa.record_batch({"segment_id": arrow(ids)})))
    for paths, held in zip(members, buckets, strict=True):
        pieces = (numpy(spool.load(piece)["segment_id"]) for piece in held)
        if (np.diff(paths) > 0).all():
            yield from pieces
        elif held:
            as_read = np.sort(paths)
            starts = offsets_of(sizes[as_read])[np.searchsorted(as_read, paths)]
            yield _runs(np.concatenate(list(pieces)), starts, sizes[paths])


def _dealt(ids: Ids, buckets: Ints, sizes: Ints) -> Iterator[tuple[int, Ids]]:
    """ids [1, 2, 3, 4] in runs of sizes [1, 2, 1] for buckets [8, 5, 8] -> (5, [2, 3]), (8, [1, 4])."""
    starts, order = offsets_of(sizes), np.argsort(buckets, kind="stable")
    for runs in np.split(order, np.flatnonzero(np.diff(buckets[order])) + 1):
        yield int(buckets[runs[0]]), _runs(ids, starts[runs], sizes[runs])


def _runs(ids: Ids, starts: Ints, sizes: Ints) -> Ids:
    """A copy of these stretches of `ids`. Long ones are quicker to slice than to index."""
    if sizes.sum() < _LONG_RUN * len(sizes):
        return ids.take(ranges(starts, sizes))
    return np.concatenate([ids[start : start + size] for start, size in zip(starts, sizes, strict=True)])
