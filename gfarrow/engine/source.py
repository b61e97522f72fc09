"""A Relation as something DuckDB can scan.

DuckDB's public `register` gives a Python stream neither the list of columns that a query needs nor a way to state
its row count. Without the first, every query would build `path_id` and `step`; without the second, joins would hash
the steps instead of the segments. Its own adapters have both, so this module alone uses their base class.
"""

import re
from collections.abc import Sequence
from itertools import count

import duckdb
import pyarrow as pa
from duckdb._sources import ArrowScanSource

from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.engine.connection import identifier, literal

_numbers = count()


class Scan(ArrowScanSource):
    """`relation` may be set later: until then a query can be bound to the columns, but not run."""

    schema_is_stable = True

    def __init__(self, connection: duckdb.DuckDBPyConnection, schema: pa.Schema, relation: Relation | None) -> None:
        super().__init__(schema)
        self.relation = relation
        name = f"_scan_{next(_numbers)}"
        connection._register_arrow_source(name, self)
        self.sql = f"temp.main.{identifier(name)}"

    def __arrow_c_schema__(self) -> object:
        return self.obj.__arrow_c_schema__()

    def rows(self) -> int | None:
        return self.relation.rows if self.relation else None

    def stream(self, columns: Sequence[int] | None, filters: Sequence[object]) -> tuple[object, bool]:
        if self.relation is None:
            raise GfarrowError("a computed view must be named in the query itself, not in a string")
        schema = self.obj if columns is None else pa.schema([self.obj.field(index) for index in columns])
        reader = pa.RecordBatchReader.from_batches(schema, self.relation.batches(*schema.names))
        return reader.__arrow_c_stream__(), columns is not None


def from_clause(connection: duckdb.DuckDBPyConnection, relation: Relation) -> str:
    """SQL that reads `relation` on this connection."""
    # DuckDB takes every path for a pattern, in which a backslash cannot be escaped.
    if not relation.files or any("\\" in file or not file.isprintable() for file in relation.files):
        return Scan(connection, relation.schema, relation).sql
    files = ", ".join(literal(re.sub(r"[*?[]", r"[\g<0>]", file)) for file in relation.files)
    return f"read_parquet([{files}], hive_partitioning = false)"


def query_over(connection: duckdb.DuckDBPyConnection, relation: Relation) -> duckdb.DuckDBPyRelation:
    return connection.sql(f"FROM {from_clause(connection, relation)}")
