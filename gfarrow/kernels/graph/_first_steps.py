"""The first steps that have some causes, such as a segment that they lie on.

Every step may have one. Joining and grouping them all in SQL takes ten times as long as this pass.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, arrow, numpy
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.steps import StepBatch
from gfarrow.kernels.segment_index import steps_of

MAX_CAUSES = 100_000
FIRST_STEPS = pa.schema(
    {
        "path_id": pa.int64(),
        "step": pa.int64(),
        "from_id": pa.int32(),
        "from_reverse": pa.bool_(),
        "to_id": pa.int32(),
        "to_reverse": pa.bool_(),
        "in_path": pa.int64(),
    }
)
"""`to` is the step, and `from` the one before it, if it has one. `in_path` is null unless it is its path's first."""


class _Found(NamedTuple):
    batch: StepBatch
    counts: Ints
    """For each run."""
    firsts: Ints
    """The first row of each run that has any."""
    rows: Ints
    """The rows whose causes may not have been seen."""
    causes: Ids


def first_steps(catalog: Catalog, causes_of: Callable[[StepBatch], Ids], causes: int) -> pa.Table:
    """The first of each path and of each cause. `causes_of` gives each step's, below `causes`, or -1."""
    in_path, seen, room = np.zeros(catalog.relation("paths").rows, np.int64), np.zeros(causes, np.bool_), MAX_CAUSES

    def search(batch: StepBatch) -> _Found:
        cause = causes_of(batch)
        rows = np.flatnonzero(cause >= 0)
        bounds = np.searchsorted(rows, batch.offsets)
        counts = np.diff(bounds)
        unseen = rows[~seen[cause[rows]]] if room else rows[:0]
        return _Found(batch, counts, rows[bounds[:-1][counts > 0]], unseen, cause[unseen])

    parts, opens_path = [], [np.empty(0, np.bool_)]
    for batch, counts, firsts, rows, cause in ordered_map(search, steps_of(catalog), catalog.settings.threads):
        firsts = firsts[in_path[batch.path_ids[counts > 0]] == 0]
        in_path[batch.path_ids] += counts
        distinct, places = np.unique(cause, return_index=True)
        fresh = np.sort(rows[places[~seen[distinct]]])[:room]
        seen[distinct], room = True, room - len(fresh)
        if len(chosen := np.union1d(firsts, fresh)):
            parts.append(_described(batch, chosen))
            opens_path.append(np.isin(chosen, firsts))
    table = pa.Table.from_batches(parts, FIRST_STEPS.remove(len(FIRST_STEPS) - 1))
    return table.append_column("in_path", arrow(in_path[numpy(table["path_id"])], np.concatenate(opens_path)))


def _described(batch: StepBatch, rows: Ints) -> pa.RecordBatch:
    runs = np.searchsorted(batch.offsets, rows, "right") - 1
    numbers = rows - batch.offsets[runs] + np.where(runs == 0, batch.steps_before, 0)
    steps = pa.concat_batches([batch.previous, batch.steps]).select(["segment_id", "reverse"])
    before, own = steps.take(arrow(rows)), steps.take(arrow(rows + 1))
    columns = [arrow(batch.path_ids[runs]), arrow(numbers), *before.columns, *own.columns]
    return pa.record_batch(columns, FIRST_STEPS.names[:-1])
