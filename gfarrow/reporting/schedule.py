"""Spreads the files over this machine, or over a Dask cluster."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, as_completed, wait
from dataclasses import replace

from gfarrow.cluster import connected, worker_settings
from gfarrow.core.errors import GfarrowError
from gfarrow.core.progress import DELAY_SECONDS, Progress
from gfarrow.core.settings import Settings
from gfarrow.reporting.job import Job, Result, examine
from gfarrow.reporting.workers import WorkerDied, Workers

Done = Callable[[Mapping[int, Result]], None]
"""Takes results by the numbers of their jobs."""

# Below this a file gains little from a second thread.
SMALL_FILE = 32 << 20
# An interpreter with Arrow and DuckDB, and room to work.
LEAST_SHARE = 512 << 20


def examine_all(jobs: Sequence[Job], settings: Settings, scheduler: str | None = None) -> list[Result]:
    """The results in the order of the jobs."""
    if len(jobs) == 1 and scheduler is None:
        return [examine(jobs[0])]
    results: dict[int, Result] = {}
    with Progress("files", len(jobs), settings.progress, in_bytes=False) as progress:

        def done(some: Mapping[int, Result]) -> None:
            results.update(some)
            progress.update(len(results))

        for number, job in enumerate(jobs):
            if job.input.size is None or job.input.cause:  # a pipe, or nothing to read
                done({number: examine(_with_share(job, 1))})
        rest = {number: job for number, job in enumerate(jobs) if number not in results}
        if scheduler is None:
            _run_here(rest, settings, done)
        else:
            _run_on_cluster(rest, scheduler, done)
    return [results[number] for number in range(len(jobs))]


def _run_here(jobs: Mapping[int, Job], settings: Settings, done: Done) -> None:
    for count, numbers in rounds({number: job.input.size or 0 for number, job in jobs.items()}, settings):
        with Workers(count) as workers:
            _run(workers, examine, {number: _with_share(jobs[number], count) for number in numbers}, done)


def rounds(sizes: Mapping[int, int], settings: Settings) -> list[tuple[int, list[int]]]:
    """Groups of files, largest first, each with how many of them are to run at once.

    A file has fewer beside it if it would not fit its share of the memory, or would keep all the others waiting.
    """
    total = sum(sizes.values())
    most = max(min(settings.threads, settings.memory_limit // LEAST_SHARE), 1)
    groups = defaultdict(list)
    for number, size in sorted(sizes.items(), key=lambda item: -item[1]):
        fitting = most if size < SMALL_FILE else max(min(settings.memory_limit, total) // size, 1)
        # Powers of two keep the groups few.
        groups[most if fitting >= most else 1 << (fitting.bit_length() - 1)].append(number)
    return [(min(count, len(numbers)), numbers) for count, numbers in groups.items()]


def _with_share(job: Job, among: int) -> Job:
    whole = job.settings
    share = replace(whole, threads=whole.threads // among, memory_limit=whole.memory_limit // among, progress=False)
    return replace(job, settings=share)


def _run_on_cluster(jobs: Mapping[int, Job], address: str, done: Done) -> None:
    with connected(address) as client:
        from distributed import KilledWorker

        try:
            _run(client.get_executor(pure=False), _examine_on_dask_worker, jobs, done, KilledWorker)
        except CancelledError:
            raise GfarrowError(f"{address}: the scheduler cancelled the job or went away") from None


def _examine_on_dask_worker(job: Job) -> Result:
    return examine(replace(job, settings=worker_settings(job.settings)))


def _run(
    executor: Executor,
    task: Callable[[Job], Result],
    jobs: Mapping[int, Job],
    done: Done,
    death: type[Exception] = WorkerDied,
) -> None:
    """`death` is what the executor raises for a task that took its worker down."""
    numbers = {executor.submit(task, job): number for number, job in jobs.items()}
    if not wait(numbers, DELAY_SECONDS, FIRST_COMPLETED).done:
        done({})  # which shows the bar while the first file takes its time
    for future in as_completed(numbers):
        number = numbers[future]
        try:
            done({number: future.result()})
        except death as error:
            cause = str(error) if death is WorkerDied else "it killed every worker that tried it; give them more memory"
            done({number: Result(jobs[number].input.name, cause)})
