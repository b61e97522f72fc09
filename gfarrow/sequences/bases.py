"""Named sequences in one array, from which any stretch can be cut."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Bytes, Ints, Mask, numpy, offsets_and_bytes, offsets_of, whole
from gfarrow.core.store import joined
from gfarrow.formats.fasta.write import WIDTH
from gfarrow.graph.bases import oriented
from gfarrow.scan.blocks import Block
from gfarrow.scan.names import NameIndex
from gfarrow.scan.spans import Spans
from gfarrow.sequences.given import Given

TILE = WIDTH << 14
"""The longest stretch that is cut at once: a whole number of FASTA lines."""


@dataclass(frozen=True)
class Bases:
    """`data` opens with a tile of Ns, from which gaps are cut. Sequence i is `data[offsets[i]:offsets[i + 1]]`."""

    names: pa.Array
    index: NameIndex
    offsets: Ints
    data: Bytes
    budget: int

    @classmethod
    def of(cls, given: Given, budget: int) -> "Bases":
        """Beyond `budget` bytes they are kept in a mapped temporary file. An absent sequence is empty."""
        sizes = [np.zeros(0 if given.sequences else len(given.names), np.int64)]

        def pieces() -> Iterable[Bytes]:
            yield np.full(TILE, ord("N"), np.uint8)
            for batch in given.sequences.batches("sequence") if given.sequences else ():
                offsets, bases = offsets_and_bytes(batch["sequence"])
                sizes.append(np.diff(offsets))
                yield bases

        data = joined(pieces(), budget)
        return cls(given.names, given.index, TILE + offsets_of(np.concatenate(sizes)), data, budget)

    def extended(self, names: pa.Array, lengths: Ints, pieces: Iterable[Bytes]) -> "Bases":
        names = pa.concat_arrays([self.names, names])
        offsets = np.append(self.offsets, self.offsets[-1] + np.cumsum(lengths))
        return Bases(names, NameIndex(names), offsets, joined(chain([self.data], pieces), self.budget), self.budget)

    def places(self, names: pa.Array | pa.ChunkedArray) -> tuple[Ints, Ints]:
        """Where each of these sequences starts in `data`, and its length; 0 for a name that has none."""
        rows = self.index.find(whole(names).fill_null(""))
        known = (rows >= 0) & numpy(names.is_valid())
        starts = self.offsets.take(rows)
        return starts * known, (self.offsets.take(rows + 1) - starts) * known

    def cut(self, starts: Ints, sizes: Ints, reverse: Mask | None = None) -> pa.Array:
        text = Spans(Block(self.data, len(self.data)), starts, starts + sizes).text()
        return text if reverse is None else oriented(text, reverse)
