"""The entries of P lines' overlap lists, against what the links and jumps state."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, Words, arrow, numpy, offsets_and_bytes
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._cigars import cigars, distinct, mixed, parsed
from gfarrow.kernels.gfa1._nodes import ENDS, Pairs, end_nodes, nodes_of, sound_lengths
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans

_ANYTHING = np.zeros(1, np.uint64)
"""The digest of an overlap or distance that is not stated."""


def _distance_digests(distances: Ints, stated: Mask) -> Words:
    return (mixed(distances.view(np.uint64)) | np.uint64(1)) * stated


def _marked(heads: Ids, digests: Words) -> Ids:
    """A node and a digest as one 31-bit number, so that `Pairs` can hold (node, node, overlap)."""
    return (mixed(mixed(digests) + heads.astype(np.uint64)) >> np.uint64(33)).astype(np.int32)


class Entries:
    """`4M`, `10J`, `.` and `*`. The arrays that are not for every entry are for every distinct one, by `codes`."""

    def __init__(self, column: pa.Array) -> None:
        self._texts, self.codes = distinct(column)
        self.cigars = parsed(self._texts)
        offsets, text = offsets_and_bytes(self._texts)
        spans = Spans(Block.of(text), offsets[:-1] + PAD, offsets[1:] + PAD)
        distances = integers(Spans(spans.block, spans.start, spans.end - 1), signed=True)
        is_distance = distances.valid & (spans.byte(-1) == ord("J"))
        star = spans.equals(b"*")
        self.is_jump = is_distance | spans.equals(b".")
        self.digests = self.cigars.digest | _distance_digests(distances.values, is_distance)
        self.starred: Mask = star.take(self.codes)
        self.invalid: Mask = (~(self.cigars.valid | self.is_jump | star)).take(self.codes)

    def text(self, rows: Ints) -> pa.Array:
        return pc.take(self._texts, arrow(self.codes.take(rows)))


class _Stated:
    """The pairs that the links or the jumps join, and with which overlaps or distances."""

    def __init__(self, catalog: Catalog, table: str) -> None:
        self._index, self._table = catalog.shared(SegmentIndex), catalog.relation(table)

    @cached_property
    def joined(self) -> Pairs:
        return Pairs.joined_by(self._index, self._table.batches(*ENDS))

    @cached_property
    def _marks(self) -> Pairs:
        return Pairs(self._index, self._marked_pairs())

    def _marked_pairs(self) -> Iterator[tuple[Ids, Ids]]:
        column = "overlap" if "overlap" in self._table.schema.names else "distance"
        for batch in self._table.batches(*ENDS, column):
            tails, heads = end_nodes(self._index, batch)
            if column == "overlap":
                forward, backward = cigars(batch[column])[-2:]
            else:
                forward = backward = _distance_digests(numpy(batch[column]), numpy(batch[column].is_valid()))
            yield tails, _marked(heads, forward)
            yield heads ^ 1, _marked(tails ^ 1, backward)

    def states(self, tails: Ids, heads: Ids, digests: Words) -> Mask:
        return self._marks.has(tails, _marked(heads, digests))


class Statements:
    def __init__(self, catalog: Catalog) -> None:
        self._index, self._lengths = catalog.shared(SegmentIndex), catalog.shared(sound_lengths)
        self._links, self._jumps = _Stated(catalog, "links"), _Stated(catalog, "jumps")

    def linked(self, steps: pa.Table, tails: Ints, heads: Ints) -> Mask:
        """Whether a link leads from each row of `steps` in `tails` to that in `heads`."""
        nodes = nodes_of(self._index, steps["segment_id"], steps["reverse"])
        return self._links.joined.has(nodes.take(tails), nodes.take(heads))

    def faults(self, entries: Entries, places: Ints, steps: pa.Table, before: Ints) -> dict[str, Ints]:
        """Which of the entries at `places` are in `conflict`, or of too great a `length`. `before` has the row in
        `steps` of the step before each."""
        nodes = nodes_of(self._index, steps["segment_id"], steps["reverse"])
        tails, heads, jumped = nodes.take(before), nodes.take(before + 1), numpy(steps["jump"]).take(before + 1)
        codes = entries.codes.take(places)
        digests = entries.digests.take(codes)
        misplaced = np.where(jumped, entries.cigars.valid.take(codes), entries.is_jump.take(codes))
        conflicts, too_long = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
        for stated, kind in ((self._links, ~jumped), (self._jumps, jumped)):
            if not kind.any():
                continue
            agreed = ~misplaced & ((digests == 0) | stated.states(tails, heads, digests))
            rows = np.flatnonzero(kind & ~agreed)
            rows = rows[stated.joined.has(tails[rows], heads[rows])]  # else the connection itself is missing
            free = ~misplaced[rows] & stated.states(tails[rows], heads[rows], _ANYTHING)
            conflicts.append(rows[~free])
            rows = rows[free]
            past = entries.cigars.from_length.take(codes[rows]) > self._lengths.take(tails[rows] >> 1)
            past |= entries.cigars.to_length.take(codes[rows]) > self._lengths.take(heads[rows] >> 1)
            too_long.append(rows[past])
        return {"conflict": np.concatenate(conflicts), "length": np.concatenate(too_long)}
