"""The rows of an AGP file, each with the number of its object, scaffold and contig. SQL would have to sort them.

A file that went through `sort` still describes the same assembly, so the numbers follow the coordinates, not the lines.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.agp.schema import TABLES
from gfarrow.kernels.agp._runs import breaks_scaffold, first_rows, opens_run, run_numbers

SCHEMA = pa.schema(
    [
        *TABLES["agp"].schema,
        pa.field("object_id", pa.int64()),
        pa.field("scaffold_id", pa.int64()),  # null for a gap that breaks a scaffold
        pa.field("contig_id", pa.int64()),  # null for a gap
        pa.field("expected_beg", pa.int64()),  # 1 where the name changes, else just after the row before
        pa.field("resumes", pa.bool_()),  # the name changes to one that was there before
    ]
)


def compute(catalog: Catalog) -> pa.Table:
    rows = catalog.relation("agp").table()
    names = pc.fill_null_forward(rows["object"]) if rows["object"].null_count else rows["object"]
    opens, begs = opens_run(names), numpy(rows["object_beg"])
    first_runs = first_rows(names.filter(arrow(opens)))
    resumes = np.zeros_like(opens)
    resumes[opens] = first_runs != np.arange(len(first_runs))
    objects = np.cumsum(opens) - 1
    if resumes.any():
        objects = _objects_of_runs(first_runs, np.logical_or.reduceat(begs == 1, np.flatnonzero(opens)))[objects]

    order = _by_position(objects, begs, opens, resumes)
    del begs
    opens_object = np.diff(objects[order], prepend=-1) != 0
    numbers = np.empty((2, len(rows)), np.int64)
    for found, between in zip(numbers, (breaks_scaffold(rows), numpy(rows["_gap"])), strict=True):
        found[order] = run_numbers(opens_object, between[order])
    follows = np.roll(numpy(rows["object_end"]), 1)
    is_known = opens | (follows > 0)
    follows[opens] = 0
    expected = arrow(np.add(follows, 1, out=follows), is_known)
    added = [arrow(objects), *(arrow(found, found >= 0) for found in numbers), expected, arrow(resumes)]
    return pa.Table.from_arrays([*rows.columns, *added], schema=SCHEMA)


def _objects_of_runs(first_runs: Ints, has_base_one: Mask) -> Ints:
    """Runs of one name are one object, until base 1 comes again.

    Runs a, b, a, a (first_runs [0, 1, 0, 0]) with has_base_one [T, T, F, T] -> [0, 1, 0, 2].
    """
    order = np.argsort(first_runs, kind="stable")
    new_name, ones = np.diff(first_runs[order], prepend=-1) != 0, has_base_one[order]
    ones_before: Ints = np.cumsum(ones) - ones
    new_object = new_name | (ones & (ones_before > np.maximum.accumulate(np.where(new_name, ones_before, 0))))
    leaders = np.empty_like(order)
    leaders[order] = order[new_object][np.cumsum(new_object) - 1]
    objects: Ints = np.unique(leaders, return_inverse=True)[1]
    return objects


def _by_position(objects: Ints, begs: Ints, opens: Mask, resumes: Mask) -> Ints | slice:
    """The rows by object and position. One with no position stays behind the row before it."""
    if not resumes.any() and (opens[1:] | (begs[1:] >= begs[:-1])).all():
        return slice(None)
    placed = np.maximum.accumulate(np.where(opens | (begs > 0), np.arange(len(begs)), 0))
    order: Ints = np.lexsort((begs[placed], objects))
    return order
