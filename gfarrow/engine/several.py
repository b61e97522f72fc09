"""One query over several files."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import duckdb

from gfarrow.core.errors import GfarrowError, collected_warnings
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import BATCH_ROWS, Catalog, Kernels
from gfarrow.engine.database import PRIVATE, Database
from gfarrow.engine.quoting import identifier, literal
from gfarrow.engine.session import Session
from gfarrow.formats.base import Contents
from gfarrow.formats.common.tag_columns import column_names

_RESERVED_SCHEMAS = ("main", "temp", "system", "memory", "information_schema", "pg_catalog", PRIVATE)

Load = Callable[[str, Settings], Contents]
Tags = dict[str, dict[str, str]]
"""For each table, its tags and their types."""
Result = tuple[Relation, list[str]]
"""One file's rows, and the columns that were JSON: Arrow has no such type, so they come back as text."""


def query_each(
    query: str, paths: Sequence[str], load: Load, settings: Settings, kernels: Kernels
) -> duckdb.DuckDBPyRelation:
    """The results one below the other, with columns matched by name. One file is in memory at a time.

    A file that lacks a tag column of the query is taken up again at the end, when another may have shown its type.
    """
    if not paths:
        raise GfarrowError("there is no file to query")
    spool = Spool(settings.result_memory)
    wanted = set(re.findall(r"\btag_\w+", query.lower()))
    tags: Tags = {}
    results: dict[int, Result] = {}
    postponed: dict[int, Contents | None] = {}

    def run(number: int, contents: Contents, *, may_wait: bool) -> None:
        catalog = Catalog(_with_tags(contents, tags, wanted), settings, kernels, warns=True)
        try:
            results[number] = _result(query, catalog, spool)
        except (duckdb.Error, OSError) as error:
            if not (may_wait and isinstance(error, duckdb.BinderException) and "tag_" in str(error).lower()):
                raise GfarrowError(f"{contents.name}: {error}") from None
            path = paths[number]  # a pipe cannot be read again, and a URL should not be
            postponed[number] = None if path != "-" and (os.path.isfile(path) or os.path.isdir(path)) else contents

    for number, path in enumerate(paths):
        run(number, load(path, settings), may_wait=bool(wanted))
    for number, contents in postponed.items():
        with collected_warnings():  # they have been given
            contents = contents or load(paths[number], settings)
        run(number, contents, may_wait=False)
    return stacked([results[number] for number in sorted(results)], settings, spool)


def stacked(results: Sequence[Result], settings: Settings, spool: Spool) -> duckdb.DuckDBPyRelation:
    session, selects = Session(Database(settings), spool), []
    for rows, json in results:
        restored = f" REPLACE ({', '.join(f'{name}::JSON AS {name}' for name in json)})" if json else ""
        selects.append(f"SELECT *{restored} FROM {session.from_clause(rows)}")
    return session.sql(_union(selects), None, {})


def with_shared_tags(files: Sequence[Contents]) -> list[Contents]:
    """Each file with the tag columns of all."""
    tags: Tags = {}
    tables = (types for contents in files for types in contents.facts.tags.values())
    names = {name.lower() for types in tables for name in column_names(types).values()}
    for contents in files:
        _with_tags(contents, tags, names)
    return [_with_tags(contents, tags, names) for contents in files]


def _with_tags(contents: Contents, known: Tags, wanted: set[str]) -> Contents:
    """Adds this file's `wanted` tag columns to `known`, and gives it those of `known` that it lacks."""
    tags = {table: dict(types) for table, types in contents.facts.tags.items()}
    for table, types in tags.items():
        for tag, column in column_names(types).items():
            if column.lower() in wanted:
                known.setdefault(table, {}).setdefault(tag, types[tag])
    for table, types in known.items():
        if table in contents.tables and "tags" in contents.tables[table].schema.names:
            own = tags.setdefault(table, {})
            for tag, kind in types.items():
                if tag not in own and column_names(own).items() <= column_names([*own, tag]).items():
                    own[tag] = kind  # only where it takes no other tag's column, as DP would that of dp
    return replace(contents, facts=replace(contents.facts, tags=tags))


def _result(query: str, catalog: Catalog, spool: Spool) -> Result:
    try:
        result = catalog.sql(query, own=False)
        if result is None:
            raise GfarrowError("with several files the query must return rows")
        return named_result(catalog.contents.name, result, spool)
    finally:
        catalog.close()


def named_result(file: str, result: duckdb.DuckDBPyRelation, spool: Spool) -> Result:
    """With a `file` column first."""
    reader = result.project(f"{literal(file)} AS file, *").to_arrow_reader(BATCH_ROWS)
    columns = zip(result.columns, result.types, strict=True)
    json = [identifier(name) for name, kind in columns if str(kind) == "JSON"]
    return spool.collect(reader.schema, reader), json


def _union(selects: list[str]) -> str:
    """A balanced tree, since a chain of a thousand would pass DuckDB's limit on depth."""
    if len(selects) == 1:
        return selects[0]
    half = len(selects) // 2
    return f"({_union(selects[:half])}) UNION ALL BY NAME ({_union(selects[half:])})"


def query_schemas(
    query: str, paths: Mapping[str, str], load: Load, settings: Settings, kernels: Kernels
) -> duckdb.DuckDBPyRelation:
    """Each file's tables in the schema of its name."""
    database = Database(settings)
    catalogs = schema_catalogs(paths, load, settings, kernels, database)
    return Session(database, Spool(settings.result_memory)).sql(query, None, catalogs)


def schema_catalogs(
    paths: Mapping[str, str], load: Load, settings: Settings, kernels: Kernels, database: Database
) -> dict[str, Catalog]:
    names = [name.lower() for name in paths]
    for name in names:
        if name in _RESERVED_SCHEMAS or names.count(name) > 1:
            raise GfarrowError(f"the name {name!r} is taken; choose another")
    share = replace(settings, memory_limit=settings.memory_limit // max(len(paths), 1))
    return {
        name: Catalog(load(path, share), share, kernels, warns=True, database=database, schema=f"_file_{number}")
        for number, (name, path) in enumerate(paths.items())
    }
