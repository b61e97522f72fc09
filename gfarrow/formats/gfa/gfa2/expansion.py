"""From the items of O lines to steps: inner paths give way to their items, then edges and gaps to their segments.

Whatever an item names has a position here, be it a segment, an edge, a gap or a group. So every item is a handle.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, numpy, offsets_of, ranges
from gfarrow.core.relation import Relation
from gfarrow.graph.handles import Positions
from gfarrow.graph.steps import path_runs

BATCH_ITEMS = 1 << 18


class Items(NamedTuple):
    group: Ints
    handle: Ids


class Steps(NamedTuple):
    group: Ints
    handle: Ids
    jump: Mask
    via: Ints
    """The line of the edge or gap that the path names on its way to this step, negative if reversed; else 0."""


class ItemIndex(Positions):
    """The positions of all that items name. The edges, gaps and groups, from the view `_item_targets`, come first."""

    def __init__(self, targets: pa.Table, items: Relation) -> None:
        ids = [numpy(targets[column]).astype(np.int32) for column in ("item_id", "from_id", "to_id")]
        super().__init__(np.concatenate([*ids, _distinct_ids(items)]))
        self._n_targets = targets.num_rows
        # Each column has one more value at its end, which the segments take.
        self.group = np.append(numpy(targets["group_id"], -1), -1)
        self.line = np.append(numpy(targets["line"]), 0)
        self.is_gap = np.append(numpy(targets["is_gap"]), False)
        self.directed = np.append(numpy(targets["directed"]), False)
        self.tail, self.head = (np.append(handles, np.int32(0)) for handles in self.ends(targets))

    def ends(self, links: pa.Table) -> tuple[Ids, Ids]:
        tails = self.handles(numpy(links["from_id"]), numpy(links["from_reverse"]))
        return tails, self.handles(numpy(links["to_id"]), numpy(links["to_reverse"]))

    def target_rows(self, handles: Ids) -> Ids:
        """The edge, gap or group that each handle stands for, or -1 for a segment."""
        positions = handles >> 1
        return np.where(positions < self._n_targets, positions, np.int32(-1))

    def groups(self, handles: Ids) -> Ints:
        """The group that each handle stands for, or -1."""
        return self.group.take(self.target_rows(handles))


def _distinct_ids(items: Relation) -> Ids:
    """New ids wait until they outnumber the known ones, so that the work stays linear."""
    known, new, waiting = Positions(np.empty(0, np.int32)), [], 0
    for batch in items.batches("item_id"):
        ids = numpy(batch["item_id"])
        new.append(ids[known.positions(ids) < 0])
        waiting += len(new[-1])
        if waiting > len(known):
            known, new, waiting = Positions(np.concatenate([known.ids, *new])), [], 0
    return np.concatenate([known.ids, *new])


def items_of(items: Relation, groups: Mask, index: ItemIndex) -> Iterator[Items]:
    for batch in items.batches("group_id", "item_id", "reverse") if groups.any() else ():
        group = numpy(batch["group_id"])
        if (wanted := groups.take(group)).any():
            yield Items(group[wanted], index.handles(numpy(batch["item_id"]), numpy(batch["reverse"]))[wanted])


def flat_items(items: Relation, paths: Mask, index: ItemIndex, levels: Ints, sizes: Ints) -> Iterator[Items]:
    """The items of `paths` in order, with every path among them replaced by its own items.

    `sizes` has the number of flat items of each path that holds a path or lies in one, and -1 for other groups.
    """
    if not (nested := sizes >= 0).any():
        yield from items_of(items, paths, index)
        return
    pool = _Pool(items_of(items, nested, index), index, levels, np.maximum(sizes, 0))
    for some in items_of(items, paths, index):
        for rows, _, handles in pool.expanded(some.handle):
            yield Items(some.group[rows], handles)


class _Pool:
    """The expansions of the nested paths, end to end. They are filled from the innermost out."""

    def __init__(self, items: Iterable[Items], index: ItemIndex, levels: Ints, sizes: Ints) -> None:
        self._index, self._sizes, self._starts = index, np.append(sizes, 1), offsets_of(sizes)
        self._handles = np.zeros(self._starts[-1] + 1, np.int32)
        none = Items(np.empty(0, np.int64), np.empty(0, np.int32))
        group, handle = map(np.concatenate, zip(none, *items, strict=True))
        places = offsets_of(self._sizes.take(index.groups(handle)))
        for level in rows_by_level(levels.take(group)):
            for rows, within, found in self.expanded(handle[level]):
                self._handles[places[level[rows]] + within] = found

    def expanded(self, handles: Ids) -> Iterator[tuple[Ints, Ints, Ids]]:
        """With p for `a+ b-`: [c+, p-] -> rows [0, 1, 1], places in them [0, 0, 1], [c+, b+, a-]; in batches."""
        inner = self._index.groups(handles)
        offsets = offsets_of(self._sizes.take(inner))
        for low in range(0, offsets[-1], BATCH_ITEMS):
            rows = np.repeat(*path_runs(offsets, low, min(BATCH_ITEMS, offsets[-1] - low)))
            within = np.arange(low, low + len(rows)) - offsets[rows]
            group, reverse = inner[rows], handles[rows] & 1
            place = self._starts[group] + np.where(reverse, self._sizes[group] - 1 - within, within)
            yield rows, within, np.where(group < 0, handles[rows], self._handles[place] ^ reverse)


def rows_by_level(levels: Ints) -> list[Ints]:
    """[1, 0, 1] -> [[1], [0, 2]]."""
    return np.split(np.argsort(levels, kind="stable"), np.cumsum(np.bincount(levels))[:-1])


def steps_of(batches: Iterable[Items], index: ItemIndex, is_jump: Callable[[Ids, Ids], Mask]) -> Iterator[Steps]:
    """`is_jump` tells which pairs of segments only a gap joins."""
    border = Items(np.array([-1]), np.zeros(1, np.int32))
    window = Items(np.array([-1, -1]), np.zeros(2, np.int32))
    for batch in chain(batches, [border]):
        # An item's steps depend on the two items before it and the one after.
        window = Items(np.append(window.group[-3:], batch.group), np.append(window.handle[-3:], batch.handle))
        yield _steps(window, index, is_jump)


def _steps(window: Items, index: ItemIndex, is_jump: Callable[[Ids, Ids], Mask]) -> Steps:
    """The steps of all but the first two items and the last.

    With e for the edge from a+ to b+, each of [a+, e+, b+], [a+, e+] and [e+] gives [a+, b+].
    """
    group, handle = window
    row = index.target_rows(handle)
    joins, follows = row >= 0, group == np.roll(group, 1)
    first, last = _outer_segments(handle, row, follows, index)
    before = np.roll(last, 1)
    shared = follows & (before == first) & (joins | np.roll(joins, 1))
    sizes = 1 + joins - shared
    sizes[:2] = sizes[-1:] = 0
    item = np.repeat(np.arange(len(handle)), sizes)
    arrives = joins[item] & (ranges(shared.astype(np.int64), sizes) == 1)
    implied_gap = follows & is_jump(before, first)
    via = index.line.take(row) * (1 - 2 * (handle & 1))
    return Steps(
        group[item],
        np.where(arrives, last[item], first[item]),
        np.where(arrives, index.is_gap.take(row[item]), implied_gap[item]),
        np.where(arrives, via[item], 0),
    )


def _outer_segments(handle: Ids, row: Ids, follows: Mask, index: ItemIndex) -> tuple[Ids, Ids]:
    """The segment that each item begins with, and the one it ends with.

    An edge between its own two segments takes their order. One with no direction does so beside either.
    """
    joins, reverse = row >= 0, (handle & 1) == 1
    tail, head = index.tail.take(row), index.head.take(row)
    first = np.where(joins, np.where(reverse, head ^ 1, tail), handle)
    last = np.where(joins, np.where(reverse, tail ^ 1, head), handle)
    after_segment, before_segment = follows & ~np.roll(joins, 1), np.roll(follows & ~joins, -1)
    before, after = np.roll(handle, 1), np.roll(handle, -1)
    fits = (after_segment & (before == first)) | (before_segment & (after == last))
    left, right = after_segment & (before == last), before_segment & (after == first)
    turned = ~fits & np.where(index.directed.take(row), left & right, left | right)
    return np.where(turned, last, first), np.where(turned, first, last)
