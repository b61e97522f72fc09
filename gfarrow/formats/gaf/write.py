"""The file as it was read: the text of `_spelling`, with the sequences and qualities put back."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gfarrow.core.arrays import BYTES, TEXT, arrow, numpy, offsets_and_bytes, offsets_of, text_array, text_scalar
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Buffer, Contents

_ROWS = 1 << 14


def write(contents: Contents, settings: Settings) -> Iterator[Buffer]:
    contigs, qualities = contents.tables["contigs"].batches("sequence"), contents.tables["qualities"].batches()
    letters = _Supply(contents.name, (offsets_and_bytes(batch["sequence"].drop_null())[1] for batch in contigs))
    numbers = _Supply(contents.name, (numpy(batch["numbers"].filter(batch["_cut"]).flatten()) for batch in qualities))

    def supplied() -> Iterator[tuple[pa.RecordBatch, NDArray[Any], NDArray[Any]]]:
        for batch in contents.tables["_spelling"].batches():
            for low in range(0, batch.num_rows, _ROWS):
                rows = batch.slice(low, _ROWS)
                yield rows, letters.take(numpy(rows["letters"]).sum()), numbers.take(numpy(rows["numbers"]).sum())

    return ordered_map(lambda job: _text(*job), supplied(), settings.threads)


def _text(rows: pa.RecordBatch, letters: NDArray[Any], numbers: NDArray[Any]) -> Buffer:
    words = arrow(numbers.astype(np.int64)).cast(TEXT)
    runs = pc.binary_join(pa.LargeListArray.from_arrays(offsets_of(numpy(rows["numbers"])), words), text_scalar(" "))
    sequences = text_array(offsets_of(numpy(rows["letters"])), letters, BYTES)
    joined = pc.binary_join_element_wise(rows["text"], sequences, runs.cast(BYTES), pa.scalar(b"", BYTES))
    return offsets_and_bytes(joined)[1].data


class _Supply:
    """Arrays as one stream, handed out in portions of any size."""

    def __init__(self, name: str, arrays: Iterable[NDArray[Any]]) -> None:
        self._name, self._arrays = name, iter(arrays)
        self._current: NDArray[Any] = np.empty(0, np.uint8)

    def take(self, count: int) -> NDArray[Any]:
        parts = []
        while count > len(self._current):
            parts.append(self._current)
            count -= len(self._current)
            if (following := next(self._arrays, None)) is None:
                raise GfarrowError(f"{self._name}: the archive was altered: sequences or qualities are missing")
            self._current = following
        parts.append(self._current[:count])
        self._current = self._current[count:]
        return np.concatenate(parts)
