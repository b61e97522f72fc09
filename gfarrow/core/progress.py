"""A progress bar on standard error that appears only once a job has proved slow."""

import sys
import time
from types import TracebackType
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    import rich.progress

DELAY_SECONDS = 0.7


class Progress:
    """Counts bytes, or plain items with `in_bytes=False`. `total` is None for a pipe."""

    def __init__(self, label: str, total: int | None, enabled: bool, *, in_bytes: bool = True) -> None:
        self._label, self._total, self._in_bytes = label, total, in_bytes
        self._show_at = time.monotonic() + DELAY_SECONDS if enabled and sys.stderr.isatty() else float("inf")
        self._bar: rich.progress.Progress | None = None

    def update(self, done: int) -> None:
        if self._bar is None and time.monotonic() >= self._show_at:
            self._bar = self._started()
        if self._bar is not None:
            self._bar.update(self._bar.task_ids[0], completed=done)

    def _started(self) -> "rich.progress.Progress":
        from rich import progress
        from rich.console import Console

        bar = progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.DownloadColumn() if self._in_bytes else progress.MofNCompleteColumn(),
            progress.TimeRemainingColumn(),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        bar.add_task(self._label, total=self._total)
        bar.start()
        return bar

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, trace: TracebackType | None) -> None:
        if self._bar is not None:
            self._bar.stop()
