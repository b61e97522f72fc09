"""Links as paths list them: by number, from 1, and negative for the complement.

A table that is indexed by these numbers has its negative half at its end. Handles count in rows of `segments` here.
"""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gfarrow.core.arrays import BYTES, TEXT, Ids, Ints, Mask, arrow, concat, numpy, offsets_of, ranges, text_scalar
from gfarrow.core.lazy import cached_property
from gfarrow.formats.gfa.bfa.binary import looked_up, rejoined, rows_with
from gfarrow.formats.gfa.bfa.overlaps import complement, unpacked
from gfarrow.graph.adjacency import Adjacency
from gfarrow.scan.names import NameIndex

LinkBatch = tuple[Ids, Ids, pa.Array]
"""Tails, heads and packed overlaps."""


def _by_number(forward: NDArray[Any], backward: NDArray[Any]) -> NDArray[Any]:
    return np.concatenate([np.zeros(1, forward.dtype), forward, backward[::-1]])


class NumberedLinks:
    """Of the parallel links between two handles, the usual one is that which `Adjacency.between` gives."""

    def __init__(self, segments: int, batches: list[LinkBatch]) -> None:
        none = (np.empty(0, np.int32), np.empty(0, np.int32), pa.array([], BYTES))
        tail_parts, head_parts, overlaps = zip(none, *batches, strict=True)
        tails, heads = np.concatenate(tail_parts), np.concatenate(head_parts)
        self.count, self._packed = len(tails), pa.concat_arrays(overlaps)
        self.tails: Ids = _by_number(tails, heads ^ 1)
        self.heads: Ids = _by_number(heads, tails ^ 1)
        self._adjacency = Adjacency(segments, tails, heads)
        forward = np.arange(1, self.count + 1, dtype=np.int32)
        self._numbers = np.append(np.stack([forward, -forward], axis=1), np.int32(0))
        """Of each oriented link, and 0 for -1."""
        numbers = _by_number(forward, -forward)
        self._is_unusual = self.between(self.tails, self.heads) != numbers
        self._is_unusual[0] = False
        self._unusual = np.concatenate([way[self._is_unusual[way]] for way in (forward, -forward)])

    def between(self, tails: Ids, heads: Ids) -> Ids:
        """The usual link from each tail to its head, or 0."""
        return looked_up(self._numbers, self._adjacency.between(tails, heads))

    def unusual(self, links: Ids) -> Mask:
        return looked_up(self._is_unusual, links) if len(self._unusual) else np.zeros(len(links), np.bool_)

    @cached_property
    def _overlap_table(self) -> tuple[pa.Array, Ids]:
        coded = pc.dictionary_encode(self._packed)
        operations, rows = unpacked(coded.dictionary), numpy(coded.indices)
        texts = pa.concat_arrays([operations.text(), complement(operations).text()])
        return texts.fill_null("*"), _by_number(rows, rows + len(coded.dictionary))

    def _overlaps(self, links: Ids) -> pa.Array:
        texts, rows = self._overlap_table
        return texts.take(arrow(looked_up(rows, links)))

    def _with_own_overlap(self, unusual: Ids) -> tuple[Mask, Ids]:
        """Which of these links differ in overlap from the usual one, and the usual ones."""
        usual = self.between(self.tails[unusual], self.heads[unusual])
        return numpy(pc.not_equal(self._overlaps(unusual), self._overlaps(usual))), usual

    @cached_property
    def _alternatives(self) -> tuple[NameIndex, Ids]:
        differs, usual = self._with_own_overlap(self._unusual)
        links = self._unusual[differs]
        return NameIndex(concat(usual[differs], self._overlaps(links), separator=" ")), links

    def with_overlaps(self, usual: Ids, overlaps: pa.Array) -> Ids:
        """For each link, a parallel one with the stated overlap if it has not that overlap itself; else the link."""
        if not len(self._unusual) or not len(self._alternatives[1]):
            return usual
        index, links = self._alternatives
        found = index.find(concat(usual, overlaps, separator=" "))
        return np.where(found < 0, usual, links.take(found))

    def implied_overlaps(self, links: Ids, offsets: Ints, circular: Mask) -> pa.Array:
        """The overlaps field of each path that needs one, to say that it is circular or which link it takes."""
        telling = self.unusual(links)
        if telling.any():
            telling[telling] = self._with_own_overlap(links[telling])[0]
        sizes = np.diff(offsets) * (circular | rows_with(telling, offsets))
        if not sizes.any():
            return pa.nulls(len(sizes), TEXT)
        fields = rejoined(self._overlaps(links[ranges(offsets[:-1], sizes)]), offsets_of(sizes), ",")
        return pc.if_else(pc.equal(fields, text_scalar("*")), None, fields)
