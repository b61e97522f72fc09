"""The rows of an AGP file, each with the number of its object, scaffold and contig. SQL would have to sort them."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Mask, arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.agp.schema import TABLES

_NUMBERS = ("object_id", "scaffold_id", "contig_id")
SCHEMA = pa.schema([*TABLES["agp"].schema, *(pa.field(name, pa.int64()) for name in _NUMBERS)])


def compute(catalog: Catalog) -> pa.Table:
    """A gap has no contig, and one that breaks a scaffold has no scaffold."""
    rows = catalog.relation("agp").table()
    opens, gap = opens_run(pc.fill_null_forward(rows["object"])), numpy(rows["_gap"])
    breaks = numpy(pc.equal(rows["linkage"], "no")) & ~numpy(pc.equal(rows["gap_type"], "fragment"))
    numbers = [_run_numbers(opens, between) for between in (np.zeros_like(gap), breaks, gap)]
    return pa.Table.from_arrays([*rows.columns, *numbers], schema=SCHEMA)


def opens_run(names: pa.ChunkedArray) -> Mask:
    """["a", "a", "b", "a"] -> [T, F, T, T]."""
    opens = np.ones(len(names), np.bool_)
    opens[1:] = numpy(pc.not_equal(names[1:], names[: max(len(names) - 1, 0)]), null=True)
    return opens


def _run_numbers(opens: Mask, between: Mask) -> pa.Array:
    """opens [T, F, F, T], between [F, T, F, F] -> [0, null, 1, 2]."""
    starts = (opens | np.roll(between, 1)) & ~between
    return arrow(np.cumsum(starts) - 1, ~between)
