"""What goes to standard error."""

import sys
from contextlib import suppress

from gfarrow.errors import GfarrowError
from gfarrow.output.tables import printable


def say(level: str, message: str) -> None:
    text = "\n".join(map(printable, message.split("\n")))
    with suppress(OSError):
        print(f"gfarrow: {level}: {text}", file=sys.stderr, flush=True)


def explain(error: BaseException) -> str:
    """Any failure as a message for a user."""
    kind = type(error)
    if isinstance(error, MemoryError) or kind.__name__ == "OutOfMemoryException":
        return "out of memory; raise --memory-limit, or lower --threads"
    if isinstance(error, OSError) and error.filename and error.strerror:
        return f"{error.filename}: {error.strerror.lower()}"
    if isinstance(error, GfarrowError | OSError) or "duckdb" in kind.__module__:
        return str(error).strip()
    return f"internal error, please report it (GFARROW_TRACEBACK=1 shows where): {kind.__name__}: {error}"
