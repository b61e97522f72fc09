"""The bases that AGP rows can name: a sequence store whose rows are found by name."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Bytes, Ints, Mask, numpy, offsets_of, whole
from gfarrow.core.store import joined
from gfarrow.formats.fasta.write import WIDTH
from gfarrow.graph.bases import joined_stretches
from gfarrow.scan.names import NameIndex
from gfarrow.sequences.named import NamedSequences
from gfarrow.sequences.store import SequenceStore

TILE = WIDTH << 14
"""The longest stretch that is cut at once: a whole number of FASTA lines."""


@dataclass(frozen=True)
class Bases:
    """The sequence of `names[i]` is row i of the store."""

    names: pa.Array
    index: NameIndex
    store: SequenceStore

    @classmethod
    def of(cls, named: NamedSequences | None, budget: int) -> "Bases":
        if named is None:
            names = pa.array([], TEXT)
            return cls(names, NameIndex(names), SequenceStore.of((), budget))
        return cls(named.names, named.index, SequenceStore.of(named.sequences(), budget))

    def extended(self, names: pa.Array, lengths: Ints, bases: Iterable[Bytes], budget: int) -> "Bases":
        """With further sequences, whose `bases` come end to end in parts of any size."""
        names, lengths = pa.concat_arrays([self.names, names]), np.append(self.store.lengths, lengths)
        data = joined(chain([self.store.data], bases), budget)
        return Bases(names, NameIndex(names), SequenceStore(data, offsets_of(np.maximum(lengths, 0)), lengths))

    def places(self, names: pa.Array | pa.ChunkedArray) -> tuple[Ints, Ints]:
        """Where each of these sequences starts in the store's data, and its length; 0 for a name that has none."""
        rows = np.where(numpy(names.is_valid()), self.index.find(whole(names).fill_null("")), -1)
        starts = self.store.offsets[rows]
        return starts * (rows >= 0), (self.store.offsets[rows + 1] - starts) * (rows >= 0)

    def cut(self, starts: Ints, sizes: Ints, reverse: Mask | None = None) -> Bytes:
        """These stretches of the store's data, end to end. One with a negative start is Ns."""
        reverse = np.zeros(len(starts), np.bool_) if reverse is None else reverse
        return joined_stretches(self.store.data, starts, sizes, reverse)


def n_edges(bases: Bytes) -> Ints:
    """Where runs of N or n start and end, by turns: b"ANNAn" -> [1, 3, 4, 5]."""
    edges = [np.flatnonzero(bases[:1] | 0x20 == ord("n"))]
    for start in range(0, len(bases), TILE):
        is_n = bases[start : start + TILE + 1] | 0x20 == ord("n")
        edges.append(np.flatnonzero(is_n[1:] != is_n[:-1]) + start + 1)
    edges.append(np.flatnonzero(bases[-1:] | 0x20 == ord("n")) + len(bases))
    return np.concatenate(edges)
