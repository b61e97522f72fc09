"""`alignments` with `is_primary`: it has a path and a mapping quality other than 0, and its `tp`, if any, is P."""

from collections.abc import Iterator, Sequence

import pyarrow as pa

from gfarrow.core.arrays import Mask, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.alignments.schema import TABLES
from gfarrow.formats.gfa.tags import TagValues
from gfarrow.kernels.alignments._tags import may_have

SCHEMA = TABLES["alignments"].schema.append(pa.field("is_primary", pa.bool_()))


def compute(catalog: Catalog) -> Relation:
    stored = catalog.relation("alignments")
    deciding = ("n_steps", "mapq", "tags") if may_have(catalog, "tp") else ("n_steps", "mapq")

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for batch in stored.batches(*dict.fromkeys(name for name in (*columns, *deciding) if name != "is_primary")):
            yield batch.append_column("is_primary", arrow(is_primary(batch.select(deciding)))).select(columns)

    return Relation(SCHEMA, stored.rows, read)


def is_primary(rows: pa.RecordBatch) -> Mask:
    primary: Mask = (numpy(rows["n_steps"]) > 0) & (numpy(rows["mapq"], 255) > 0)
    if "tags" in rows.schema.names:
        kind = TagValues.of(rows["tags"], "tp")
        primary &= ~kind.filled | kind.equal("P") | kind.equal("p")
    return primary
