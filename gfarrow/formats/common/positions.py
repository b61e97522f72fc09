"""`steps.path_id` and `steps.step`, which follow from `paths.n_steps`; and the like for any table of Items.

They would be four fifths of a graph's memory, so they are made batch by batch, and only when asked for.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, arrow, numpy, offsets_of
from gfarrow.core.relation import Relation
from gfarrow.formats.base import Items, Table
from gfarrow.graph.steps import STORED_STEPS, path_runs

STEPS = pa.schema([("path_id", pa.int64()), ("step", pa.int64()), *STORED_STEPS])
STEP_ITEMS = Items(owner="paths", count="n_steps", owner_id="path_id", position="step")
STEPS_TABLE = Table("One row for each step of each path; `jump` says that it was reached by `;`", STEPS, STEP_ITEMS)


def positioned(
    batch: pa.RecordBatch, start: int, offsets: Ints, columns: Sequence[str], first_owner: int, items: Items
) -> pa.RecordBatch:
    """`columns` of the items in `batch`, whose first is row `start`. `offsets` begins at owner `first_owner`."""
    owners, sizes = path_runs(offsets, start, batch.num_rows)

    def column(name: str) -> pa.Array:
        if name == items.owner_id:
            return arrow(np.repeat(owners + first_owner, sizes))
        if name != items.position:
            return batch[name]
        if len(owners) == 1:
            return arrow(np.arange(start - offsets[owners[0]], start - offsets[owners[0]] + batch.num_rows))
        return arrow(np.arange(start, start + batch.num_rows) - np.repeat(offsets[owners], sizes))

    return pa.RecordBatch.from_arrays([column(name) for name in columns], list(columns))


def with_positions(stored: Relation, owners: Relation, table: Table = STEPS_TABLE) -> Relation:
    """The whole of a table of Items, from its stored columns."""
    items = table.items
    assert items is not None

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        kept = [name for name in columns if name in stored.schema.names]
        if len(kept) == len(columns):
            yield from stored.read(columns)
            return
        # Only a few owners at a time, since there may be billions of alignments.
        counts, offsets, first_owner, start = owners.batches(items.count), np.zeros(1, np.int64), 0, 0
        for batch in stored.batches(*kept or stored.schema.names[-1:]):
            while offsets[-1] < start + batch.num_rows:
                done = int(np.searchsorted(offsets, start, "right")) - 1
                following = offsets[-1] + offsets_of(numpy(next(counts)[0]))
                offsets, first_owner = np.concatenate([offsets[done:-1], following]), first_owner + done
            yield positioned(batch, start, offsets, columns, first_owner, items)
            start += batch.num_rows

    return replace(stored, schema=table.schema, read=read)
