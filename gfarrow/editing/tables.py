"""A file made from a user's tables: they are inserted, one after another, into a draft with no lines."""

from collections.abc import Mapping

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow import formats
from gfarrow.core.arrays import TEXT, Mask, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.editing import agp, ids
from gfarrow.editing.batches import first
from gfarrow.editing.columns import check_table
from gfarrow.editing.draft import Draft
from gfarrow.editing.editor import Editor
from gfarrow.editing.statements import Statement
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents, Facts, Format
from gfarrow.kernels import open_catalog

_NAME = "(tables)"
_FORMATS = ("gfa1", "gfa2", "agp", "fasta", "alignments")


def contents_from(format: str, tables: Mapping[str, object], settings: Settings) -> Contents:
    """`tables` are Arrow tables, Polars or pandas frames, or dicts of columns."""
    if (format := "gfa1" if format == "gfa" else format) not in _FORMATS:
        raise GfarrowError(f"the formats that can be made from tables are {', '.join(_FORMATS)}, not {format!r}")
    found = formats.named(format)
    for name in tables:
        check_table(found, name)
    empty = Contents(
        _NAME, found, Facts(), {name: Relation.of(t.schema.empty_table()) for name, t in found.tables.items()}
    )
    catalog = open_catalog(empty, settings)
    given = {name: _as_arrow(catalog, name, table) for name, table in tables.items() if table is not None}
    if not any(map(len, given.values())):
        raise GfarrowError(f"a file of {found.title} needs a table with rows")
    given = _with_header(found, _with_names(found, given))
    unnumbered = "agp" in given and any(_lacks(given["agp"], column) for column in agp.NUMBERS)
    draft = Draft(empty, settings)
    editor = Editor(draft, catalog, renumber=unnumbered)
    for name in (name for name in found.tables if name in given):
        catalog.session.register(f"given_{name}", given[name])
        try:
            editor.run(Statement("insert", name, query=f"FROM given_{name}", by_name=True))
        except GfarrowError as error:
            raise GfarrowError(f"the table {name}: {str(error).removeprefix(f'a new row of {name}: ')}") from None
    editor.finish()
    if found.references:
        _check_names(draft)
    return draft.finish()


def _as_arrow(catalog: Catalog, name: str, table: object) -> pa.Table:
    try:
        if isinstance(table, Mapping | list):
            return pa.Table.from_pylist(table) if isinstance(table, list) else pa.table(table)
        if isinstance(table, pa.Table | duckdb.DuckDBPyRelation):
            return table if isinstance(table, pa.Table) else table.to_arrow_table()
        catalog.session.register(f"frame_{name}", table)
        return catalog.sql(f"FROM frame_{name}", own=False).to_arrow_table()
    except (duckdb.Error, pa.ArrowException, TypeError) as error:
        raise GfarrowError(f"{name} is not a table or a frame that can be read: {error}") from None


def _lacks(table: pa.Table, column: str) -> bool:
    return column not in table.column_names or table[column].null_count > 0


def _with_names(format: Format, tables: dict[str, pa.Table]) -> dict[str, pa.Table]:
    """Ids mean the rows of the given tables, which may have been filtered. Steps alone suffice for their paths."""
    tables = dict(tables)

    def look_up(table: str, column: str, target: str, key: str, values: pa.Array | pa.ChunkedArray, into: str) -> None:
        places = pc.index_in(tables[table][column].cast(pa.int64()), whole(tables[target][key].cast(pa.int64())))
        if (at := first(numpy(places.is_null()))) is not None:
            raise GfarrowError(f"the table {table}: no row of {target} has the {key} {tables[table][column][at]}")
        tables[table] = tables[table].drop_columns(column).append_column(into, values.take(places))

    def has(table: str, column: str) -> bool:
        return table in tables and column in tables[table].column_names

    if "steps" in tables:
        steps = tables["steps"]
        tables["steps"] = steps.rename_columns(
            [f"{c}_name" if c in ("path", "segment") else c for c in steps.column_names]
        )
        if "paths" not in tables and has("steps", "path_name"):
            tables["paths"] = pa.table({"name": pc.unique(tables["steps"]["path_name"].cast(TEXT))})
    for table, columns in format.references.items():
        for column, name in columns.items():
            name = "segment_name" if table == "steps" else name
            by_id = has(table, column) and not has(table, name) and table not in ("segments", "group_items")
            if by_id and has("segments", "segment_id") and has("segments", "name"):
                look_up(table, column, "segments", "segment_id", tables["segments"]["name"], name)
    for table, kind in format.tables.items():
        if (spec := kind.items) and has(table, spec.owner_id) and has(spec.owner, spec.owner_id):
            rows = pa.array(np.arange(len(tables[spec.owner])))
            look_up(table, spec.owner_id, spec.owner, spec.owner_id, rows, spec.owner_id)
    return tables


def _with_header(format: Format, tables: dict[str, pa.Table]) -> dict[str, pa.Table]:
    if format.name == "agp" and "other_lines" not in tables:
        return tables | {"other_lines": pa.table({"text": ["##agp-version\t2.1"]})}
    if "headers" not in format.tables or "headers" in tables:
        return tables
    paths = tables.get("paths", pa.table({}))
    if "record_type" in paths.column_names:
        has_walks = "W" in paths["record_type"].to_pylist()
    else:
        has_walks = len(paths) > 0 and _lacks(paths, "name")
    version = (
        "2.0" if format.name == "gfa2" else "1.2" if len(tables.get("jumps", ())) else "1.1" if has_walks else "1.0"
    )
    return tables | {"headers": pa.table({"tags": [f"VN:Z:{version}"]})}


def _check_names(draft: Draft) -> None:
    def undefined(names: pa.Array, *tables: str) -> Mask:
        return np.asarray(np.all([finders[table](names) < 0 for table in tables], axis=0))

    named: list[str] = [name for name in ("segments", "edges", "gaps", "groups") if name in draft.tables]
    finders = {table: ids.finder(draft.tables[table].table("name").column(0)) for table in named}
    for table, columns in draft.format.references.items():
        for column in columns.values():
            is_items = column == "_name"
            names = ids.used_names(draft)[1] if is_items else whole(draft.tables[table].table(column).column(0))
            if (at := first(undefined(names, *(named if is_items else ["segments"])))) is not None:
                raise GfarrowError(f"the table {table}: no segment has the name {names[at].as_py()!r}")
