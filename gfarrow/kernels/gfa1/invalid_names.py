"""The names of segments, paths, samples and contigs that GFA1 forbids."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, numpy, offsets_and_bytes
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._rows import picked, rows_where

SCHEMA = pa.schema({"line": pa.int64(), "what": TEXT, "name": TEXT})

# Control characters and those beyond ASCII have rules of their own.
_FORBIDDEN = r"^[*=]| |[-+],"
_FORBIDDEN_IN_WALK = r"^[*=]| "


def compute(catalog: Catalog) -> Relation:
    def names() -> Iterator[tuple[str, pa.RecordBatch, str]]:
        for batch in catalog.relation("segments").batches("line", "name"):
            yield "segment", batch, "name"
        for batch in catalog.relation("paths").batches("line", "record_type", "name", "sample", "contig"):
            is_walk = pc.equal(batch["record_type"], "W")
            yield "path", batch.filter(pc.invert(is_walk)), "name"
            for what in ("sample", "contig"):
                yield what, batch.filter(is_walk), what

    return picked(catalog, SCHEMA, lambda item: _invalid(*item), names())


def _invalid(what: str, batch: pa.RecordBatch, column: str) -> pa.RecordBatch | None:
    text = offsets_and_bytes(batch[column])[1]
    if not any((text == byte).any() for byte in b"*= ,"):
        return None
    invalid = pc.match_substring_regex(batch[column], _FORBIDDEN if column == "name" else _FORBIDDEN_IN_WALK)
    return rows_where(SCHEMA, numpy(invalid), batch, what=what, name=batch[column])
