"""`convert` on a cluster.

A plain text file is archived in byte ranges, in two rounds: the first counts each range's lines, paths and names,
so that in the second every range knows its own numbers. Any other conversion is one task, as is a
compact archive, whose paths all share one dictionary.
"""

import os
import shutil
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import pyarrow as pa

from gfarrow.archive.manifest import Part
from gfarrow.archive.write import finish, new_archive, write_parts
from gfarrow.cluster import attempt_folder, connected, ranges, worker_settings
from gfarrow.conversions.files import Conversion
from gfarrow.core.errors import GfarrowError, collected_warnings, warn
from gfarrow.core.progress import Progress
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Format
from gfarrow.formats.common.ids import undefined_batch
from gfarrow.formats.detect import detect
from gfarrow.formats.stream import Tally
from gfarrow.io.atomic import is_stream, replace_file, scratch_beside
from gfarrow.io.sources import Source
from gfarrow.io.urls import absolute
from gfarrow.loading import PathLike, warn_of_unreadable

R = TypeVar("R")
Convert = Callable[[Conversion, Settings], None]

# A few ranges to a thread even out the load; the bounds keep parts large and a lost task cheap.
RANGES_PER_THREAD = 4
SMALLEST_RANGE, LARGEST_RANGE = 32 << 20, 1 << 30


def convert_on_cluster(address: str, convert: Convert, job: Conversion, settings: Settings) -> None:
    """`convert` does a whole conversion, where it cannot be split."""
    if is_stream(job.target) or any(map(_is_pipe, [job.source, *job.options.inputs])):
        raise GfarrowError("workers cannot use a pipe; with --scheduler, all files must be on a shared file system")
    if job.options.contigs is not None:
        raise GfarrowError("--contigs does not work with --scheduler, whose tasks each have one output")
    job.check()
    if job.streams and not job.options.compact:
        with Source(job.source) as opened:
            format = detect(opened, job.format)
            if opened.is_plain_file and format.tokenize:
                with connected(address) as client, new_archive(Path(job.target), force=job.force) as folder:
                    _Job(client, opened, format, folder, settings.progress).run()
                return
    with connected(address) as client:
        for message in _in_one_task(client, convert, job, settings):
            warn(message)


def _is_pipe(path: PathLike) -> bool:
    return os.fspath(path) == "-" or (os.path.exists(path) and is_stream(path))


def _in_one_task(client: Any, convert: Convert, job: Conversion, settings: Settings) -> list[str]:
    """Dask cannot stop a running task. So the worker writes aside, and only this process touches the target."""
    components = [absolute(path) for path in replace(job.options, graph=None).inputs] or None
    graph = None if job.options.graph is None else absolute(job.options.graph)
    options = replace(job.options, components=components, graph=graph)
    job = replace(job, source=absolute(job.source), options=options)

    def converted(scratch: Path) -> tuple[Path, list[str]]:
        result: tuple[Path, list[str]] = client.submit(
            partial(_attempt, convert, job, settings, scratch), pure=False
        ).result()
        return result

    if not job.writes_archive:
        with scratch_beside(job.target) as scratch:
            output, messages = converted(scratch)
            replace_file(output, job.target, force=job.force)
        return messages
    with new_archive(Path(job.target), force=job.force) as folder, scratch_beside(folder / "task") as scratch:
        output, messages = converted(scratch)
        for entry in list(output.iterdir()):
            entry.rename(folder / entry.name)
    return messages


def _attempt(convert: Convert, job: Conversion, settings: Settings, scratch: Path) -> tuple[Path, list[str]]:
    """Returns its output, and the warnings, which would otherwise end in a worker's log."""
    output = attempt_folder(scratch) / ("output" if job.writes_archive else Path(job.target).name)
    try:
        with collected_warnings() as messages:
            convert(
                replace(job, target=output, to="parquet" if job.writes_archive else job.to),
                worker_settings(settings, whole=True),
            )
    except GfarrowError as error:
        error.args = (str(error).replace(str(output), os.fspath(job.target)),)
        raise
    return output, messages


class _Job:
    def __init__(self, client: Any, source: Source, format: Format, folder: Path, progress: bool) -> None:
        self._client, self._source, self._format, self._folder = client, source, format, folder
        self._progress = progress
        self._scratch = folder / "scratch"
        size, path = int(source.size or 0), Path(str(source.path)).absolute()
        share = size // (RANGES_PER_THREAD * max(sum(client.nthreads().values()), 1))
        step = min(max(share, SMALLEST_RANGE), LARGEST_RANGE)
        self._ranges = [
            ranges.Range(path, size, format.name, number, start, min(start + step, size))
            for number, start in enumerate(range(0, size, step))
        ]

    def run(self) -> None:
        self._scratch.mkdir()
        tally, origins, defined = self._survey()
        written = self._write(origins, defined)
        last = []
        if missing := [names for table in self._format.references for one in written for names in one.missing[table]]:
            undefined = undefined_batch(missing, len(defined))  # only now are their ids known
            written = self._write(origins, pa.concat_arrays([defined, undefined["name"]]))
            last.append(("_undefined_names", undefined))

        parts: dict[str, list[Part]] = write_parts(self._folder, self._format, last, ranges.TASK_SETTINGS)
        for one in written:
            for table, some in one.parts.items():
                parts[table] += some
                for part in some:
                    (one.folder / table / part.file).rename(self._folder / table / part.file)
        shutil.rmtree(self._scratch)
        finish(self._folder, self._format, tally.facts, parts)
        warn_of_unreadable(self._source.name, tally.facts)

    def _survey(self) -> tuple[Tally, list[ranges.Origin], pa.Array]:
        surveys = self._each("counting", ranges.survey, self._ranges)
        tally, origins, defined = Tally(), [], 0
        for survey in surveys:
            origins.append(ranges.Origin(tally.facts.lines, tally.rows.copy(), defined))
            defined += len(survey.names)
            for chunk, rows in survey.chunks:
                tally.add(chunk, rows)
        tally.close(self._source, self._format)
        return tally, origins, pa.concat_arrays([survey.names for survey in surveys])

    def _write(self, origins: list[ranges.Origin], names: pa.Array) -> list[ranges.Written]:
        path = self._scratch / f"names-{len(names)}.arrow"
        ranges.save_names(names, path)
        return self._each("writing", partial(ranges.write, names=path), self._ranges, origins)

    def _each(self, doing: str, task: Callable[..., R], *arguments: Iterable[Any]) -> list[R]:
        # Bound in advance, or Dask would look inside the arguments for tasks of its own.
        calls = [partial(task, *values) for values in zip(*arguments, strict=True)]
        futures = [self._client.submit(call, pure=False) for call in calls]
        results = []
        with Progress(f"{self._source.name}: {doing}", self._source.size, self._progress) as progress:
            for span, future in zip(self._ranges, futures, strict=True):
                results.append(future.result())
                progress.update(span.stop)
        return results
