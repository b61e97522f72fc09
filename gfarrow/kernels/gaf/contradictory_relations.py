"""The relations that the rule contradictory-relation finds. Conversions need them too, and run no such rule."""

import pyarrow as pa

from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog

SCHEMA = pa.schema({"relation_id": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    return catalog.table(sqlfiles.query("rules/gaf/contradictory-relation")).select(SCHEMA.names)
