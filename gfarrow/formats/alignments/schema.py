"""The stored tables of read alignments.

A path has three kinds of step. Which columns are set says which kind it is:

    written         segment_id   segment_name   stable_name   stable_start, stable_end
    >12             12
    >s1                          s1
    >chr1:5-9                                   chr1          5, 9
    chr1                                        chr1

Only a graph can give a text name its id, so the name itself is stored.
"""

from collections.abc import Iterator, Sequence

import pyarrow as pa

from gfarrow.core.arrays import TEXT, nulls
from gfarrow.core.batches import owners_with_steps
from gfarrow.core.relation import Relation
from gfarrow.formats.base import TEXT_TABLES, Items, Table

QUERY_NUMBERS = ("query_length", "query_start", "query_end")
PATH_NUMBERS = ("path_length", "path_start", "path_end", "matches", "block_length", "mapq")
STEP_COLUMNS = pa.schema(
    {
        "segment_id": pa.int32(),
        "reverse": pa.bool_(),
        "stable_name": TEXT,
        "stable_start": pa.int64(),
        "stable_end": pa.int64(),
        "segment_name": TEXT,
    }
)

TABLES = {
    "alignments": Table.of(
        "One row for each alignment, and for each unmapped read, which has no steps",
        alignment_id=pa.int64(),
        query_name=TEXT,
        **dict.fromkeys(QUERY_NUMBERS, pa.int64()),
        strand=TEXT,
        **dict.fromkeys(PATH_NUMBERS, pa.int64()),
        n_steps=pa.int64(),
        tags=TEXT,
    ),
    "alignment_steps": Table(
        "Each step of each alignment's path, as written; `segment_name` is set where the name is not a number",
        pa.schema([("alignment_id", pa.int64()), ("step", pa.int64()), *STEP_COLUMNS]),
        Items(owner="alignments", count="n_steps", owner_id="alignment_id", position="step"),
    ),
    "alignment_headers": Table.of("The lines that start with @", text=TEXT),
    **TEXT_TABLES,
}

BATCH_STEPS = 1 << 18


def step_batch(rows: int, **columns: pa.Array) -> pa.RecordBatch:
    """Stored steps. The columns that are left out are null."""
    arrays = [columns[field.name] if field.name in columns else nulls(rows, field.type) for field in STEP_COLUMNS]
    return pa.RecordBatch.from_arrays(arrays, schema=STEP_COLUMNS)


def with_steps(
    alignments: Relation, steps: Relation, columns: Sequence[str] = ()
) -> Iterator[tuple[pa.RecordBatch, pa.Table]]:
    """A few alignments at a time, with all their steps. `columns` must have `n_steps`."""
    stream = steps.batches(*STEP_COLUMNS.names)
    return owners_with_steps(alignments.batches(*columns), stream, STEP_COLUMNS, BATCH_STEPS)
