"""What goes to standard error."""

import re
import sys
from contextlib import suppress

from gfarrow.core.text import printable
from gfarrow.io.urls import without_credentials


def say(level: str, message: str) -> None:
    """Click and DuckDB quote the arguments that they refuse, and a URL among them may hold a password."""
    text = "\n".join(map(printable, without_credentials(message).split("\n")))
    with suppress(OSError):
        print(f"gfarrow: {level}: {text}", file=sys.stderr, flush=True)


def sql_hint(error: Exception, query: str) -> str | None:
    """The cure for a common mistake in a user's SQL, where DuckDB's message does not give it."""
    if re.search(r"Can only \w+( \w+)? base table|is not (an? )?table", str(error)):
        return "To change a file's table, copy it with CREATE TABLE, or use `gfarrow edit`"
    column = re.search(r'Referenced column "([^"]+)" (was )?not found', str(error))
    if column and re.search(rf'(?i)([=<>]|\blike|\bin\s*\()\s*"{re.escape(column[1])}"', query):
        return f"In SQL, text takes single quotes: '{column[1]}'"
    return None
