"""Ctrl-C and `kill` unwind the command, so that its partial outputs are removed."""

import os
import signal
import sys
import threading
import time
from contextlib import suppress
from types import FrameType
from typing import NoReturn

from gfarrow.core import cleanup

received: list[int] = []


def unwind_on_signals() -> None:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, _unwind)
    readable, writable = os.pipe()
    os.set_blocking(writable, False)
    signal.set_wakeup_fd(writable)
    threading.Thread(target=_stop_queries, args=[readable], daemon=True).start()


def _unwind(number: int, frame: FrameType | None) -> None:
    if received:  # a second signal does not wait for the first
        leave(2)
    received.append(number)
    raise KeyboardInterrupt


def _stop_queries(signals: int) -> None:
    """Python runs a handler only between its own instructions, so a long query has to be stopped from outside."""
    os.read(signals, 1)
    while True:
        for connection in list(cleanup.connections):
            with suppress(Exception):  # it may have been closed
                connection.interrupt()
        time.sleep(0.05)


def leave(status: int) -> NoReturn:
    """Exits without freeing the tables one by one, which the system does far faster."""
    cleanup.run()
    for stream in (sys.stdout, sys.stderr):
        with suppress(Exception):
            stream.flush()
    os._exit(128 + received[0] if received else status)
