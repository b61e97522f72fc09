"""`steps.path_id` and `steps.step`, which follow from `paths.n_steps`.

They would be four fifths of a graph's memory, so they are made batch by batch, and only when asked for.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from gfarrow.relation import Relation
from gfarrow.scan.arrays import Ints, arrow, numpy, offsets_of

STORED_STEPS = pa.schema({"segment_id": pa.int32(), "reverse": pa.bool_(), "jump": pa.bool_()})
STEPS = pa.schema([("path_id", pa.int64()), ("step", pa.int64()), *STORED_STEPS])


def path_offsets(paths: Relation) -> Ints:
    """Path i's steps are the rows from `offsets[i]` up to `offsets[i + 1]`."""
    return offsets_of(numpy(paths.table("n_steps")["n_steps"]))


def path_runs(offsets: Ints, start: int, count: int) -> tuple[Ints, Ints]:
    """The paths that `count` steps from row `start` belong to, and how many of those steps each has.

    offsets [0, 4, 4, 9], start 3, count 3 -> paths [0, 1, 2], sizes [1, 0, 2].
    """
    first = int(np.searchsorted(offsets, start, "right")) - 1
    stop = int(np.searchsorted(offsets, start + count, "left"))
    inside: Ints = np.clip(offsets[first : stop + 1], start, start + count)
    return np.arange(first, stop), np.diff(inside)


def positioned(
    batch: pa.RecordBatch, start: int, offsets: Ints, columns: Sequence[str], first_path: int = 0
) -> pa.RecordBatch:
    """`columns` of the steps in `batch`, whose first is row `start`. `offsets` begins at path `first_path`."""
    paths, sizes = path_runs(offsets, start, batch.num_rows)

    def column(name: str) -> pa.Array:
        if name == "path_id":
            return arrow(np.repeat(paths + first_path, sizes))
        if name != "step":
            return batch[name]
        if len(paths) == 1:
            return arrow(np.arange(start - offsets[paths[0]], start - offsets[paths[0]] + batch.num_rows))
        return arrow(np.arange(start, start + batch.num_rows) - np.repeat(offsets[paths], sizes))

    return pa.RecordBatch.from_arrays([column(name) for name in columns], list(columns))


def with_positions(stored: Relation, paths: Relation) -> Relation:
    """The whole `steps` table, from its stored columns."""

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        kept = [name for name in columns if name in STORED_STEPS.names]
        if len(kept) == len(columns):
            yield from stored.read(columns)
            return
        offsets, start = path_offsets(paths), 0
        for batch in stored.batches(*kept or ["jump"]):
            yield positioned(batch, start, offsets, columns)
            start += batch.num_rows

    return replace(stored, schema=STEPS, read=read)
