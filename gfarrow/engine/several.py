"""One query over several files."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import duckdb

from gfarrow.core.errors import GfarrowError
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import BATCH_ROWS, Catalog
from gfarrow.engine.connection import connect, identifier, literal, with_quoted_names
from gfarrow.engine.mentions import naming_tables
from gfarrow.engine.source import from_clause
from gfarrow.loading import PathLike, load

_RESERVED_SCHEMAS = ("main", "temp", "system", "memory", "information_schema", "pg_catalog")


def query_each(
    query: str, paths: Sequence[PathLike], settings: Settings, format: str | None
) -> duckdb.DuckDBPyRelation:
    """The results one below the other, with columns matched by name. One file is in memory at a time."""
    if not paths:
        raise GfarrowError("there is no file to query")
    connection, spool = connect(settings), Spool(settings.result_memory)
    selects = []
    for path in paths:
        catalog = Catalog(load(path, settings, format), settings)
        try:
            result = catalog.sql(query, own=False)
            if result is None:
                raise GfarrowError("with several files the query must return rows")
            reader = result.project(f"{literal(catalog.contents.name)} AS file, *").to_arrow_reader(BATCH_ROWS)
            rows = spool.collect(reader.schema, reader)
        except (duckdb.Error, OSError) as error:
            raise GfarrowError(f"{catalog.contents.name}: {error}") from None
        # Arrow has no JSON type, so such columns come back as text.
        json = [
            identifier(name) for name, kind in zip(result.columns, result.types, strict=True) if str(kind) == "JSON"
        ]
        restored = f" REPLACE ({', '.join(f'{name}::JSON AS {name}' for name in json)})" if json else ""
        selects.append(f"SELECT *{restored} FROM {from_clause(connection, rows)}")
    return connection.sql(_union(selects))


def _union(selects: list[str]) -> str:
    """A balanced tree, since a chain of a thousand would pass DuckDB's limit on depth."""
    if len(selects) == 1:
        return selects[0]
    half = len(selects) // 2
    return f"({_union(selects[:half])}) UNION ALL BY NAME ({_union(selects[half:])})"


def query_schemas(
    query: str, inputs: Mapping[str, PathLike], settings: Settings, format: str | None
) -> duckdb.DuckDBPyRelation:
    """Each file's tables in the schema of its name."""
    query = with_quoted_names(query)
    names = [name.lower() for name in inputs]
    for name in names:
        if name in _RESERVED_SCHEMAS or names.count(name) > 1:
            raise GfarrowError(f"the name {name!r} is taken; choose another")
    connection = connect(settings)
    share = replace(settings, memory_limit=settings.memory_limit // max(len(inputs), 1))
    tables: list[str] = []
    for name, path in inputs.items():
        catalog = Catalog(load(path, share, format), share, connection, name)
        connection.execute(f"USE {identifier(name)}")
        catalog.prepare(query, own=False)
        connection.execute("USE main")
        tables += [f"{name}.{table}" for table in catalog.public_names]
    with naming_tables(tables):
        return connection.sql(query)
