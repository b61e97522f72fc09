"""Ctrl-C and `kill` unwind the command, so that its partial outputs are removed. In the shell, Ctrl-C ends a query."""

import os
import select
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import FrameType
from typing import NoReturn

from gfarrow.core import cleanup

received: list[int] = []


class _Job:
    """The whole command, or what the shell runs between two prompts."""

    interrupted = False


class _Watch:
    """Python runs a handler only between its own instructions, so a long query has to be stopped from outside."""

    def __init__(self) -> None:
        self.job: _Job | None = None
        self.wakeup: int | None = None
        self._lock = threading.Lock()

    def start(self) -> None:
        readable, self.wakeup = os.pipe()
        os.set_blocking(self.wakeup, False)
        self.begin(_Job())
        signal.set_wakeup_fd(self.wakeup)
        threading.Thread(target=self._stop_queries, args=[readable], daemon=True).start()

    def begin(self, job: _Job | None) -> None:
        """Once this returns, no query is stopped for a signal to an earlier job."""
        with self._lock:
            self.job = job

    def _stop_queries(self, signals: int) -> None:
        while os.read(signals, 1 << 10):
            job = self.job
            while job and self._stopped(job):
                # Further signals to this job are dropped, or they would stop the next.
                if select.select([signals], [], [], 0.05)[0] and self.job is job:
                    os.read(signals, 1 << 10)

    def _stopped(self, job: _Job) -> bool:
        with self._lock:
            if self.job is not job:
                return False
            job.interrupted = True
            with suppress(RuntimeError):  # another thread has just added one; the next round has it
                for connection in list(cleanup.connections):
                    with suppress(Exception):  # it may have been closed
                        connection.interrupt()
            return True


_watch = _Watch()


def unwind_on_signals() -> None:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, _unwind)
    _watch.start()


def _unwind(number: int, frame: FrameType | None) -> None:
    if received:  # a second signal does not wait for the first
        leave(2)
    received.append(number)
    raise KeyboardInterrupt


def survive_ctrl_c() -> None:
    """From now on Ctrl-C ends only an `interruptible` block, and outside of one does nothing."""
    _watch.begin(None)
    signal.signal(signal.SIGINT, _interrupt)


@contextmanager
def interruptible() -> Iterator[None]:
    if _watch.wakeup is not None:
        signal.set_wakeup_fd(_watch.wakeup)  # an event loop, such as the prompt's, takes it and does not give it back
    try:
        _watch.begin(_Job())
        yield
    finally:
        _watch.begin(None)


def is_interrupted() -> bool:
    return bool(received or (_watch.job and _watch.job.interrupted))


def _interrupt(number: int, frame: FrameType | None) -> None:
    if _watch.job:
        _watch.job.interrupted = True
        raise KeyboardInterrupt


def leave(status: int) -> NoReturn:
    """Exits without freeing the tables one by one, which the system does far faster."""
    cleanup.run()
    for stream in (sys.stdout, sys.stderr):
        with suppress(Exception):
            stream.flush()
    os._exit(128 + received[0] if received else status)
