"""Quoting for the few names that SQL cannot take as parameters."""

import duckdb


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def with_quoted_names(query: str) -> str:
    """DuckDB reserves the word `overlaps` without using it. Here it names a table and a column, and needs no quotes."""
    if "overlaps" not in query.lower():
        return query
    text = query.encode()
    for start, kind in reversed(duckdb.tokenize(query)):  # its positions count bytes
        if kind == duckdb.token_type.keyword and text[start : start + 8].lower() == b"overlaps":
            text = b'%b"%b"%b' % (text[:start], text[start : start + 8], text[start + 8 :])
    return text.decode()
