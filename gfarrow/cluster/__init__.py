"""Jobs on a Dask cluster. Dask schedules the tasks, and runs them again when a worker dies."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from gfarrow.core.errors import GfarrowError, warn
from gfarrow.core.settings import MIN_MEMORY, Settings, available_memory

CONNECT_SECONDS = 10


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A `distributed.Client`. Leaving cancels the tasks that remain."""
    try:
        import distributed
    except ImportError:
        raise GfarrowError("--scheduler needs Dask: install gfarrow with its extra, `cluster`") from None
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise GfarrowError(f"{address}: cannot reach a Dask scheduler there: {error}") from None
    try:
        if not client.nthreads():
            warn(f"{address}: the cluster has no workers yet; waiting for one")
        yield client
    except distributed.KilledWorker:
        raise GfarrowError(f"{address}: a task killed every worker that tried it; give them more memory") from None
    except distributed.CancelledError:
        raise GfarrowError(f"{address}: the scheduler cancelled the job or went away") from None
    finally:
        client.close()


def worker_settings(limits: Settings, *, whole: bool = False) -> Settings:
    """Within `limits`, the `whole` of this worker, or else one thread's share: Dask runs a task on each thread."""
    from distributed import get_worker

    worker = get_worker()
    tasks = 1 if whole else worker.state.nthreads
    memory = (worker.memory_manager.memory_limit or available_memory()) * 3 // 4 // tasks
    return Settings(
        min(worker.state.nthreads // tasks, limits.threads), max(min(memory, limits.memory_limit), MIN_MEMORY)
    )


def attempt_folder(scratch: Path, prefix: str = "") -> Path:
    """Each attempt at a task has its own, since a worker that was given up for dead may still be writing."""
    folder = scratch / f"{prefix}{os.urandom(4).hex()}"
    try:
        folder.mkdir()
    except FileNotFoundError:
        raise GfarrowError(f"{scratch}: a worker cannot see this folder; it must be on a shared file system") from None
    return folder
