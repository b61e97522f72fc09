"""An archive's parts as files that DuckDB's own Parquet reader scans, with filters pushed down.

DuckDB verifies no checksum, not even those that Parquet pages can carry. So it never opens a part by its path: it gets
the bytes through a file system of ours, which verifies each range that it is asked for, footers included.
"""

from collections.abc import Sequence
from datetime import UTC, datetime
from itertools import count
from typing import Any

import duckdb
import pyarrow as pa
from fsspec import AbstractFileSystem

from gfarrow.engine.quoting import identifier, literal
from gfarrow.io.checked import CheckedFile, CheckedReader

_numbers = count()


class _Parts(AbstractFileSystem):  # type: ignore[misc]
    """The parts of one table, named by their numbers. The connection keeps it alive."""

    cachable = False

    def __init__(self, files: Sequence[CheckedFile]) -> None:
        super().__init__()
        self.protocol = f"gfarrow{next(_numbers)}"
        self.files = {f"{self.protocol}://{number}.parquet": file for number, file in enumerate(files)}

    def open(self, path: str, *_: Any, **__: Any) -> CheckedReader:
        return CheckedReader(self.files[path])

    def glob(self, path: str, *_: Any, **__: Any) -> list[str]:
        return [path]

    def info(self, path: str, **_: Any) -> dict[str, Any]:
        return {"name": path, "size": self.files[path].size, "type": "file"}

    def modified(self, path: str) -> datetime:
        return datetime.fromtimestamp(0, UTC)


def parquet_scan(connection: duckdb.DuckDBPyConnection, files: Sequence[CheckedFile], schema: pa.Schema) -> str:
    """SQL that reads `files` on this connection. A column of `schema` that they lack is NULL."""
    parts = _Parts(files)
    connection.register_filesystem(parts)
    scan = f"read_parquet([{', '.join(map(literal, parts.files))}], hive_partitioning = false)"
    stored = connection.sql(f"FROM {scan}").columns
    if set(stored).issuperset(schema.names):
        return scan
    types = connection.from_arrow(schema.empty_table()).types
    columns = [
        identifier(name) if name in stored else f"NULL::{kind} AS {identifier(name)}"
        for name, kind in zip(schema.names, types, strict=True)
    ]
    return f"(SELECT {', '.join(columns)} FROM {scan})"
