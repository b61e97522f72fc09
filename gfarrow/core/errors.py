"""What gfarrow raises and warns with."""

import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar


class GfarrowError(Exception):
    """The job could not be done. The message names the file, the place and the cause."""


class LossError(GfarrowError):
    """The target format cannot hold everything. `losses` counts each kind of thing that would go."""

    def __init__(self, message: str, losses: Mapping[str, int] | None = None) -> None:
        super().__init__(message)
        self.losses = dict(losses or {})


class GfarrowWarning(UserWarning):
    """The job was done, but part of the input was set aside."""


_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


def warn(message: str) -> None:
    if (messages := _collected.get()) is None:
        warnings.warn(message, GfarrowWarning, stacklevel=4)
    else:
        messages.append(message)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Keeps this thread's warnings in a list. `warnings.catch_warnings` would take those of every thread."""
    messages: list[str] = []
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def closest(name: str, choices: Iterable[str], likeness: float = 0.6) -> str | None:
    """The choice that `name` is likeliest to be a slip for, if any is that much like it."""
    from difflib import get_close_matches

    return next(iter(get_close_matches(name, list(choices), 1, likeness)), None)


def did_you_mean(name: str, choices: Iterable[str], otherwise: str, likeness: float = 0.6) -> str:
    """The end of a message about an unknown name."""
    close = closest(name, choices, likeness)
    return otherwise if close is None else f"did you mean {close}?"


def wrapped_message(error: BaseException) -> str | None:
    """The message of a GfarrowError that was raised in a scan, and came out of DuckDB or Arrow as part of a text."""
    messages = re.findall(r"(?m)(?:^|UDF: |source failed: )(?:gfarrow\.core\.errors\.)?GfarrowError: (.+)", str(error))
    return messages[-1] if messages else None


@contextmanager
def unwrapping() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if message := wrapped_message(error):
            raise GfarrowError(message) from None
        raise


def explain(error: BaseException) -> str:
    """Any failure as a message for a user."""
    if message := wrapped_message(error):
        return message
    kind = type(error)
    if isinstance(error, MemoryError) or kind.__name__ == "OutOfMemoryException":
        return "out of memory; raise --memory-limit, or lower --threads"
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror.lower()}" if error.filename else error.strerror.lower()
    if isinstance(error, GfarrowError | OSError) or "duckdb" in kind.__module__:
        return str(error).strip()
    return f"internal error, please report it (GFARROW_TRACEBACK=1 shows where): {kind.__name__}: {error}"
