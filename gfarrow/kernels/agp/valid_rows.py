"""Each AGP row that NCBI would keep, beside the one before it."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, arrow, numpy
from gfarrow.core.batches import rows_where
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp._neighbours import Neighbours, group_counts, stored_fields

_STORED = (
    *("line", "object", "object_beg", "object_end", "part_number", "component_type"),
    *("component_id", "component_beg", "component_end", "orientation", "gap_length"),
)
_PREVIOUS = ("line", "object_end", "part_number")
SCHEMA = pa.schema(
    [
        *stored_fields(*_STORED),
        # Null for an object's first row, and after a line that was dropped.
        *(pa.field(f"previous_{name}", pa.int64()) for name in _PREVIOUS),
        pa.field("after_valid", pa.bool_()),  # no dropped line comes just before it
        pa.field("before_valid", pa.bool_()),
        pa.field("scaffold_components", pa.int64()),
        # A valid component precedes it in its scaffold, or a valid row comes next there.
        pa.field("linked", pa.bool_()),
    ]
)


def compute(catalog: Catalog) -> pa.Table:
    around = catalog.shared(Neighbours)
    rows, scaffolds = around.rows, around.scaffolds
    continues = (np.roll(scaffolds, -1) == scaffolds) & around.before_valid & ~around.closes
    columns = [
        *rows.select(_STORED).columns,
        *(arrow(np.roll(numpy(rows[name]), 1), around.follows) for name in _PREVIOUS),
        arrow(around.after_valid),
        arrow(around.before_valid),
        arrow(group_counts(scaffolds, ~around.gap)),
        arrow(_repeats(scaffolds, around.valid & ~around.gap) | continues),
    ]
    table = pa.Table.from_arrays(columns, schema=SCHEMA)
    return rows_where(table, around.valid)


def _repeats(groups: Ints, among: Mask) -> Mask:
    """groups [0, 0, 0, 1], among [T, F, T, T] -> [F, F, T, F]."""
    repeats = np.zeros_like(among)
    repeats[among] = np.diff(groups[among], prepend=-1) == 0
    return repeats
