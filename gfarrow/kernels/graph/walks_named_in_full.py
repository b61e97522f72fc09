"""The W lines whose name gives back their sample, haplotype, contig and range."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.path_names import FIELDS, named_in_full

SCHEMA = pa.schema({"path_id": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    paths = catalog.relation("paths").table("path_id", "record_type", "name", *FIELDS)
    walks = paths.filter(pc.equal(paths["record_type"], "W"))
    return walks.select(SCHEMA.names).filter(arrow(named_in_full(walks)))
