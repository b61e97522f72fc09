"""The steps in the order that graph/depth needs: by sample, and then by haplotype."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, falses, numpy, offsets_of, ranges
from gfarrow.core.relation import Bounds, Relation
from gfarrow.core.spool import Held, Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.steps import STORED_STEPS, StepBatch, on_paths, path_offsets, step_batches
from gfarrow.kernels.paths import path_owners
from gfarrow.kernels.segment_index import SegmentIndex

if TYPE_CHECKING:
    from gfarrow.graph.phrases import Stretches

KINDS = ("paths", "haplotypes", "samples")
"""The columns of `ranks`."""

_BUCKET_STEPS = 1 << 20
_STEPS_AT_ONCE = 1 << 18
_LONG_RUN = 1 << 10


class RankedPaths:
    """The paths, with those of a haplotype and of a sample adjacent. Get this with `catalog.shared(RankedPaths)`."""

    def __init__(self, catalog: Catalog) -> None:
        names, sample_keys, haplotype_keys = catalog.shared(path_owners)
        samples, haplotypes = _first_rows(sample_keys), _first_rows(haplotype_keys)
        owned = numpy(sample_keys.is_valid())
        self._order = np.lexsort((haplotypes, samples))
        starts = [np.where(owned[self._order], _run_starts(rows[self._order]), -1) for rows in (haplotypes, samples)]
        self._ranks = np.column_stack([np.arange(len(names)), *starts]).astype(np.int32)
        self.haplotypes = int(np.count_nonzero(np.bincount(haplotypes[owned])))
        self.sample_names = names.take(arrow(self._order))
        """For each rank."""
        self._offsets = path_offsets(catalog.relation("paths"))
        self._steps, self._index = catalog.relation("steps"), partial(catalog.without_sql().shared, SegmentIndex)
        self._budget = catalog.settings.result_memory

    def visits(self) -> Iterator[tuple[Ids, Ints, Ids]]:
        """Every step, as the `positions`, `offsets` and `ranks` of graph/depth. This runs no SQL."""
        steps, offsets = self._steps, offsets_of(np.diff(self._offsets)[self._order])
        if (np.diff(self._order) < 0).any():
            steps = Relation(STORED_STEPS, steps.rows, self._read_by_rank)
        for batch in step_batches(steps, offsets, _STEPS_AT_ONCE):
            yield self._index().positions(batch.ids), batch.offsets, self._ranks[batch.path_ids]

    def grouped(
        self, kind: str, bounds: Mapping[str, Bounds], wanted: Mask | None = None, among: "Stretches | None" = None
    ) -> Iterator[tuple["Stretches", Ids, Ints]]:
        """Of a compact archive: the stretches of whole groups of a kind, in order, with their ranks and groups.

        Groups count from 0 without gaps. `wanted` is by rank, and `bounds` may spare reading others.
        So does `among`, if the stretches within them have been read.
        """
        from gfarrow.graph.phrases import joined_stretches

        firsts = self._ranks[:, KINDS.index(kind)]
        ranks = np.flatnonzero((firsts >= 0) if wanted is None else (firsts >= 0) & wanted)
        groups, rank_of = np.zeros(len(firsts), np.int64), np.argsort(self._order)
        opens = np.diff(firsts[ranks], prepend=-1) != 0
        groups[ranks] = np.cumsum(opens) - 1
        # An occurrence takes some 32 bytes here, and stands for 32 steps or more.
        loads = offsets_of(np.diff(self._offsets)[self._order[ranks]])[:-1][opens] // self._budget
        for some in np.split(ranks, np.flatnonzero(opens)[np.flatnonzero(np.diff(loads)) + 1]):
            paths = np.zeros(len(firsts), np.bool_)
            paths[self._order[some]] = True
            stretches = among
            if stretches is None:
                stretches = joined_stretches(list(self._steps.index.stretches({**bounds, **on_paths(paths)})))
            rows = np.flatnonzero(paths[stretches.path_ids])
            stretches = stretches.take(rows[np.argsort(rank_of[stretches.path_ids[rows]], kind="stable")])
            in_order = rank_of[stretches.path_ids]
            yield stretches, self._ranks[in_order], groups[in_order]

    def _read_by_rank(self, columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        """Only the segment ids are carried over."""
        for ids in _reordered(self._steps, self._offsets, self._order, Spool(self._budget)):
            unset = falses(len(ids))
            yield pa.record_batch([arrow(ids), unset, unset], STORED_STEPS).select(columns)


def _first_rows(values: pa.Array) -> Ints:
    """For each value, the first row that has it; a null is like no other. [a, b, a, null] -> [0, 1, 0, 3]."""
    codes = numpy(pc.dictionary_encode(values).indices, -1)
    _, firsts, inverse = np.unique(codes, return_index=True, return_inverse=True)
    return np.where(codes < 0, np.arange(len(codes)), firsts[inverse])


def _run_starts(values: Ints) -> Ints:
    """[4, 4, 9, 9, 9] -> [0, 0, 2, 2, 2]."""
    return np.maximum.accumulate(np.arange(len(values)) * (np.diff(values, prepend=-1) != 0))


def _reordered(steps: Relation, offsets: Ints, order: Ints, spool: Spool) -> Iterator[Ids]:
    """The segment ids of the paths in `order`, by a bucket sort. A bucket is one long path or a few short ones."""
    sizes = np.diff(offsets)
    ranked_starts = offsets_of(sizes[order])[:-1]
    opens = (np.diff(ranked_starts // _BUCKET_STEPS, prepend=-1) > 0) | (sizes[order] >= _BUCKET_STEPS)
    bucket_of = np.empty(len(order), np.int64)
    bucket_of[order] = np.cumsum(opens) - 1
    members = np.split(order, np.flatnonzero(opens)[1:])
    buckets: list[list[Held]] = [[] for _ in members]
    for batch in step_batches(steps, offsets):
        for bucket, ids in _by_bucket(batch, bucket_of[batch.path_ids]):
            buckets[bucket].append(spool.keep(pa.record_batch({"segment_id": arrow(ids)})))
    for paths, held in zip(members, buckets, strict=True):
        chunks = (numpy(spool.load(chunk)["segment_id"]) for chunk in held)
        if len(paths) == 1:
            yield from chunks
        elif held:
            in_file_order = np.sort(paths)
            starts = offsets_of(sizes[in_file_order])[np.searchsorted(in_file_order, paths)]
            yield _runs(np.concatenate(list(chunks)), starts, sizes[paths])


def _by_bucket(batch: StepBatch, buckets: Ints) -> Iterator[tuple[int, Ids]]:
    """ids [1, 2, 3, 4] in runs of sizes [1, 2, 1] for buckets [8, 5, 8] -> (5, [2, 3]), (8, [1, 4])."""
    order = np.argsort(buckets, kind="stable")
    for runs in np.split(order, np.flatnonzero(np.diff(buckets[order])) + 1):
        yield int(buckets[runs[0]]), _runs(batch.ids, batch.offsets[runs], batch.sizes[runs])


def _runs(ids: Ids, starts: Ints, sizes: Ints) -> Ids:
    """A copy of these stretches of `ids`. Long ones are quicker to slice than to index."""
    if sizes.sum() < _LONG_RUN * len(sizes):
        return ids.take(ranges(starts, sizes))
    return np.concatenate([ids[start : start + size] for start, size in zip(starts, sizes, strict=True)])
