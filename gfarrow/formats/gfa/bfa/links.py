"""Links as the moves of a path.

A node is an oriented segment: twice the segment's row, plus one if it is reversed. A move is a link's number, from 1,
and negative for the link's complement. A table of moves is indexed by them, so its negative half lies at its end.
"""

from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gfarrow.core.arrays import BYTES, TEXT, Ids, Ints, Mask, arrow, concat, numpy, offsets_of, ranges, text_scalar
from gfarrow.formats.gfa.bfa import cigars
from gfarrow.formats.gfa.bfa.binary import CACHE_PIECE, looked_up, rejoined, rows_with
from gfarrow.scan.names import NameIndex

_QUICK_ROUNDS = 3


class Links:
    """The links of a file, gathered batch by batch. Nothing is worked out until a path needs it."""

    def __init__(self) -> None:
        self._tails, self._heads = [np.empty(0, np.int32)], [np.empty(0, np.int32)]
        self._cigars = [pa.array([], BYTES)]
        self.count = 0

    def add(self, tails: Ids, heads: Ids, binary_cigars: pa.Array) -> None:
        self._tails.append(tails)
        self._heads.append(heads)
        self._cigars.append(binary_cigars)
        self.count += len(tails)

    def moves(self) -> "Moves":
        return Moves(np.concatenate(self._tails), np.concatenate(self._heads), pa.concat_arrays(self._cigars))


def _by_move(forward: NDArray[Any], backward: NDArray[Any]) -> NDArray[Any]:
    return np.concatenate([np.zeros(1, forward.dtype), forward, backward[::-1]])


def _keys(tails: Ids, heads: Ids) -> Ints:
    keys = np.left_shift(tails, 32, dtype=np.int64)
    keys += heads
    return keys


class Moves:
    """Where several moves join two nodes, the usual one is the first link that does, or else the first complement."""

    def __init__(self, tails: Ids, heads: Ids, binary_cigars: pa.Array) -> None:
        self.links = len(tails)
        self.tails: Ids = _by_move(tails, heads ^ 1)
        self.heads: Ids = _by_move(heads, tails ^ 1)
        self._cigars = binary_cigars
        keys = np.concatenate([_keys(tails, heads), _keys(heads ^ 1, tails ^ 1)])
        order = np.argsort(keys, kind="stable")
        keys = keys.take(order)
        moves = np.where(order < self.links, order + 1, self.links - 1 - order).astype(np.int32)
        first = np.diff(keys, prepend=-1) != 0
        # Each ends in a guard, at which every search stops.
        self._keys = np.append(keys[first], np.iinfo(np.int64).max)
        self._usual = np.append(moves[first], np.int32(0))
        self._first_key = offsets_of(np.bincount(self._keys[:-1] >> 32))
        self._others = moves[~first]

    def between(self, tails: Ids, heads: Ids) -> Ids:
        """The usual move from each tail to its head, or 0.

        A node's successors lie side by side in the sorted keys, and few nodes have more than two or three. So the
        search starts at the tail's first and steps on; only what is still missing after that is bisected.
        """
        found = np.empty(len(tails), np.int32)
        for low in range(0, len(tails), CACHE_PIECE):
            piece = slice(low, low + CACHE_PIECE)
            keys = _keys(tails[piece], heads[piece])
            at = self._first_key.take(tails[piece], mode="clip")
            at += self._keys.take(at) < keys
            rows = np.flatnonzero(self._keys.take(at) != keys)
            for _ in range(_QUICK_ROUNDS):
                at[rows] += self._keys.take(at[rows]) < keys[rows]
                rows = rows[self._keys.take(at[rows]) != keys[rows]]
            at[rows] = np.searchsorted(self._keys, keys[rows])
            at[rows[self._keys.take(at[rows]) != keys[rows]]] = -1
            found[piece] = self._usual.take(at)
        return found

    def unusual(self, moves: Ids) -> Mask:
        return looked_up(self._is_unusual, moves) if len(self._others) else np.zeros(len(moves), np.bool_)

    @cached_property
    def _is_unusual(self) -> Mask:
        table = np.zeros(len(self.tails), np.bool_)
        table[self._others] = True
        return table

    @cached_property
    def _overlap_table(self) -> tuple[pa.Array, Ids]:
        coded = pc.dictionary_encode(self._cigars)
        both = pa.concat_arrays([coded.dictionary, cigars.complemented(coded.dictionary)])
        rows = numpy(coded.indices)
        return cigars.decoded(both).fill_null("*"), _by_move(rows, rows + len(coded.dictionary))

    def _overlaps(self, moves: Ids) -> pa.Array:
        texts, rows = self._overlap_table
        return texts.take(arrow(looked_up(rows, moves)))

    def _with_own_overlap(self, others: Ids) -> tuple[Mask, Ids]:
        """Which of these unusual moves differ in overlap from the usual one, and the usual ones."""
        usual = self.between(self.tails[others], self.heads[others])
        return numpy(pc.not_equal(self._overlaps(others), self._overlaps(usual))), usual

    @cached_property
    def _alternatives(self) -> tuple[NameIndex, Ids]:
        differs, usual = self._with_own_overlap(self._others)
        moves = self._others[differs]
        return NameIndex(concat(usual[differs], self._overlaps(moves), separator=" ")), moves

    def with_overlaps(self, usual: Ids, overlaps: pa.Array) -> Ids:
        """For each move, a parallel one with the stated overlap if it has not that overlap itself; else the move."""
        if not len(self._others) or not len(self._alternatives[1]):
            return usual
        index, moves = self._alternatives
        found = index.find(concat(usual, overlaps, separator=" "))
        return np.where(found < 0, usual, moves.take(found))

    def implied_overlaps(self, moves: Ids, offsets: Ints, circular: Mask) -> pa.Array:
        """The overlaps field of each path that needs one, to say that it is circular or which link it takes."""
        telling = self.unusual(moves)
        if telling.any():
            telling[telling] = self._with_own_overlap(moves[telling])[0]
        sizes = np.diff(offsets) * (circular | rows_with(telling, offsets))
        if not sizes.any():
            return pa.nulls(len(sizes), TEXT)
        fields = rejoined(self._overlaps(moves[ranges(offsets[:-1], sizes)]), offsets_of(sizes), ",")
        return pc.if_else(pc.equal(fields, text_scalar("*")), None, fields)
