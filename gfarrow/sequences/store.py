"""Sequences end to end in one array, from which any of them, or any stretch, can be cut."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Bytes, Ints, Mask, arrow, numpy, offsets_and_bytes, offsets_of, text_array
from gfarrow.core.store import joined


@dataclass(frozen=True)
class SequenceStore:
    """Sequence i is `data[offsets[i]:offsets[i + 1]]`. Both arrays are contiguous, and `data` is read-only.

    ["ACG", null, "T"] -> data b"ACGT", offsets [0, 3, 3, 4], lengths [3, -1, 1]
    """

    data: Bytes
    offsets: Ints
    lengths: Ints

    @classmethod
    def of(cls, batches: Iterable[pa.Array], budget: int) -> "SequenceStore":
        """Beyond `budget` bytes the bases are in a mapped temporary file."""
        batch_lengths = [np.empty(0, np.int64)]

        def batch_bases() -> Iterator[Bytes]:
            for sequences in batches:
                offsets, bases = offsets_and_bytes(sequences)
                sizes = np.diff(offsets)
                batch_lengths.append(np.where(numpy(sequences.is_valid()), sizes, -1))
                if sequences.null_count and sizes[batch_lengths[-1] < 0].any():  # Arrow lets a null hide bytes
                    bases = offsets_and_bytes(sequences.drop_null())[1]
                yield bases

        data = joined(batch_bases(), budget)
        lengths = np.concatenate(batch_lengths)
        return cls(data, offsets_of(np.maximum(lengths, 0)), lengths)

    def take(self, rows: Ints, valid: Mask | None = None) -> pa.Array:
        """These sequences, and null where `valid` is false."""
        return text_array(self.offsets, self.data).take(arrow(rows, valid))
