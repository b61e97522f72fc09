"""The first bases of many oriented segments in one buffer, for comparing overlaps."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Bytes, Ids, Ints, allocate, numpy, offsets_and_bytes, offsets_of
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.scan.blocks import Block
from gfarrow.scan.spans import Spans

_IUPAC = "=ACMGRSVTWYHKDBN"
_PIECE = 1 << 16


def _codes() -> Bytes:
    """A letter's low four bits are the bases that it may stand for, and its high four are its complement's.

    Two letters agree if they share a bit, so N agrees with all; so does a letter that is not a base.
    """
    codes = np.full(256, 0xFF, np.uint8)
    for letter, bases in [*zip(_IUPAC[1:], range(1, 16), strict=True), ("U", 8)]:
        codes[[ord(letter), ord(letter.lower())]] = bases | int(f"{bases:04b}"[::-1], 2) << 4
    return codes


_FORWARD = _codes()
_REVERSE = (_FORWARD >> 4 | _FORWARD << 4).astype(np.uint8)


class Prefixes:
    """Holds `reach[node]` bases of each node. No node may need more than its sequence has."""

    def __init__(self, catalog: Catalog, reach: Ints) -> None:
        self._index, self._offsets = catalog.shared(SegmentIndex), np.empty_like(reach)
        # All the forward nodes and then all the reverse ones backwards, so that a run of segments is two runs here.
        offsets, count = offsets_of(np.append(reach[::2], reach[::-2])), len(reach) // 2
        self._offsets[::2], self._offsets[::-2] = offsets[:count], offsets[count:-1]
        self._reach, self._codes = reach, allocate(int(offsets[-1]), np.uint8)
        batches = catalog.relation("segments").batches("segment_id", "sequence")
        for _ in ordered_map(self._fill, batches, catalog.settings.threads):
            pass

    def _fill(self, batch: pa.RecordBatch) -> None:
        offsets, text = offsets_and_bytes(batch["sequence"])
        block, forward = Block(text, len(text)), 2 * self._index.positions(numpy(batch["segment_id"]))
        if len(rows := np.flatnonzero(self._reach.take(forward))):
            nodes, start = forward[rows], offsets[rows]
            self._store(nodes[0], _FORWARD, _copied(Spans(block, start, start + self._reach[nodes])))
        if len(rows := np.flatnonzero(self._reach.take(forward + 1))):
            nodes, end = forward[rows] + 1, offsets[rows + 1]
            self._store(nodes[-1], _REVERSE, _copied(Spans(block, end - self._reach[nodes], end))[::-1])

    def _store(self, first_node: int, codes: Bytes, bases: Bytes) -> None:
        target = self._codes[self._offsets[first_node] :][: len(bases)]
        for low in range(0, len(bases), _PIECE):  # `take` widens its indices to eight bytes each
            codes.take(bases[low : low + _PIECE], out=target[low : low + _PIECE], mode="clip")

    def differences(self, nodes: Ids, starts: Ints, opposites: Ids, sizes: Ints) -> Ints:
        """How many of each node's `sizes` bases from `starts` differ from the reverse complement of the first of
        its opposite. Reversing the whole copy of those turns every row round at once."""
        block = Block(self._codes, len(self._codes))
        own, other = self._offsets.take(nodes) + starts, self._offsets.take(opposites)
        shared = _copied(Spans(block, other[::-1], (other + sizes)[::-1]))[::-1] >> 4
        shared &= _copied(Spans(block, own, own + sizes))
        counts: Ints = np.add.reduceat(shared == 0, offsets_of(sizes)[:-1], dtype=np.int64)
        return counts


def _copied(spans: Spans) -> Bytes:
    return offsets_and_bytes(spans.binary())[1]
