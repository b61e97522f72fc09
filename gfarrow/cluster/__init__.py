"""Jobs on a Dask cluster. Dask schedules the tasks, and runs them again when a worker dies."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from gfarrow.core.errors import GfarrowError, warn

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
