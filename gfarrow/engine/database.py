"""DuckDB instances within the user's limits. Starting one takes longer than a small job, so they are used again."""

import os
import tempfile
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

import duckdb

from gfarrow.core import cleanup
from gfarrow.core.settings import Settings

PRIVATE = "_gfarrow"
"""The database that holds gfarrow's views and macros. DuckDB leaves it out of every list of tables."""
USERS = "memory"
"""The database that holds what a user creates."""

_MAX_IDLE = 3
_ATTACH = f"ATTACH ':memory:' AS {PRIVATE} (HIDDEN true)"
_EMPTY = f"""
    USE {USERS}; DETACH {PRIVATE}; {_ATTACH};
    USE {PRIVATE}; DETACH {USERS}; ATTACH ':memory:' AS {USERS}; USE {USERS}
"""


class _Idle(NamedTuple):
    instance: duckdb.DuckDBPyConnection
    ready_for: str | None
    """Set if it is still empty and has these limits. Emptying it takes 5 ms."""


# By process and temporary folder. A forked child can neither use nor close an instance whose threads it lacks.
_idle: dict[tuple[int, str], list[_Idle]] = {}
_starting: list[threading.Thread] = []


class Database:
    """An empty instance, which is this object's alone for as long as it lives."""

    def __init__(self, settings: Settings, *, stays_empty: bool = False) -> None:
        while _starting:
            with suppress(IndexError):
                _starting.pop().join()
        idle = _idle_here()
        try:
            self._instance, ready_for = idle.pop()
        except IndexError:
            self._instance, ready_for = _new_instance(settings), _limits(settings)
        if ready_for != _limits(settings):
            self._instance.execute(f"{_EMPTY}; {_limits(settings)}")
        self._memory = settings.query_memory
        self.sources: list[object] = []
        """The Python objects that its views read."""
        afterwards = _Idle(self._instance, _limits(settings) if stays_empty else None)
        self._release = weakref.finalize(self, _release, afterwards, idle)
        self._release.atexit = False

    def cursor(self, search_path: str) -> duckdb.DuckDBPyConnection:
        """Unlike the instance's first connection it never draws a progress bar, which in Jupyter needs ipywidgets."""
        cursor = self._instance.cursor()
        cursor.execute(f"SET search_path = '{search_path}'")
        cleanup.connections.add(cursor)
        return cursor

    @contextmanager
    def limited(self, memory: int) -> Iterator[None]:
        """With a lower memory limit, unless DuckDB already holds more."""
        cursor = self._instance.cursor()
        with suppress(duckdb.OutOfMemoryException):
            cursor.execute(f"SET memory_limit = '{memory}B'")
        try:
            yield
        finally:
            cursor.execute(f"SET memory_limit = '{self._memory}B'")

    def forbid_reuse(self) -> None:
        """For an instance that now holds data, or settings that the next job must not inherit."""
        self._release.detach()


def start_early(settings: Settings) -> None:
    """Starts an instance on another thread, for a job that has modules to import and a file to read first."""

    def start() -> None:
        with suppress(duckdb.Error):  # the job will meet it again
            idle.append(_Idle(_new_instance(settings), _limits(settings)))

    if not (idle := _idle_here()):
        thread = threading.Thread(target=start)
        thread.start()
        _starting.append(thread)


def _limits(settings: Settings) -> str:
    return f"SET threads = {settings.threads}; SET memory_limit = '{settings.query_memory}B'"


def _idle_here() -> list[_Idle]:
    return _idle.setdefault((os.getpid(), tempfile.gettempdir()), [])


def _release(instance: _Idle, idle: list[_Idle]) -> None:
    if len(idle) < _MAX_IDLE:
        idle.append(instance)


def _new_instance(settings: Settings) -> duckdb.DuckDBPyConnection:
    # DuckDB makes the folder only if it has to spill.
    spill = os.path.join(tempfile.gettempdir(), f"gfarrow-{os.urandom(8).hex()}")
    cleanup.remove_at_exit(spill)
    instance = duckdb.connect(
        config={
            "threads": settings.threads,
            "memory_limit": f"{settings.query_memory}B",
            "temp_directory": spill,
            "arrow_large_buffer_size": True,
            "enable_external_file_cache": False,
            "autoinstall_known_extensions": False,
            # Otherwise a misspelt table name could pick up one of gfarrow's own Python variables.
            "python_enable_replacements": False,
        }
    )
    return instance.execute(_ATTACH)
