"""The L and C lines whose overlap is not a CIGAR, or does not fit.

`fault` is `syntax`, `length` (it is longer than the segment `name`) or `position` (a containment ends past the end of
its container, `name`).
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._cigars import cigars
from gfarrow.kernels.gfa1._nodes import sound_lengths
from gfarrow.kernels.gfa1._rows import picked, rows_where
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema(
    {
        "line": pa.int64(),
        "fault": TEXT,
        "from_name": TEXT,
        "to_name": TEXT,
        "pos": pa.int64(),
        "overlap": TEXT,
        "name": TEXT,
        "length": pa.float64(),
    }
)
_FAULTS = pa.array(["syntax", "length", "position"], TEXT)
_COLUMNS = ("line", "from_id", "from_name", "to_id", "to_name", "overlap")


def compute(catalog: Catalog) -> Relation:
    index, lengths = catalog.shared(SegmentIndex), catalog.shared(sound_lengths)

    def odd(batch: pa.RecordBatch) -> pa.RecordBatch | None:
        overlaps = cigars(batch["overlap"])
        from_length, to_length = (lengths.take(index.positions(numpy(batch[side]))) for side in ("from_id", "to_id"))
        invalid = numpy(batch["overlap"].is_valid()) & ~overlaps.valid
        past_to = overlaps.to_length > to_length
        if contained := "pos" in batch.schema.names:
            past_from = numpy(batch["pos"]) + np.where(overlaps.valid, overlaps.from_length, to_length) > from_length
        else:
            past_from = overlaps.from_length > from_length
        if not (faulty := invalid | past_from | past_to).any():
            return None
        return rows_where(
            SCHEMA,
            faulty,
            batch,
            fault=_FAULTS.take(arrow(np.where(invalid, 0, 1 + (contained & ~past_to)))),
            pos=batch["pos"] if contained else None,
            name=pc.if_else(arrow(past_to), batch["to_name"], batch["from_name"]),
            length=np.where(past_to, to_length, from_length),
        )

    tables = {"links": _COLUMNS, "containments": (*_COLUMNS, "pos")}
    batches = (batch for table, columns in tables.items() for batch in catalog.relation(table).batches(*columns))
    return picked(catalog, SCHEMA, odd, batches)
