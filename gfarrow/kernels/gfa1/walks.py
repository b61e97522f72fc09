"""The W lines. As a kernel, it tells without a query whether the rules about walks need run."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import text_scalar
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.gfa1.schema import TABLES

_COLUMNS = ("line", "path_id", "name", "sample", "haplotype", "contig", "seq_start", "seq_end", "n_steps")
SCHEMA = pa.schema([TABLES["paths"].schema.field(name) for name in _COLUMNS])


def compute(catalog: Catalog) -> pa.Table:
    paths = catalog.relation("paths").table("record_type", *_COLUMNS)
    return paths.select(_COLUMNS).filter(pc.equal(paths["record_type"], text_scalar("W")))
