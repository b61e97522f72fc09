"""An Executor of worker processes.

ProcessPoolExecutor would not do. It runs the caller's script again in each worker, or else forks a process that has
threads; and when one worker dies, every pending task fails with it.
"""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, ParamSpec, TypeVar

from gfarrow.core.errors import GfarrowError
from gfarrow.core.tuning import tune

P = ParamSpec("P")
T = TypeVar("T")

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class WorkerDied(Exception):
    """The process ended while it ran this task."""


class Workers(Executor):
    """Each of `count` threads hands its tasks to a process of its own, and starts another if that dies.

    `shutdown` does not let tasks finish: take their results first.
    """

    def __init__(self, count: int) -> None:
        self._threads = ThreadPoolExecutor(count)
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._lock, self._closed = threading.Lock(), False
        # A killed worker cannot remove what it has spilled.
        self._spill = tempfile.TemporaryDirectory(prefix="gfarrow-", ignore_cleanup_errors=True)

    def submit(self, function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> Future[T]:
        return self._threads.submit(self._call, pickle.dumps((function, args, kwargs)))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        with self._lock:
            self._closed = True
            for process in self._processes.values():
                process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes.values():
            _reap(process)
        self._spill.cleanup()

    def _call(self, task: bytes) -> Any:
        process = self._process()
        assert process.stdin and process.stdout
        try:
            _send(task, process.stdin)
            failed, value = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise WorkerDied(_obituary(_reap(process))) from None
        if failed:
            raise value
        return value

    def _process(self) -> "subprocess.Popen[bytes]":
        with self._lock:
            if self._closed:
                raise WorkerDied("the run was stopped")
            if process := self._processes.get(threading.get_ident()):
                if process.poll() is None:
                    return process
                _reap(process)
            process = self._processes[threading.get_ident()] = subprocess.Popen(
                [sys.executable, "-c", _START, *map(os.path.abspath, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "TMPDIR": self._spill.name, "OPENBLAS_NUM_THREADS": "1"},
                start_new_session=True,  # Ctrl-C is for the parent, which then ends the workers
            )
        assert process.stdout
        if not process.stdout.read(1):
            raise GfarrowError(f"a worker process ({sys.executable}) ended as it started, with status {_reap(process)}")
        return process


def _send(message: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _reap(process: "subprocess.Popen[bytes]") -> int:
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()
    return process.wait()


def _obituary(status: int) -> str:
    if status == -signal.SIGKILL:
        return "the process that read it was killed, probably for lack of memory; lower --memory-limit"
    how = (signal.strsignal(-status) or f"signal {-status}").lower() if status < 0 else f"status {status}"
    return f"the process that read it ended early: {how}"


def serve() -> None:
    """A worker's life: a task comes on standard input, and its outcome goes to standard output."""
    tune()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not get among the replies
    tasks: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        """On a thread, so that the worker ends with its parent even in mid-task."""
        try:
            while True:
                tasks.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(BrokenPipeError):
        os.write(replies.fileno(), b"!")
        while True:
            try:
                function, args, kwargs = pickle.loads(tasks.get())
                outcome = False, function(*args, **kwargs)
            except Exception as error:
                outcome = True, error
            _send(outcome, replies)
    os._exit(0)
