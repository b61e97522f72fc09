"""What goes to standard error."""

import re
import sys
from contextlib import suppress

from gfarrow.core.errors import explain
from gfarrow.core.text import printable

_CHANGES_A_VIEW = (
    r"Can only (\w+( \w+)? base table|modify view)|Error: .* is (not (an? )?table|of type View, trying to drop)"
)


def say(level: str, message: str) -> None:
    """Click and DuckDB quote the arguments that they refuse, and a URL among them may hold a password."""
    from gfarrow.io.urls import without_credentials

    text = "\n".join(map(printable, without_credentials(message).split("\n")))
    with suppress(OSError):
        print(f"gfarrow: {level}: {text}", file=sys.stderr, flush=True)


def with_cure(error: Exception, typed: str) -> str:
    """An error's message, and the cure for a common mistake in the SQL that was `typed`, where DuckDB gives none."""
    message = explain(error)
    if re.search(_CHANGES_A_VIEW, message):
        return f"{message}\nTo change a file's table, copy it with CREATE TABLE, or use `gfarrow edit`"
    column = re.search(r'Referenced column "([^"]+)" (was )?not found', message)
    if column and re.search(rf'(?i)([=<>]|\blike|\bin\s*\()\s*"{re.escape(column[1])}"', typed):
        return f"{message}\nIn SQL, text takes single quotes: '{column[1]}'"
    return message
