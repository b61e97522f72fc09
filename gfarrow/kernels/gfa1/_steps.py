"""The one pass over the steps: undefined segments, pairs that nothing joins, and what each walk spells."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, numpy, offsets_of
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.positions import STORED_STEPS, path_offsets, path_runs
from gfarrow.kernels.gfa1._cigars import cigars
from gfarrow.kernels.gfa1._nodes import ENDS, Pairs, link_keys, nodes_of, sound_lengths
from gfarrow.kernels.gfa1._rows import among
from gfarrow.kernels.gfa1._unread import unread_connections, unread_segments
from gfarrow.kernels.segment_index import SegmentIndex

MOST_DISTINCT = 100_000
_STEPS_AT_ONCE = 1 << 17


class Places(NamedTuple):
    """Faulty steps, ascending. For a pair of steps, the place is the second."""

    rows: Ints
    tails: Ids
    """The node before the step."""
    heads: Ids
    """The step's node, or its id if it has none."""

    def at(self, chosen: Ints | Mask) -> "Places":
        return Places(self.rows[chosen], self.tails[chosen], self.heads[chosen])


class Fault:
    """The places to report of one kind of fault: the first in each path, and the first of each distinct segment or
    pair, up to `most` of those. Otherwise a lost link would be reported once for every haplotype that crosses it.
    """

    def __init__(self, offsets: Ints, *, pairs: bool = True, most: int = MOST_DISTINCT) -> None:
        self._offsets, self._pairs, self._most = offsets, pairs, most
        self._seen = np.empty(0, np.int64)
        self.places: list[Places] = []
        self.counts = np.zeros(len(offsets) - 1, np.int64)
        """The faulty steps of each path, reported or not."""

    def add(self, found: Places) -> None:
        paths, _ = path_runs(self._offsets, int(found.rows[0]), int(found.rows[-1] - found.rows[0]) + 1)
        firsts = np.searchsorted(found.rows, self._offsets[paths])
        counts = np.diff(firsts, append=len(found.rows))
        chosen = firsts[(counts > 0) & (self.counts[paths] == 0)]
        self.counts[paths] += counts
        if len(self._seen) < self._most:
            chosen = np.union1d(chosen, self._newcomers(found))
        if len(chosen):
            self.places.append(found.at(chosen))

    def _newcomers(self, found: Places) -> Ints:
        keys = link_keys(found.tails, found.heads) if self._pairs else found.heads.astype(np.int64)
        fresh = np.flatnonzero(~among(keys, self._seen))
        if len(fresh):
            fresh = np.sort(fresh[np.unique(keys[fresh], return_index=True)[1]])[: self._most - len(self._seen)]
            self._seen = np.sort(np.append(self._seen, keys[fresh]), kind="stable")
        return fresh


class _Piece(NamedTuple):
    start: int
    steps: pa.RecordBatch
    before: pa.RecordBatch
    """The step before the first."""


class StepChecks:
    """Get it with `catalog.shared(StepChecks)`."""

    def __init__(self, catalog: Catalog) -> None:
        paths = catalog.relation("paths")
        self.offsets = path_offsets(paths)
        self.faults = {
            "undefined": Fault(self.offsets, pairs=False),
            "link": Fault(self.offsets),
            "jump": Fault(self.offsets),
            "overlap": Fault(self.offsets, most=0),
        }
        self.spelled = np.zeros(paths.rows)
        """The summed lengths of each walk's segments; NaN where that is unknown, or not what the walk spells."""
        if not self.offsets[-1]:
            return

        self._index, self._unread = catalog.shared(SegmentIndex), catalog.shared(unread_segments)
        self._is_walk = numpy(pc.equal(paths.table("record_type")["record_type"], "W"))
        self._lengths = catalog.shared(sound_lengths)
        self._links, self._jumps = (_joined(catalog, table) for table in ("links", "jumps"))
        self._blunt = _blunt(catalog) if self._is_walk.any() else None
        for found, walks, lengths in ordered_map(self._checked, _pieces(catalog), catalog.settings.threads):
            self.spelled[walks] += lengths
            for kind, places in found.items():
                self.faults[kind].add(places)
        self.spelled[self.faults["overlap"].counts > 0] = np.nan
        del self._links, self._jumps, self._blunt

    def _checked(self, piece: _Piece) -> tuple[dict[str, Places], Ints, np.ndarray]:
        start, steps, before = piece
        nodes = np.concatenate([nodes_of(self._index, some["segment_id"], some["reverse"]) for some in (before, steps)])
        tails, heads = nodes[:-1], nodes[1:]
        paths, sizes = path_runs(self.offsets, start, steps.num_rows)
        paths, sizes = paths[sizes > 0], sizes[sizes > 0]
        firsts = offsets_of(sizes)[:-1]
        found = {}

        def note(kind: str, where: Mask, heads: Ids = heads) -> None:
            if len(rows := np.flatnonzero(where)):
                found[kind] = Places(rows + start, tails.take(rows), heads.take(rows))

        paired = (tails | heads) >= 0
        if not paired.all():
            ids = numpy(steps["segment_id"])
            note("undefined", (heads < 0) & ~among(ids, self._unread), ids)
        paired[firsts[self.offsets[paths] >= start]] = False
        if steps["jump"].true_count:
            jumped = numpy(steps["jump"])
            note("jump", paired & jumped & ~self._jumps.has(tails, heads))
            paired &= ~jumped
        linked = self._links.has(tails, heads)
        note("link", paired & ~linked)

        is_walk = self._is_walk[paths]
        if not is_walk.any():
            return found, paths[:0], np.empty(0)
        if self._blunt is not None:
            note("overlap", paired & linked & np.repeat(is_walk, sizes) & ~self._blunt.has(tails, heads))
        return found, paths, np.add.reduceat(self._lengths.take(heads >> 1), firsts)


def _pieces(catalog: Catalog) -> Iterator[_Piece]:
    start, before = 0, None
    for batch in catalog.relation("steps").batches(*STORED_STEPS.names):
        for low in range(0, batch.num_rows, _STEPS_AT_ONCE):
            steps = batch.slice(low, _STEPS_AT_ONCE)
            yield _Piece(start, steps, steps[:1] if before is None else before)
            start, before = start + steps.num_rows, steps[-1:]


def _joined(catalog: Catalog, table: str) -> Pairs:
    def batches() -> Iterator[pa.RecordBatch]:
        yield from catalog.relation(table).batches(*ENDS)
        yield from unread_connections(catalog)

    return Pairs.joined_by(catalog.shared(SegmentIndex), batches())


def _blunt(catalog: Catalog) -> Pairs | None:
    """The pairs that have a link with no known overlap; None if that is every link."""

    def overlapping(batch: pa.RecordBatch) -> Mask:
        overlaps = cigars(batch["overlap"])
        return overlaps.from_length + overlaps.to_length > 0

    def batches() -> Iterator[pa.RecordBatch]:
        yield from (batch.filter(arrow(~overlapping(batch))) for batch in links.batches(*ENDS, "overlap"))
        yield from unread_connections(catalog)

    links = catalog.relation("links")
    if not any(overlapping(batch).any() for batch in links.batches("overlap")):
        return None
    return Pairs.joined_by(catalog.shared(SegmentIndex), batches())
