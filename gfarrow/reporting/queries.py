"""The queries in sql/report/."""

import pyarrow as pa

from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog


def table(catalog: Catalog, path: str, params: object = None) -> pa.Table:
    """The rows of sql/report/PATH.sql."""
    folder, name = path.split("/")
    return catalog.table(sqlfiles.shipped(sqlfiles.paths_in("report", (folder,))[name]).body, params)
