"""A stream of batches into a compact archive, on threads and in bounded memory."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa

from gfarrow.archive.compact.columns import Encoder
from gfarrow.archive.compact.parts import write_part
from gfarrow.archive.compact.schema import STEP_TABLES
from gfarrow.archive.compact.write_steps import RowGroups, StepWriter
from gfarrow.archive.long_values import without_long_values
from gfarrow.archive.manifest import COMPACT, Manifest, Part
from gfarrow.archive.write import PART_BYTES, Batches, Job, new_archive, part_jobs
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Facts, Format
from gfarrow.formats.revisions import revisions_of

# The levels of zstd for an input of up to so many bytes of tables, and beyond. The highest do only a few MB a second.
_LEVELS = ((24 << 20, 19), (96 << 20, 13))
_LEVEL_BEYOND = 5
_KEYS = ("segment_id", "from_id", "path_id", "phrase_id", "low_id", "high_id")
# Other programs find these even if they are empty, so that one recipe serves every graph.
_ALWAYS = ("segments", "links", "paths", *STEP_TABLES)


def write_compact(
    target: Path, format: Format, stream: Batches, facts: Facts, settings: Settings, *, force: bool
) -> None:
    """`facts` need only be complete once `stream` has ended."""
    with new_archive(target, force=force) as folder:
        writer = _Writer(folder, format, settings)
        steps = StepWriter(settings) if "steps" in format.tables else None
        writer.write(map(writer.task, part_jobs(writer.records(without_long_values(stream), steps), format, {})))
        schemas = {name: table.schema for name, table in format.tables.items()}
        if steps:
            steps.parts(lambda table, parts: writer.write(_Task(table, PART_BYTES, True, some) for some in parts))
            schemas |= STEP_TABLES
        for name, schema in schemas.items():
            if name not in writer.parts and (name in _ALWAYS or not writer.parts):
                empty = [schema.empty_table()].copy
                task = _Task(name, 0, True, empty) if name in STEP_TABLES else writer.task(Job(name, 0, 0, empty))
                writer.write([task])
        revisions = {name: len(revisions_of(table)) for name, table in format.tables.items()}
        indexed = (steps.steps, steps.blunt) if steps else ()
        Manifest(format.name, facts, writer.parts, revisions, COMPACT, *indexed).write(folder)


class _Task(NamedTuple):
    table: str
    size: int
    last: bool
    """Whether the input has ended."""
    row_groups: RowGroups


class _Writer:
    def __init__(self, folder: Path, format: Format, settings: Settings) -> None:
        self._folder, self._format, self._settings = folder, format, settings
        self._encoders: dict[str, Encoder] = {}
        self._numbers: Counter[str] = Counter()
        self._bytes, self._ended = 0, False
        self.parts: dict[str, list[Part]] = {}

    def records(self, stream: Batches, steps: StepWriter | None) -> Iterator[tuple[str, pa.RecordBatch]]:
        """The batches that are not of steps. `steps` sees all."""
        for table, batch in stream:
            self._bytes += batch.nbytes
            if steps:
                steps.add(table, batch)
            if table != "steps" and len(batch):
                yield table, batch
        self._ended = True

    def task(self, job: Job) -> _Task:
        if job.table not in self._encoders:
            self._encoders[job.table] = Encoder(self._format, job.table, pa.concat_tables(job.row_groups()))
        encode = partial(self._encoders[job.table].encoded, level=self._level(self._ended))
        return _Task(job.table, job.size, self._ended, lambda: list(map(encode, job.row_groups())))

    def write(self, tasks: Iterable[_Task]) -> None:
        def numbered() -> Iterator[tuple[_Task, Path]]:
            for task in tasks:
                (self._folder / task.table).mkdir(exist_ok=True)
                yield task, self._folder / task.table / f"part-{self._numbers[task.table]:06}.parquet"
                self._numbers[task.table] += 1

        def written(work: tuple[_Task, Path]) -> tuple[str, Part]:
            task, path = work
            return task.table, write_part(path, task.row_groups(), _KEYS, self._level(task.last))

        threads, budget = self._settings.threads, self._settings.in_flight_memory
        for table, part in ordered_map(written, numbered(), threads, weight=lambda work: work[0].size, budget=budget):
            self.parts.setdefault(table, []).append(part)

    def _level(self, ended: bool) -> int:
        return next((level for most, level in _LEVELS if ended and self._bytes <= most), _LEVEL_BEYOND)
