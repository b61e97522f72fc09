"""The faulty steps that are to be reported.

`fault` is `undefined` (the segment `to_name`), `link` or `jump` (none joins the step to the one before) or `overlap`
(a walk crosses a link that overlaps). `step` counts from 1. A path's first row of each fault has `in_path`, the
number of its steps with that fault.
"""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow, text_scalar
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.kernels.gfa1._rows import rows_at
from gfarrow.kernels.gfa1._steps import StepChecks
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema(
    {
        "line": pa.int64(),
        "path": TEXT,
        "fault": TEXT,
        "step": pa.int64(),
        "in_path": pa.int64(),
        "from_name": TEXT,
        "from_reverse": pa.bool_(),
        "to_name": TEXT,
        "to_reverse": pa.bool_(),
    }
)


def compute(catalog: Catalog) -> pa.Table:
    checks = catalog.shared(StepChecks)
    if not (faults := {kind: fault for kind, fault in checks.faults.items() if fault.places}):
        return SCHEMA.empty_table()
    names, ids = SegmentNames(catalog.contents.tables), catalog.shared(SegmentIndex).ids
    tables = []
    for kind, fault in faults.items():
        rows, tails, heads = map(np.concatenate, zip(*fault.places, strict=True))
        paths = np.searchsorted(checks.offsets, rows, "right") - 1
        columns = [
            *rows_at(catalog.relation("paths"), paths, "line", "name").columns,
            pa.repeat(text_scalar(kind), len(rows)),
            arrow(rows - checks.offsets[paths] + 1),
            arrow(fault.counts[paths], np.diff(paths, prepend=-1) > 0),
        ]
        if kind == "undefined":
            no_sign = pa.nulls(len(rows), pa.bool_())
            columns += [pa.nulls(len(rows), TEXT), no_sign, names.of(arrow(heads)), no_sign]
        else:
            for nodes in (tails, heads):
                columns += [names.of(arrow(ids.take(nodes >> 1))), arrow(nodes & 1 == 1)]
        tables.append(pa.table(columns, schema=SCHEMA))
    return pa.concat_tables(tables)
