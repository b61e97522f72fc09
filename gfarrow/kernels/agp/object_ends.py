"""The first and the last row of each run of valid rows with one object name."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp._neighbours import Neighbours, group_counts, stored_fields
from gfarrow.kernels.agp._runs import first_rows

_STORED = ("line", "object", "object_beg", "part_number", "gap_type")
_FLAGS = ("opens", "closes", "after_valid", "before_valid")
SCHEMA = pa.schema(
    [
        *stored_fields(*_STORED),
        *(pa.field(name, pa.bool_()) for name in _FLAGS),
        pa.field("previous_object", TEXT),  # of the valid row before, for a row that opens its run
        pa.field("first_line", pa.int64()),  # of the first valid row with this name
        pa.field("runs", pa.int64()),  # how many have this name
        pa.field("object_rows", pa.int64()),  # the rows of the run, dropped ones too
        pa.field("object_gaps", pa.int64()),  # its valid gaps
    ]
)


def compute(catalog: Catalog) -> pa.Table:
    around = catalog.shared(Neighbours)
    is_end = around.opens | around.closes
    ends, opens = around.rows.select(_STORED).filter(arrow(is_end)), around.opens[is_end]
    firsts, before = first_rows(ends["object"]), np.arange(len(ends)) - 1
    columns = [
        *ends.columns,
        *(arrow(getattr(around, name)[is_end]) for name in _FLAGS),
        ends["object"].take(arrow(before, opens & (before >= 0))),
        arrow(around.lines[is_end][firsts]),
        arrow(group_counts(firsts, opens)),
        arrow(np.bincount(around.objects)[around.objects[is_end]]),
        arrow(group_counts(around.objects, around.gap & around.valid)[is_end]),
    ]
    return pa.Table.from_arrays(columns, schema=SCHEMA)
