"""What `gfarrow schema` shows."""

import re
from typing import Any

import pyarrow as pa

from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.engine.quoting import identifier

# Counting a view's rows means computing it, which is not what someone who lists a large file's tables waits for.
COUNT_VIEWS_UP_TO = 1_000_000

_SCHEMA = pa.schema(
    {
        "name": pa.string(),
        "kind": pa.string(),
        "rows": pa.int64(),
        "meaning": pa.string(),
        "columns": pa.list_(pa.struct({"name": pa.string(), "type": pa.string()})),
    }
)


def describe(catalog: Catalog) -> pa.Table:
    """One row for each public table and view."""
    stored = (table for one in (catalog, *catalog.included) for table in one.contents.tables.values())
    small = sum(table.rows for table in stored) <= COUNT_VIEWS_UP_TO
    return pa.Table.from_pylist(entries_of(catalog, count_views=small), _SCHEMA)


def entries_of(catalog: Catalog, *, count_views: bool) -> list[dict[str, Any]]:
    entries = []
    for name in catalog.public_names:
        catalog.define(name, compute=False)
        result = catalog.connection.sql(f"FROM {identifier(name)}")
        columns = [{"name": n, "type": str(kind)} for n, kind in zip(result.columns, result.types, strict=True)]
        rows: int | None
        home = next(one for one in (catalog, *catalog.included) if name in one.contents.tables or name in one.views)
        if name in home.contents.tables:
            kind, rows = "table", home.contents.tables[name].rows
            meaning = home.contents.format.tables[name].meaning
        else:
            summary = sqlfiles.shipped(home.views[name]).header["summary"]
            kind, meaning = "view", re.split(r"\.(?: |$)", summary)[0]
            rows = catalog.row(f"SELECT count(*) AS n FROM {identifier(name)}")["n"] if count_views else None
        entries.append({"name": name, "kind": kind, "rows": rows, "meaning": meaning, "columns": columns})
    return entries
