"""What goes to standard error."""

import sys
from contextlib import suppress

from gfarrow.core.text import printable
from gfarrow.io.urls import without_credentials


def say(level: str, message: str) -> None:
    """Click and DuckDB quote the arguments that they refuse, and a URL among them may hold a password."""
    text = "\n".join(map(printable, without_credentials(message).split("\n")))
    with suppress(OSError):
        print(f"gfarrow: {level}: {text}", file=sys.stderr, flush=True)
