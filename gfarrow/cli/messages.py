"""What goes to standard error."""

import sys
from contextlib import suppress

from gfarrow.core.text import printable


def say(level: str, message: str) -> None:
    text = "\n".join(map(printable, message.split("\n")))
    with suppress(OSError):
        print(f"gfarrow: {level}: {text}", file=sys.stderr, flush=True)
