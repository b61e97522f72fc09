"""Alignments on their graph's segments, a batch at a time, in whatever coordinates they were written."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, numpy, offsets_of, ranges, text_scalar, whole
from gfarrow.core.lazy import cached_property
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.alignments.graph import SegmentIds
from gfarrow.formats.alignments.schema import with_steps
from gfarrow.kernels.alignments._loops import place
from gfarrow.kernels.alignments._stable import StableSequences
from gfarrow.kernels.segment_index import SegmentIndex, link_adjacency, segment_lengths

T = TypeVar("T")
COLUMNS = ("line", "alignment_id", "strand", "path_length", "path_start", "path_end", "n_steps")


class Walks(NamedTuple):
    """Paths as whole segments. Alignment r has the handles from `offsets[r]` up to `offsets[r + 1]`.

    A step that the graph does not have is the handle -1. `starts` and `ends` count along these segments.
    """

    offsets: Ints
    handles: Ids
    starts: Ints
    ends: Ints
    written: Ints | None = None
    """For each handle, the batch's written step that it comes from. None if each comes from its own."""
    trimmed: Ints | int = 0
    """How much longer the segments are than the path that was written; negative for a part of a bare sequence."""
    turned: Mask | None = None
    """The bare names on the strand `-`, whose walks run backwards, with the read."""


@dataclass(frozen=True)
class Placed:
    rows: pa.RecordBatch
    steps: pa.Table
    walks: Walks
    links: Ids
    """The oriented link into each step, or -1."""
    span_starts: Ints
    span_ends: Ints
    lengths: Ints
    """Of each walk, less its overlaps; -1 if that is unknown."""

    @cached_property
    def row_of_steps(self) -> Ints:
        return np.repeat(np.arange(len(self.rows)), np.diff(self.walks.offsets))

    @cached_property
    def path_lengths(self) -> Ints:
        """What column 7 should be; -1 if that is unknown."""
        return np.where((self.lengths < 0) | (np.diff(self.walks.offsets) == 0), -1, self.lengths - self.walks.trimmed)

    @cached_property
    def misfits(self) -> Mask:
        """The alignments whose spans cannot be trusted, since the graph does not give their path its length."""
        stated = numpy(self.rows["path_length"], -1)
        differs: Mask = (self.path_lengths >= 0) & (stated >= 0) & (self.path_lengths != stated)
        return differs | (self.lengths < 0)


class Placement:
    """Get it with `catalog.shared(Placement)`. Once it is made, it runs no SQL."""

    def __init__(self, catalog: Catalog) -> None:
        [graph] = catalog.included
        self._settings = catalog.settings
        self._alignments, self._steps = catalog.relation("alignments"), catalog.relation("alignment_steps")
        self.index, self.adjacency = graph.shared(SegmentIndex), graph.shared(link_adjacency)
        self.lengths = segment_lengths(graph)
        self.overlaps = self._overlaps(graph)
        self._ids = SegmentIds(graph.contents)
        has_stable = any(batch[0].null_count < len(batch) for batch in self._steps.batches("stable_name"))
        self._stable = graph.shared(StableSequences) if has_stable else None

    def _overlaps(self, graph: Catalog) -> Ints:
        """The bases that each oriented link's head shares with its tail. Empty if all links are blunt."""
        shifts = graph.relation("_link_shifts").table()
        overlaps = np.zeros(2 * graph.relation("links").rows if len(shifts) else 0, np.int64)
        tails, heads = self.index.ends(shifts)
        for column, pair in (("backward", (heads ^ 1, tails ^ 1)), ("forward", (tails, heads))):
            links, bases = self.adjacency.between(*pair)[::-1], -numpy(shifts[column].cast(pa.int64()))[::-1]
            overlaps[links[links >= 0]] = bases[links >= 0]  # backwards, so that the first line wins
        return overlaps

    def map(self, function: Callable[[Placed], T], columns: Sequence[str] = COLUMNS) -> Iterator[T]:
        """`function` of each batch, in order. It runs on threads."""
        return ordered_map(
            lambda group: function(self.placed(*group)),
            with_steps(self._alignments, self._steps, columns),
            self._settings.threads,
            weight=lambda group: 64 * group[1].num_rows,
            budget=self._settings.in_flight_memory,
        )

    def placed(self, rows: pa.RecordBatch, steps: pa.Table) -> Placed:
        handles = self._handles(steps["segment_id"], numpy(steps["reverse"]))
        stated = numpy(pc.and_(rows["path_start"].is_valid(), rows["path_end"].is_valid()))
        starts, ends = (numpy(rows[name]) * stated for name in ("path_start", "path_end"))
        walks = Walks(offsets_of(numpy(rows["n_steps"])), handles, starts, ends)
        if steps["stable_name"].null_count < len(steps):
            walks = self._expanded(walks, rows, steps)
        return Placed(rows, steps, walks, *place(*walks[:4], self.lengths, self.adjacency, self.overlaps))

    def _handles(self, ids: pa.Array, reverse: Mask) -> Ids:
        handles = self.index.handles(numpy(ids), reverse)
        return np.where(numpy(ids.is_valid()), handles, np.int32(-1)) if ids.null_count else handles

    def _expanded(self, written: Walks, rows: pa.RecordBatch, steps: pa.Table) -> Walks:
        """Each stable step as the segments under it. A bare name stands for the interval that is aligned."""
        stable, names = self._stable, whole(steps["stable_name"])
        assert stable is not None
        owner = np.repeat(np.arange(len(rows)), np.diff(written.offsets))
        opens, closes = (np.diff(owner, prepend=-1) > 0), (np.diff(owner, append=len(rows)) > 0)
        is_stable = numpy(names.is_valid()) & numpy(steps["segment_id"].is_null())
        bare = is_stable & numpy(steps["stable_start"].is_null())
        turned = bare & numpy(pc.equal(rows["strand"], text_scalar("-")))[owner]
        reverse = numpy(steps["reverse"]) | turned
        low = np.where(bare, written.starts[owner], numpy(steps["stable_start"]))
        high = np.where(bare, written.ends[owner], numpy(steps["stable_end"]))
        sequences = np.where(is_stable, stable.find(names), -1)
        found = stable.locate(sequences, low, high)
        head, tail = np.where(reverse, found.after, found.before), np.where(reverse, found.before, found.after)
        valid = found.valid & (opens | (head == 0)) & (closes | (tail == 0))  # no link leaves a segment's middle

        handles, starts, ends = written.handles.copy(), written.starts.copy(), written.ends.copy()
        if (loose := np.flatnonzero(bare & (sequences < 0))).size:  # PAF against the segments themselves
            handles[loose] = self._handles(self._ids.of(names.take(arrow(loose))), reverse[loose])
            mirrored = loose[turned[loose] & (handles[loose] >= 0)]
            lengths = self.lengths[handles[mirrored] >> 1]
            starts[owner[mirrored]], ends[owner[mirrored]] = lengths - high[mirrored], lengths - low[mirrored]

        shift = (head - low * bare)[valid & opens]
        starts[owner[valid & opens]] += shift
        ends[owner[valid & opens]] += shift
        trimmed, whole_named = np.zeros(len(rows), np.int64), valid & bare
        np.add.at(trimmed, owner[valid], (head + tail)[valid])
        trimmed[owner[whole_named]] += (high - low)[whole_named] - stable.lengths[sequences[whole_named]]

        counts = np.where(valid, found.last - found.first + 1, 1)
        counts[bare & (sequences >= 0) & (low >= high)] = 0
        source, within = np.repeat(np.arange(len(steps)), counts), ranges(np.zeros_like(counts), counts)
        under = np.where(reverse[source], found.last[source] - within, found.first[source] + within)
        handles, located = handles[source], valid[source]
        handles[located] = 2 * stable.position[under[located]] + reverse[source][located]
        is_turned = np.zeros(len(rows), np.bool_)
        is_turned[owner[turned]] = True
        return Walks(offsets_of(counts)[written.offsets], handles, starts, ends, source, trimmed, is_turned)
