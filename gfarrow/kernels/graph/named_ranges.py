"""The P and O lines whose name ends in a range, with their length. If there are none, no step is read."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT
from gfarrow.engine.catalog import Catalog

SCHEMA = pa.schema(
    {
        "line": pa.int64(),
        "path_id": pa.int64(),
        "name": TEXT,
        "n_steps": pa.int64(),
        "seq_start": pa.int64(),
        "seq_end": pa.int64(),
        "length": pa.int64(),
    }
)


def compute(catalog: Catalog) -> pa.Table:
    paths = catalog.relation("paths").table("record_type", *SCHEMA.names[:-1])
    paths = paths.filter(pc.and_(pc.not_equal(paths["record_type"], "W"), paths["seq_end"].is_valid()))
    if not len(paths):
        return SCHEMA.empty_table()
    lengths = catalog.relation("_path_lengths").table("length")["length"].take(paths["path_id"])
    return paths.drop_columns("record_type").append_column("length", lengths).cast(SCHEMA)
