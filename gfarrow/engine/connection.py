"""DuckDB connections within the user's limits, and quoting for the few names that SQL cannot take as parameters."""

import os
import tempfile

import duckdb

from gfarrow.core import cleanup
from gfarrow.core.settings import Settings


def connect(settings: Settings) -> duckdb.DuckDBPyConnection:
    # DuckDB makes the folder only if it has to spill.
    spill = os.path.join(tempfile.gettempdir(), f"gfarrow-{os.urandom(8).hex()}")
    cleanup.remove_at_exit(spill)
    connection = duckdb.connect(
        config={
            "threads": settings.threads,
            "memory_limit": f"{settings.query_memory}B",
            "temp_directory": spill,
            "arrow_large_buffer_size": True,
            "enable_external_file_cache": False,
            # Otherwise a misspelt table name could pick up one of gfarrow's own Python variables.
            "python_enable_replacements": False,
        }
    )
    connection.execute("SET enable_progress_bar = false")  # in a REPL it would print among the results
    cleanup.connections.add(connection)
    return connection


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
