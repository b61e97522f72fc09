"""A stream of batches into a compact archive, on threads and in bounded memory."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa

from gfarrow.archive.compact.columns import Encoder
from gfarrow.archive.compact.parts import write_part
from gfarrow.archive.compact.schema import STEP_TABLES, THOROUGH
from gfarrow.archive.compact.write_steps import RowGroups, StepWriter
from gfarrow.archive.long_values import without_long_values
from gfarrow.archive.manifest import COMPACT, Manifest, Part
from gfarrow.archive.write import PART_BYTES, Batches, Job, new_archive, part_jobs
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Facts, Format
from gfarrow.formats.revisions import revisions_of

# The levels of zstd for an input of up to so many bytes of tables, and beyond. The highest do only a few MB a second.
_LEVELS = {32 << 20: 19, 96 << 20: THOROUGH}
_LEVEL_BEYOND = 5
_KEYS = ("segment_id", "from_id", "path_id", "phrase_id", "low_id", "high_id")
# Other programs find these even if they are empty, so that one recipe serves every graph.
_ALWAYS = ("segments", "links", "paths", *STEP_TABLES)


def write_compact(
    target: Path, format: Format, stream: Batches, facts: Facts, settings: Settings, *, force: bool
) -> None:
    """`facts` need only be complete once `stream` has ended."""
    with new_archive(target, force=force) as folder:
        level, stream = _with_level(without_long_values(stream), settings)
        writer = _Writer(folder, format, settings, level)
        steps = StepWriter(settings) if "steps" in format.tables else None
        writer.write(map(writer.task, part_jobs(_records(stream, steps), format, {})))
        schemas = {name: table.schema for name, table in format.tables.items()}
        if steps:
            steps.parts(lambda table, parts: writer.write(_Task(table, PART_BYTES, some) for some in parts))
            schemas |= STEP_TABLES
        for name, schema in schemas.items():
            if name not in writer.parts and (name in _ALWAYS or not writer.parts):
                empty = [schema.empty_table()].copy
                task = _Task(name, 0, empty) if name in STEP_TABLES else writer.task(Job(name, 0, 0, empty))
                writer.write([task])
        revisions = {name: len(revisions_of(table)) for name, table in format.tables.items()}
        indexed = (steps.steps, steps.blunt) if steps else ()
        Manifest(format.name, facts, writer.parts, revisions, COMPACT, *indexed).write(folder)


def _with_level(stream: Batches, settings: Settings) -> tuple[int, Batches]:
    """Reads ahead to learn whether the input is small."""
    stream, ahead, size = iter(stream), deque[tuple[str, pa.RecordBatch]](), 0
    level = _LEVEL_BEYOND
    for table, batch in stream:
        ahead.append((table, batch))
        size += batch.nbytes
        if size > min(max(_LEVELS, default=0), settings.table_memory):
            break
    else:
        level = next((level for most, level in _LEVELS.items() if size <= most), level)
    return level, chain((ahead.popleft() for _ in range(len(ahead))), stream)


def _records(stream: Batches, steps: StepWriter | None) -> Batches:
    """The batches that are not of steps. `steps` sees all."""
    for table, batch in stream:
        if steps:
            steps.add(table, batch)
        if table != "steps" and len(batch):
            yield table, batch


class _Task(NamedTuple):
    table: str
    size: int
    row_groups: RowGroups


class _Writer:
    def __init__(self, folder: Path, format: Format, settings: Settings, level: int) -> None:
        self._folder, self._format, self._settings, self._level = folder, format, settings, level
        self._encoders: dict[str, Encoder] = {}
        self._numbers: Counter[str] = Counter()
        self.parts: dict[str, list[Part]] = {}

    def task(self, job: Job) -> _Task:
        if job.table not in self._encoders:
            self._encoders[job.table] = Encoder(self._format, job.table, pa.concat_tables(job.row_groups()))
        encode = partial(self._encoders[job.table].encoded, level=self._level)
        return _Task(job.table, job.size, lambda: list(map(encode, job.row_groups())))

    def write(self, tasks: Iterable[_Task]) -> None:
        def numbered() -> Iterator[tuple[_Task, Path]]:
            for task in tasks:
                (self._folder / task.table).mkdir(exist_ok=True)
                yield task, self._folder / task.table / f"part-{self._numbers[task.table]:06}.parquet"
                self._numbers[task.table] += 1

        def written(work: tuple[_Task, Path]) -> tuple[str, Part]:
            task, path = work
            return task.table, write_part(path, task.row_groups(), _KEYS, self._level)

        threads, budget = self._settings.threads, self._settings.in_flight_memory
        for table, part in ordered_map(written, numbered(), threads, weight=lambda work: work[0].size, budget=budget):
            self.parts.setdefault(table, []).append(part)
