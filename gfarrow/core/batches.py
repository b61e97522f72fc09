"""Choosing the rows of a batch, and dividing rows into runs."""

from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, arrow, numpy, offsets_of


def rows_where(rows: pa.RecordBatch | pa.Table, keep: Mask) -> pa.RecordBatch | pa.Table:
    """`filter`, without the copy where every row stays."""
    return rows if keep.all() else rows.filter(arrow(keep))


def check_offsets(offsets: Ints, runs: int, size: int) -> None:
    """For a compiled loop, which reads without bounds checks: these must divide `size` values into so many runs."""
    if runs < 0 or len(offsets) != runs + 1 or offsets[0] or offsets[runs] != size or (np.diff(offsets) < 0).any():
        raise ValueError(f"the offsets do not divide {size} values into {runs} runs")


def bounded_slices(offsets: Ints, room: int) -> Iterator[slice]:
    """Runs of rows whose sizes fit in `room`, or of one row. offsets [0, 2, 4, 13, 14], room 4 -> 0:2, 2:3, 3:4."""
    row = 0
    while row < len(offsets) - 1:
        stop = max(int(np.searchsorted(offsets, offsets[row] + room, "right")) - 1, row + 1)
        yield slice(row, stop)
        row = stop


def owners_with_steps(
    owners: Iterable[pa.RecordBatch], steps: Iterator[pa.RecordBatch], schema: pa.Schema, room: int
) -> Iterator[tuple[pa.RecordBatch, pa.Table]]:
    """A few paths or alignments at a time, with all the steps that their `n_steps` count. `schema` is the steps'."""
    ahead: list[pa.RecordBatch] = []
    for batch in owners:
        offsets = offsets_of(numpy(batch["n_steps"]))
        for rows in bounded_slices(offsets, room):
            wanted = int(offsets[rows.stop] - offsets[rows.start])
            missing = wanted - sum(map(len, ahead))
            while missing > 0:
                ahead.append(next(steps))
                missing -= len(ahead[-1])
            table = pa.Table.from_batches(ahead, schema)
            ahead = [part for part in table.slice(wanted).to_batches() if len(part)]
            yield batch[rows], table.slice(0, wanted)
