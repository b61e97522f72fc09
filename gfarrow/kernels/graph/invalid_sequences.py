"""The segments whose sequence has a byte other than a letter, `=` or `.`, with the first one's place from 1."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Bytes, Ints, offsets_and_bytes
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._rows import picked, rows_where

SCHEMA = pa.schema(
    {"line": pa.int64(), "segment_id": pa.int32(), "name": TEXT, "place": pa.int64(), "byte": pa.uint8()}
)
_PIECE = 1 << 18


def compute(catalog: Catalog) -> Relation:
    batches = catalog.relation("segments").batches("line", "segment_id", "name", "sequence")
    return picked(catalog, SCHEMA, _invalid, batches)


def _invalid(batch: pa.RecordBatch) -> pa.RecordBatch | None:
    offsets, text = offsets_and_bytes(batch["sequence"])
    first = np.full(batch.num_rows, len(text))
    for low in range(0, len(text), _PIECE):
        if len(found := _strangers(text[low : low + _PIECE]) + low):
            np.minimum.at(first, np.searchsorted(offsets, found, "right") - 1, found)
    if not (faulty := first < len(text)).any():
        return None
    return rows_where(SCHEMA, faulty, batch, place=first - offsets[:-1] + 1, byte=text.take(first, mode="clip"))


def _strangers(text: Bytes) -> Ints:
    """b"Ac-=9" -> [2, 4]. Setting one bit makes a letter lower case, and those from `a` on wrap round no further."""
    letters = text | 0x20
    letters -= ord("a")
    if letters.max() < 26:
        return np.empty(0, np.int64)
    return np.flatnonzero((letters >= 26) & (text != ord("=")) & (text != ord(".")))
