"""The GAF assemblies that contain themselves. A recursive query would take quadratic time on deep nesting."""

import pyarrow as pa

from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gaf.nesting import nesting

SCHEMA = pa.schema({"cycle": pa.int64(), "contig_id": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    cycles = nesting(catalog.relation("_nested_assemblies").table()).cycles
    return pa.Table.from_pylist([{"cycle": n, "contig_id": id} for n, ids in enumerate(cycles) for id in ids], SCHEMA)
