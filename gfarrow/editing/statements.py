"""Takes UPDATE, DELETE and INSERT apart, far enough to ask for their rows with a SELECT.

DuckDB exports no syntax tree of these statements, so this goes by its tokens. The expressions stay as they were typed.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import duckdb

from gfarrow.core.errors import GfarrowError
from gfarrow.core.settings import Settings
from gfarrow.engine.quoting import with_quoted_names
from gfarrow.engine.session import check_syntax

_WORD = re.compile(r'"(?:[^"]|"")*"|[\w$]+')
_VERBS = ("update", "delete", "insert", "create")
_QUERY_STARTS = ("select", "from", "values", "with", "(")


class Name(NamedTuple):
    text: str
    quoted: bool = False


@dataclass(frozen=True)
class Statement:
    verb: str
    table: str
    """In lower case."""
    columns: tuple[Name, ...] = ()
    """Those that an UPDATE sets, or that an INSERT lists."""
    values: tuple[str, ...] = ()
    """UPDATE: the expression for each of `columns`."""
    alias: str = ""
    joined: str = ""
    """What follows an UPDATE's FROM or a DELETE's USING."""
    condition: str = ""
    query: str = ""
    """The rows of an INSERT or a CREATE."""
    by_name: bool = False
    ctes: str = ""
    """A WITH clause before the verb."""


class _Token(NamedTuple):
    text: str
    """With the white space and comments after it."""
    word: str
    """In lower case and with any quotes; of an operator, its first character; of a constant, nothing."""
    depth: int
    """How many brackets are open around it."""


Tokens = Sequence[_Token]


def parsed(script: str, settings: Settings) -> list[Statement]:
    try:
        check_syntax(script, settings)
    except duckdb.Error as error:
        raise GfarrowError(str(error).strip()) from None
    return [_statement(tokens) for tokens in _split(list(_tokens(with_quoted_names(script))), ";") if tokens]


def _tokens(script: str) -> Iterator[_Token]:
    data, depth = script.encode(), 0
    found = [(start, kind.name) for start, kind in duckdb.tokenize(script) if kind.name != "comment"]
    for index, (start, kind) in enumerate(found):  # the positions count bytes
        text = data[start : found[index + 1][0] if index + 1 < len(found) else None].decode()
        name = _WORD.match(text) if kind in ("keyword", "identifier") else None
        word = name[0].lower() if name else text[0] if kind == "operator" else ""
        depth -= word in (")", "]", "}")
        yield _Token(text, word, depth)
        depth += word in ("(", "[", "{")


def _text(tokens: Tokens) -> str:
    """It ends in a newline, which closes a comment."""
    return "".join(token.text for token in tokens) + "\n" if tokens else ""


def _split(tokens: Tokens, mark: str, depth: int = 0) -> list[Tokens]:
    cuts = [index for index, token in enumerate(tokens) if (token.word, token.depth) == (mark, depth)]
    return [tokens[low + 1 : high] for low, high in zip([-1, *cuts], [*cuts, len(tokens)], strict=True)]


def _find(tokens: Tokens, *words: str) -> int:
    """The place of the first of these words outside brackets, or the end. IS DISTINCT FROM starts no clause."""
    for index, token in enumerate(tokens):
        operator = token.word == "from" and index > 0 and tokens[index - 1].word == "distinct"
        if token.word in words and not token.depth and not operator:
            return index
    return len(tokens)


def _clause(tokens: Tokens, word: str) -> tuple[Tokens, Tokens]:
    """What comes before `word`, and after it."""
    index = _find(tokens, word)
    return tokens[:index], tokens[index + 1 :]


def _name(token: _Token) -> Name:
    if not (match := _WORD.match(token.text)):
        raise GfarrowError(f"a name is expected at {token.text.strip()}")
    return Name(match[0][1:-1].replace('""', '"'), True) if match[0][0] == '"' else Name(match[0])


def _target(tokens: Tokens) -> tuple[str, Tokens]:
    """`main.segments AS s` -> segments, and the tokens after it."""
    while len(tokens) > 2 and tokens[1].word == ".":
        tokens = tokens[2:]
    return _name(tokens[0]).text.lower(), tokens[1:]


def _statement(tokens: Tokens) -> Statement:
    start = _find(tokens, *_VERBS) if tokens[0].word == "with" else 0
    verb = tokens[start].word if start < len(tokens) else "select"
    if verb not in _VERBS:
        hint = "; `gfarrow sql` runs queries" if verb in _QUERY_STARTS else ""
        raise GfarrowError(f"an edit takes UPDATE, DELETE and INSERT, not {verb.upper()}{hint}")
    ctes, rest = _text(tokens[:start]), tokens[start + 1 :]
    if _find(rest, "returning") < len(rest):
        raise GfarrowError("an edit returns the changed file, so it takes no RETURNING")
    if verb == "create":
        return _create(rest)
    if verb == "insert":
        return _insert(rest, ctes)
    rest, condition = _clause(rest[verb == "delete" :], "where")
    rest, joined = _clause(rest, "using" if verb == "delete" else "from")
    target, assignments = _clause(rest, "set")
    table, alias = _target(target)
    pairs = [pair for assignment in _split(assignments, ",") if assignment for pair in _assigned(assignment)]
    return Statement(
        verb,
        table,
        columns=tuple(column for column, _ in pairs),
        values=tuple(value for _, value in pairs),
        alias=_name(alias[-1]).text if alias else table,
        joined=_text(joined),
        condition=_text(condition),
        ctes=ctes,
    )


def _assigned(tokens: Tokens) -> list[tuple[Name, str]]:
    """`a = 1`, or `(a, b) = (1, 2)`."""
    equals = _find(tokens, "=")
    left, right = tokens[:equals], tokens[equals + 1 :]
    if left[0].word != "(":
        if len(left) > 1:
            raise GfarrowError(f"SET takes a column's name alone, not {_text(left).strip()}")
        return [(_name(left[0]), _text(tokens[equals:])[1:])]
    columns, values = _split(left[1:-1], ",", 1), _split(right[1:-1], ",", 1)
    if right[0].word != "(" or len(columns) != len(values) or right[1].word in _QUERY_STARTS[:-1]:
        raise GfarrowError(f"give {_text(left).strip()} one value for each column; FROM can join a query")
    return [(_name(column[0]), _text(value)) for column, value in zip(columns, values, strict=True)]


def _insert(tokens: Tokens, ctes: str) -> Statement:
    on = [token.word for token, before in zip(tokens[1:], tokens, strict=False) if before.word == "on"]
    if tokens[0].word != "into" or "conflict" in on:
        raise GfarrowError("the tables have no keys, so INSERT takes no OR REPLACE, OR IGNORE or ON CONFLICT")
    table, rest = _target(tokens[1:])
    rest = rest[2:] if rest[0].word == "as" else rest
    by_name = rest[0].word == "by" and rest[1].word == "name"
    rest = rest[2:] if rest[0].word == "by" else rest
    columns: list[Name] = []
    if rest[0].word == "(" and rest[1].word not in _QUERY_STARTS:
        listed, rest = _clause(rest[1:], ")")
        columns = [_name(column[0]) for column in _split(listed, ",", 1)]
    return Statement("insert", table, tuple(columns), query=_text(rest), by_name=by_name, ctes=ctes)


def _create(tokens: Tokens) -> Statement:
    """A table of the user's own, for later statements to read."""
    head, query = _clause(tokens, "as")
    if not query or len(head) < 2 or head[-2].word != "table":
        raise GfarrowError("an edit can CREATE only a table to work with: CREATE TABLE name AS SELECT ...")
    return Statement("create", _name(head[-1]).text.lower(), query=_text(query))
