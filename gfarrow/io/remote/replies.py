"""What a protocol must offer: one attempt at some bytes of a file. Retrying and checking are in file.py."""

import math
import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from typing import NamedTuple

from gfarrow.core.errors import GfarrowError

DEFAULT_TIMEOUT = 30.0
CHANGED = "the file changed on the server while it was read; run this again"


class Reply(NamedTuple):
    start: int
    """Where `body` begins in the file: where it was asked to, or at 0 if the server ignores ranges."""
    size: int | None
    """Of the whole file."""
    etag: str | None
    modified: str | None
    shows_changes: bool
    """Whether any change to the file would change `etag` or `modified`."""
    shows_cuts: bool
    """Whether a lost connection can be told from the end of `body`."""
    body: Iterator[bytes]


Request = Callable[[int, int | None], AbstractContextManager[Reply]]
"""From a start, and a stop or None for the end of the file."""


class Denied(GfarrowError):
    """The server has answered, and has no such file for us."""


class Missing(Denied):
    """The server says that there is no such file."""


class Transient(Exception):
    """A failure that another attempt may not meet."""

    def __init__(self, cause: str, *, wait: float = 0) -> None:
        super().__init__(cause)
        self.wait = wait
        """The seconds that the server asks us to wait."""


class Dropped(Transient):
    def __init__(self) -> None:
        super().__init__("the connection was lost before the end of the file")


class TimedOut(Transient):
    def __init__(self) -> None:
        super().__init__(f"timed out: the server sent nothing for {timeout():g} s, the limit that GFARROW_TIMEOUT sets")


def timeout() -> float:
    """The seconds that a server may stay silent."""
    text = os.environ.get("GFARROW_TIMEOUT")
    try:
        seconds = float(text or DEFAULT_TIMEOUT)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds <= 86_400:
        raise GfarrowError(f"GFARROW_TIMEOUT must be a number of seconds, above 0 and up to a day, not {text!r}")
    return seconds
