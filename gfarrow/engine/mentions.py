"""Which tables and functions a query names, so that only those need be defined."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import duckdb

_NAME = re.compile(r'"(table_name|function_name)":"((?:[^"\\]|\\.)*)"')
_LISTS_TABLES = re.compile(r"\b(show|information_schema|duckdb_\w+|sqlite_master|pragma\w*|query(_table)?\s*\()", re.I)
_known: dict[str, "Mentions"] = {}


class Mentions(NamedTuple):
    tables: frozenset[str]
    functions: frozenset[str]
    lists_tables: bool
    """It asks what tables there are, so all must exist."""


def mentions(connection: duckdb.DuckDBPyConnection, query: str, *, remember: bool = False) -> Mentions:
    """In lower case. For anything but a SELECT, whose syntax tree DuckDB does not export, every word counts."""
    if query in _known:
        return _known[query]
    [(tree,)] = connection.execute("SELECT json_serialize_sql(?::VARCHAR)", [query]).fetchall()
    lists_tables = bool(_LISTS_TABLES.search(query))
    if lists_tables or tree.startswith('{"error":true'):
        words = frozenset(re.findall(r"\w+", query.lower()))
        found = Mentions(words, words, lists_tables)
    else:
        names = _NAME.findall(tree.lower())
        tables, functions = (frozenset(n for k, n in names if k == kind) for kind in ("table_name", "function_name"))
        found = Mentions(tables, functions, False)
    if remember:
        _known[query] = found
    return found


@contextmanager
def naming_tables(tables: list[str]) -> Iterator[None]:
    """Corrects DuckDB's guess at a misspelt table, which it makes among the few that have been defined."""
    try:
        yield
    except duckdb.CatalogException as error:
        if not (missing := re.search(r"Table with name (.+) does not exist", str(error))):
            raise
        import difflib

        close = difflib.get_close_matches(missing[1].lower(), tables, 1)
        hint = f'Did you mean "{close[0]}"?' if close else f"The tables are {', '.join(tables)}."
        raise duckdb.CatalogException(f"There is no table {missing[1]}. {hint}") from None
