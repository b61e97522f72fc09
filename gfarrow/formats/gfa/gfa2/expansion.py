"""From the items of O lines to steps: paths in paths are spelled out, then edges and gaps give way to their segments.

An oriented name is one number here, a token: twice its id, plus 1 if it is reversed. So `token ^ 1` turns it round.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, numpy, offsets_of, ranges
from gfarrow.core.relation import Relation
from gfarrow.formats.common.positions import path_runs
from gfarrow.formats.gfa.gfa2.nesting import Nesting

PIECE = 1 << 18


class Tokens(NamedTuple):
    group: Ints
    token: Ints


class Steps(NamedTuple):
    group: Ints
    token: Ints
    jump: Mask
    via: Ints
    """The line of the edge or gap that the path names on its way to this step, negative if reversed; else 0."""


def tokens(ids: pa.Array | pa.ChunkedArray, reverse: pa.Array | pa.ChunkedArray) -> Ints:
    found: Ints = numpy(ids) * np.int64(2) + numpy(reverse)
    return found


def rows_in(ascending: Ints, values: Ints) -> Ints:
    """ascending [3, 8], values [8, 5] -> [1, -1]."""
    if not len(ascending):
        return np.full(len(values), -1, np.int64)
    rows = np.searchsorted(ascending, values)
    return np.where(ascending.take(rows, mode="clip") == values, rows, -1)


class Pairs:
    """A list of pairs of tokens to search. Two tokens do not fit in one number, but their ranks do."""

    def __init__(self, first: Ints, second: Ints) -> None:
        self._tokens = np.unique(np.concatenate([first, second]))
        self._keys, self._rows = np.unique(self._key(first, second), return_index=True)

    def _key(self, first: Ints, second: Ints) -> Ints:
        return (rows_in(self._tokens, first) << 32) | rows_in(self._tokens, second)

    def find(self, first: Ints, second: Ints) -> Ints:
        """The row where each pair first occurs, or -1."""
        rows = rows_in(self._keys, self._key(first, second))
        return np.append(self._rows, -1).take(rows)


class Targets:
    """The edges, gaps and groups that an item can name, from the view `_item_targets`."""

    def __init__(self, table: pa.Table) -> None:
        self.ids = numpy(table["item_id"]).astype(np.int64)
        # Each column has one more value at its end, which row -1 takes: the item is a segment.
        self.group = np.append(numpy(table["group_id"], -1), -1)
        self.line = np.append(numpy(table["line"]), 0)
        self.is_gap = np.append(numpy(table["is_gap"]), False)
        self.directed = np.append(numpy(table["directed"]), False)
        self.first = np.append(tokens(table["from_id"], table["from_reverse"]), 0)
        self.last = np.append(tokens(table["to_id"], table["to_reverse"]), 0)

    def rows(self, token: Ints) -> Ints:
        return rows_in(self.ids, token >> 1)

    def groups(self, token: Ints) -> Ints:
        """The group that each token names, or -1."""
        return self.group.take(self.rows(token))


def items_of(items: Relation, groups: Mask) -> Iterator[Tokens]:
    for batch in items.batches("group_id", "item_id", "reverse") if groups.any() else ():
        group = numpy(batch["group_id"])
        if (keep := groups.take(group)).any():
            yield Tokens(group[keep], tokens(batch["item_id"], batch["reverse"])[keep])


def flattened(items: Relation, paths: Mask, nesting: Nesting, targets: Targets) -> Iterator[Tokens]:
    """The items of `paths` in order, with every path among them replaced by its own items."""
    if not nesting.nested.any():
        yield from items_of(items, paths)
        return
    pool = _Pool(items, nesting, targets)
    for some in items_of(items, paths):
        for rows, token in pool.spelled_out(some.token):
            yield Tokens(some.group[rows], token)


class _Pool:
    """The expansions of the nested paths, end to end. They are filled from the innermost out."""

    def __init__(self, items: Relation, nesting: Nesting, targets: Targets) -> None:
        self._targets, self._sizes = targets, np.append(nesting.sizes, 1)
        self._starts = offsets_of(nesting.sizes)
        self._tokens = np.zeros(self._starts[-1] + 1, np.int64)
        none = Tokens(np.empty(0, np.int64), np.empty(0, np.int64))
        group, token = map(np.concatenate, zip(none, *items_of(items, nesting.nested), strict=True))
        places = offsets_of(self._sizes.take(targets.groups(token)))
        depth = nesting.depth.take(group)
        for level in np.split(np.argsort(depth, kind="stable"), np.cumsum(np.bincount(depth))[:-1]):
            for rows, within, found in self._pieces(token[level]):
                self._tokens[places[level[rows]] + within] = found

    def spelled_out(self, token: Ints) -> Iterator[tuple[Ints, Ints]]:
        """With p for `a+ b-`: [c+, p-] -> rows [0, 1, 1], tokens [c+, b+, a-], a piece at a time."""
        return ((rows, found) for rows, _, found in self._pieces(token))

    def _pieces(self, token: Ints) -> Iterator[tuple[Ints, Ints, Ints]]:
        inner = self._targets.groups(token)
        offsets = offsets_of(self._sizes.take(inner))
        for low in range(0, offsets[-1], PIECE):
            rows = np.repeat(*path_runs(offsets, low, min(PIECE, offsets[-1] - low)))
            within = np.arange(low, low + len(rows)) - offsets[rows]
            group, reverse = inner[rows], token[rows] & 1
            place = self._starts[group] + np.where(reverse, self._sizes[group] - 1 - within, within)
            yield rows, within, np.where(group < 0, token[rows], self._tokens[place] ^ reverse)


def steps_of(pieces: Iterable[Tokens], targets: Targets, gaps: Pairs) -> Iterator[Steps]:
    """`gaps` has the pairs of segments that only a gap joins."""
    border = Tokens(np.array([-1]), np.array([0]))
    window = Tokens(np.array([-1, -1]), np.array([0, 0]))
    for piece in chain(pieces, [border]):
        # An item's steps depend on the two items before it and the one after.
        window = Tokens(*(np.concatenate([old[-3:], new]) for old, new in zip(window, piece, strict=True)))
        yield _steps(window, targets, gaps)


def _steps(window: Tokens, targets: Targets, gaps: Pairs) -> Steps:
    """The steps of all but the first two items and the last.

    With e for the edge from a+ to b+, each of [a+, e+, b+], [a+, e+] and [e+] gives [a+, b+].
    """
    group, token = window
    row = targets.rows(token)
    joins, follows = row >= 0, group == np.roll(group, 1)
    first, last = _outer_segments(token, row, follows, targets)
    before = np.roll(last, 1)
    shared = follows & (before == first) & (joins | np.roll(joins, 1))
    sizes = 1 + joins - shared
    sizes[:2] = sizes[-1:] = 0
    item = np.repeat(np.arange(len(token)), sizes)
    arrives = joins[item] & (ranges(shared.astype(np.int64), sizes) == 1)
    implied_gap = follows & (gaps.find(before, first) >= 0)
    via = targets.line.take(row) * (1 - 2 * (token & 1))
    return Steps(
        group[item],
        np.where(arrives, last[item], first[item]),
        np.where(arrives, targets.is_gap.take(row[item]), implied_gap[item]),
        np.where(arrives, via[item], 0),
    )


def _outer_segments(token: Ints, row: Ints, follows: Mask, targets: Targets) -> tuple[Ints, Ints]:
    """The segment that each item begins with, and the one it ends with.

    An edge between its own two segments takes their order. One with no direction does so beside either.
    """
    joins, reverse = row >= 0, (token & 1) == 1
    one, other = targets.first.take(row), targets.last.take(row)
    first = np.where(joins, np.where(reverse, other ^ 1, one), token)
    last = np.where(joins, np.where(reverse, one ^ 1, other), token)
    after_segment, before_segment = follows & ~np.roll(joins, 1), np.roll(follows & ~joins, -1)
    before, after = np.roll(token, 1), np.roll(token, -1)
    fits = (after_segment & (before == first)) | (before_segment & (after == last))
    left, right = after_segment & (before == last), before_segment & (after == first)
    turned = ~fits & np.where(targets.directed.take(row), left & right, left | right)
    return np.where(turned, last, first), np.where(turned, first, last)
