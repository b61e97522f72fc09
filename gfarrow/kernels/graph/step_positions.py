"""Each step's start and end on its path, made batch by batch as a query reads them."""

from collections.abc import Callable, Iterator, Sequence

import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.layout import Layout, Placed

SCHEMA = pa.schema(
    {
        "path_id": pa.int64(),
        "step": pa.int64(),
        "segment_id": pa.int32(),
        "reverse": pa.bool_(),
        "path_start": pa.int64(),
        "path_end": pa.int64(),
    }
)

_COLUMNS: dict[str, Callable[[Placed], pa.Array]] = {
    "path_id": lambda placed: arrow(placed.batch.path_of_steps()),
    "step": lambda placed: arrow(placed.batch.step_numbers()),
    "segment_id": lambda placed: placed.batch.steps["segment_id"],
    "reverse": lambda placed: placed.batch.steps["reverse"],
    "path_start": lambda placed: arrow(placed.starts, placed.known),
    "path_end": lambda placed: arrow(placed.ends, placed.known),
}


def compute(catalog: Catalog) -> Relation:
    layout = catalog.shared(Layout)

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for placed in layout.placed():
            yield pa.RecordBatch.from_arrays([_COLUMNS[name](placed) for name in columns], list(columns))

    return Relation(SCHEMA, catalog.relation("steps").rows, read)
