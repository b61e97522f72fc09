"""What `gfarrow stats` shows."""

from typing import Any

from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog


def statistics(catalog: Catalog) -> dict[str, Any]:
    """The row of the format's file in sql/stats. Its `-- Warn:` header names what makes the figures doubtful."""
    paths = sqlfiles.paths_in("stats", (".",))
    file = sqlfiles.shipped(next(paths[name] for name in reversed(catalog.contents.format.sql) if name in paths))
    figures = catalog.row(file.body)
    if doubts := file.header.get("warn"):
        catalog.warn_of(doubts)
    return figures
