"""Which tables and functions a query names, so that only those need be defined."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

import duckdb

from gfarrow.core.errors import closest
from gfarrow.engine.sharing import Cursors

_REMEMBERED = 2000
_NAME = re.compile(r'"(table_name|function_name)":"((?:[^"\\]|\\.)*)"')
_LISTS_TABLES = re.compile(
    r"\b(show|information_schema|duckdb_\w+|sqlite_\w+|pg_\w+|pragma\w*|query(_table)?\s*\()", re.IGNORECASE
)
_COMMENT_OR_TEXT = re.compile(r"""("[^"]*")|--[^\n]*|'[^']*'""")
# Ways to write a comment or a text that the pattern above would misread.
_RARE_QUOTING = re.compile(r"/\*|\$\w*\$|\b[eE]'")
_WORD = re.compile(r"(?:\b(from|join|as)\s+\"?(?!from\b))?\b(\w+)\b(?=(\"?\s*\()?)")
_MACRO_HEAD = re.compile(r"(?is)CREATE MACRO \w+\(.*?\)\s+AS\s+(TABLE\b)?")
_parsed: dict[str, "Mentions"] = {}

_ALIGNMENT_VIEWS = ("alignment_spans", "alignment_coverage", "link_support")
_NEED_A_GRAPH = (*_ALIGNMENT_VIEWS, "segments", "links")


class Mentions(NamedTuple):
    """In lower case."""

    tables: frozenset[str]
    functions: frozenset[str]
    lists_tables: bool = False
    """It asks what tables there are, so all must exist."""


def mentions(cursors: Cursors, query: str) -> Mentions:
    """For anything but a SELECT, whose syntax tree DuckDB does not export, every word counts."""
    if not (lists_tables := bool(_LISTS_TABLES.search(query))):
        with cursors.borrowed() as cursor:
            [(tree,)] = cursor.execute("SELECT json_serialize_sql(?::VARCHAR)", [query]).fetchall()
        if not tree.startswith('{"error":true'):
            names = _NAME.findall(tree.lower())
            tables = frozenset(name for kind, name in names if kind == "table_name")
            return Mentions(tables, frozenset(name for kind, name in names if kind == "function_name"))
    words = frozenset(re.findall(r"\w+", query.lower()))
    return Mentions(words, words, lists_tables)


def own_mentions(cursors: Cursors, query: str, is_table: Callable[[str], bool]) -> Mentions:
    """The same for a view, a macro or a rule. A job has dozens, and most are plain enough to need no parser."""
    if _MACRO_HEAD.match(query):  # there query_table reads what the caller has named
        query = macro_parts(query)[1].replace("query_table(", "unnest(")
    found, doubtful = _plain_mentions(query)
    if doubtful is not None and not any(map(is_table, doubtful)):
        return found
    if query not in _parsed:
        if len(_parsed) > _REMEMBERED:
            _parsed.clear()
        _parsed[query] = found = mentions(cursors, query)
    return _parsed.get(query, found)


@lru_cache(_REMEMBERED)
def _plain_mentions(query: str) -> tuple[Mentions, frozenset[str] | None]:
    """The words after FROM and JOIN and before `(`; and the others that could be tables, or None if anything could."""
    text = _COMMENT_OR_TEXT.sub(lambda match: match[1] or " ", query).lower()
    words = _WORD.findall(text)
    tables = frozenset(word for before, word, _ in words if before in ("from", "join"))
    functions = frozenset(word for _, word, call in words if call)
    doubtful = frozenset(word for before, word, _ in words if not before) - tables
    plain = not (_RARE_QUOTING.search(query) or _LISTS_TABLES.search(text))
    return Mentions(tables, functions), doubtful if plain else None


def macro_parts(definition: str) -> tuple[str | None, str]:
    """What precedes the query of a table macro, or None for a scalar one; and its body as a query."""
    head = _MACRO_HEAD.match(definition)
    assert head, definition
    body = definition[head.end() :]
    return (head[0], body) if head[1] else (None, f"SELECT {body}")


@contextmanager
def naming_tables(tables: list[str]) -> Iterator[None]:
    """Corrects DuckDB's guess at a misspelt table, which it makes among the few that have been defined."""
    try:
        yield
    except duckdb.CatalogException as error:
        if not (missing := re.search(r"Table with name (.+) does not exist", str(error))):
            raise
        name = missing[1].lower()
        close = closest(name, tables)
        hint = f'Did you mean "{close}"?' if close else f"The tables are {', '.join(tables)}."
        if name in _NEED_A_GRAPH and "alignments" in tables:
            hint = "It needs the graph: add --graph GRAPH, or graph= in Python."
        elif name in _ALIGNMENT_VIEWS and "segment_depth" in tables:
            hint = "It is a view of alignments: give those as the input, and the graph with --graph."
        elif name in ("variants", "genotypes") and "segment_depth" in tables:
            hint = f"It takes the reference: FROM {name}('SAMPLE')."
        raise duckdb.CatalogException(f"There is no table {missing[1]}. {hint}") from None
