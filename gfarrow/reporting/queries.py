"""The queries in sql/report/."""

import pyarrow as pa

from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog


def table(catalog: Catalog, path: str, params: object = None) -> pa.Table:
    """The rows of sql/report/PATH.sql."""
    return catalog.table(sqlfiles.query(f"report/{path}"), params)
