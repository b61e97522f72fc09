"""Picking rows out of tables that may not fit in memory."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, arrow
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog

T = TypeVar("T")


def kept(catalog: Catalog, schema: pa.Schema, batches: Iterable[pa.RecordBatch | None]) -> Relation:
    filled = (batch for batch in batches if batch is not None and batch.num_rows)
    return Spool(catalog.settings.scratch_memory).collect(schema, filled)


def picked(
    catalog: Catalog, schema: pa.Schema, pick: Callable[[T], pa.RecordBatch | None], items: Iterable[T]
) -> Relation:
    """What `pick` makes of each item, on threads."""
    return kept(catalog, schema, ordered_map(pick, items, catalog.settings.threads))


def rows_where(schema: pa.Schema, where: Mask, batch: pa.RecordBatch, **others: object) -> pa.RecordBatch | None:
    """The chosen rows. A column of `schema` comes from `others` (an array or a constant), else from `batch`."""
    if not where.any():
        return None
    chosen = None if where.all() else arrow(np.flatnonzero(where))

    def column(field: pa.Field) -> pa.Array:
        values = others[field.name] if field.name in others else batch[field.name]
        if isinstance(values, np.ndarray):
            values = arrow(values)
        if isinstance(values, pa.Array):
            return values if chosen is None else values.take(chosen)
        return pa.repeat(pa.scalar(values, field.type), np.count_nonzero(where))

    return pa.RecordBatch.from_arrays([column(field) for field in schema], schema=schema)


def rows_at(relation: Relation, rows: Ints, *columns: str) -> pa.Table:
    """`take` for a relation: `rows` may be in any order, and repeat."""
    wanted, places = np.unique(rows, return_inverse=True)
    parts, start = [], 0
    for batch in relation.batches(*columns):
        low, high = np.searchsorted(wanted, [start, start + batch.num_rows])
        parts.append(batch.take(arrow(wanted[low:high] - start)))
        start += batch.num_rows
    return pa.Table.from_batches(parts).take(arrow(places))


def among(values: Ints, ascending: Ints) -> Mask:
    """`np.isin` for a set that is already sorted."""
    if not len(ascending):
        return np.zeros(len(values), np.bool_)
    found: Mask = ascending.take(np.searchsorted(ascending, values), mode="clip") == values
    return found
