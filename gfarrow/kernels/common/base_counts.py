"""How often each base occurs in a file's sequences, in either case. SQL would copy every sequence once per letter."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, offsets_and_bytes
from gfarrow.core.batches import rows_where
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({base: pa.int64() for base in "acgtn"})
_TABLES = ("segments", "sequences", "contigs")
_BASES_AT_ONCE = 1 << 20


def compute(catalog: Catalog) -> pa.Table:
    table = next(name for name in _TABLES if name in catalog.contents.tables)
    batches = catalog.relation(table).batches("sequence")
    if table == "segments":
        batches = _first_definitions(catalog, batches)
    total = sum(ordered_map(_counts, batches, catalog.settings.threads), np.zeros(len(SCHEMA), np.int64))
    return pa.Table.from_pylist([dict(zip(SCHEMA.names, total.tolist(), strict=True))], SCHEMA)


def _first_definitions(catalog: Catalog, batches: Iterator[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    """Without the rows that define a segment again."""
    is_first = np.zeros(catalog.relation("segments").rows, np.bool_)
    is_first[catalog.shared(SegmentIndex).rows] = True
    start = 0
    for batch in batches:
        wanted = is_first[start : (start := start + len(batch))]
        yield rows_where(batch, wanted)


def _counts(batch: pa.RecordBatch) -> Ints:
    text = offsets_and_bytes(batch["sequence"])[1]
    counts = np.zeros(len(SCHEMA), np.int64)
    for start in range(0, len(text), _BASES_AT_ONCE):
        lower = text[start : start + _BASES_AT_ONCE] | 0x20
        counts += [np.count_nonzero(lower == ord(base)) for base in SCHEMA.names]
    return counts
