"""A stream of batches into Parquet parts, on threads and in bounded memory."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from pyarrow import parquet

from gfarrow.archive.long_values import without_long_values
from gfarrow.archive.manifest import ROW_GROUP, Manifest, Part, holds_only_an_archive
from gfarrow.core.arrays import BYTES, TEXT, Ints, numpy, offsets_of
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Contents, Facts, Format, Table
from gfarrow.formats.common.positions import positioned
from gfarrow.formats.revisions import revisions_of
from gfarrow.io.atomic import atomic_folder

PART_BYTES = 32 << 20
# Columns whose values share no prefix with the row before, and that no filter could skip by.
_FREE_TEXT = ("sequence", "text", "tags", "overlaps")

Batches = Iterable[tuple[str, pa.RecordBatch]]


def write_archive(
    target: Path, format: Format, stream: Batches, facts: Facts, settings: Settings, *, force: bool
) -> None:
    """`facts` need only be complete once `stream` has ended."""
    with new_archive(target, force=force) as folder:
        finish(folder, format, facts, write_parts(folder, format, stream, settings))


def new_archive(target: Path, *, force: bool) -> AbstractContextManager[Path]:
    return atomic_folder(target, force=force, replaceable=holds_only_an_archive, kind="an archive")


def stored_batches(contents: Contents) -> Batches:
    """A loaded file as the stream that its reader once gave."""
    for table, relation in contents.tables.items():
        for batch in relation.batches(*contents.format.tables[table].stored_schema.names):
            yield table, batch


def write_parts(
    folder: Path,
    format: Format,
    stream: Batches,
    settings: Settings,
    *,
    task: int = 0,
    rows_before: Mapping[str, int] | None = None,
) -> dict[str, list[Part]]:
    """Writes the parts of one task. Parts sort by name into row order, so a file's tasks may run anywhere."""
    parts: dict[str, list[Part]] = {table: [] for table in format.tables}
    for table in parts:
        (folder / table).mkdir(exist_ok=True)

    def written(job: Job) -> tuple[str, Part]:
        path = folder / job.table / f"part-{task:05}-{job.number:05}.parquet"
        return job.table, _write_part(path, format.tables[job.table].schema, job.row_groups())

    jobs = part_jobs(without_long_values(stream), format, rows_before or {})
    budget = settings.in_flight_memory
    for table, part in ordered_map(written, jobs, settings.threads, weight=lambda job: job.size, budget=budget):
        parts[table].append(part)
    return parts


def finish(folder: Path, format: Format, facts: Facts, parts: dict[str, list[Part]]) -> None:
    """Writes the manifest, and an empty part for each empty table so that other readers find its columns."""
    for name, table in format.tables.items():
        if not parts[name]:
            parts[name].append(_write_part(folder / name / "part-00000-00000.parquet", table.schema, ()))
    revisions = {name: len(revisions_of(table)) for name, table in format.tables.items()}
    Manifest(format.name, facts, parts, revisions).write(folder)


@dataclass(frozen=True)
class Job:
    table: str
    number: int
    size: int
    row_groups: Callable[[], Iterable[pa.Table]]


class _Pending:
    """The batches of one table that are not yet in a part."""

    def __init__(self, name: str, table: Table, rows_before: Mapping[str, int]) -> None:
        self.name, self.table = name, table
        self.batches: list[pa.RecordBatch] = []
        self.size = self._parts = self._rows = 0
        # For a table of Items: where the items of each owner start, from the first that is not yet all written.
        self._first_owner = rows_before.get(table.items.owner, 0) if table.items else 0
        self._offsets: Ints = np.zeros(1, np.int64)

    def expect(self, counts: pa.Array) -> None:
        self._offsets = np.concatenate([self._offsets[:-1], self._offsets[-1] + offsets_of(numpy(counts))])

    def job(self) -> Job:
        rows, items, columns = pa.Table.from_batches(self.batches), self.table.items, self.table.schema.names
        start, offsets, first_owner = self._rows, self._offsets, self._first_owner

        def row_groups() -> Iterator[pa.Table]:
            for low in range(0, rows.num_rows, ROW_GROUP):
                group = rows.slice(low, ROW_GROUP)
                if items:
                    [batch] = group.combine_chunks().to_batches()
                    group = pa.table(positioned(batch, start + low, offsets, columns, first_owner, items))
                yield group

        job = Job(self.name, self._parts, self.size, row_groups)
        self._parts, self._rows, self.batches, self.size = self._parts + 1, start + rows.num_rows, [], 0
        done = int(np.searchsorted(offsets, self._rows, "right")) - 1
        self._offsets, self._first_owner = offsets[done:], first_owner + done
        return job


def part_jobs(stream: Batches, format: Format, rows_before: Mapping[str, int]) -> Iterator[Job]:
    pending = {name: _Pending(name, table, rows_before) for name, table in format.tables.items()}
    owned = {table.items.owner: (table.items.count, name) for name, table in format.tables.items() if table.items}
    for name, batch in stream:
        if name in owned:
            count, items = owned[name]
            pending[items].expect(batch[count])
        some = pending[name]
        some.batches.append(batch)
        some.size += batch.nbytes
        if some.size >= PART_BYTES:
            yield some.job()
    yield from (some.job() for some in pending.values() if some.batches)


def _write_part(path: Path, schema: pa.Schema, row_groups: Iterable[pa.Table]) -> Part:
    rows = 0
    with path.open("wb") as file:
        with parquet.ParquetWriter(file, schema, **_options(schema)) as writer:
            for group in row_groups:
                writer.write_table(group, ROW_GROUP)
                rows += group.num_rows
        file.flush()
        part = Part.of(path, rows)
        # Starts the way to the disk now, so that the final sync has little to wait for.
        if hasattr(os, "posix_fadvise"):
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    return part


def _options(schema: pa.Schema) -> dict[str, Any]:
    """Line numbers, ids and names mostly differ little from the row before, so they are stored as differences."""
    encodings = {}
    for field in schema:
        if pa.types.is_integer(field.type):
            encodings[field.name] = "DELTA_BINARY_PACKED"
        elif field.type == pa.bool_():
            encodings[field.name] = "RLE"
        elif field.type in (TEXT, BYTES):
            encodings[field.name] = "DELTA_LENGTH_BYTE_ARRAY" if field.name in _FREE_TEXT else "DELTA_BYTE_ARRAY"
    return {
        "compression": "zstd",
        "compression_level": 2,  # on DNA, both quicker and smaller than level 1
        # Lists of floats are base qualities, which take few values.
        "use_dictionary": [
            f"{field.name}.list.element" for field in schema if field.type == pa.large_list(pa.float64())
        ],
        "column_encoding": encodings,
        "write_statistics": [name for name in encodings if name not in _FREE_TEXT],
        "write_batch_size": 1 << 14,
    }
