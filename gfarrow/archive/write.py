"""A stream of batches into Parquet parts, on threads and in bounded memory."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from gfarrow.archive.manifest import Manifest, Part, checksum, holds_only_an_archive
from gfarrow.errors import GfarrowError
from gfarrow.formats.base import Contents, Facts, Format
from gfarrow.formats.positions import STEPS, STORED_STEPS, positioned
from gfarrow.output.atomic import atomic_folder
from gfarrow.parallel import ordered_map
from gfarrow.scan.arrays import BYTES, TEXT, Ints, numpy, offsets_of
from gfarrow.settings import Settings

PART_BYTES = 32 << 20
# The unit that a filter can skip: small enough that a region of the graph is a small share of a long path.
ROW_GROUP = 1 << 17
MAX_VALUE_BYTES = 2_000_000_000
"""Parquet states the size of a page in 31 bits."""

Batches = Iterable[tuple[str, pa.RecordBatch]]


def write_archive(
    target: Path, format: Format, stream: Batches, facts: Facts, settings: Settings, *, force: bool
) -> None:
    """`facts` need only be complete once `stream` has ended."""
    with new_archive(target, force=force) as folder:
        finish(folder, format, facts, write_parts(folder, format, stream, settings))


def new_archive(target: Path, *, force: bool) -> Any:
    return atomic_folder(target, force=force, replaceable=holds_only_an_archive, kind="an archive")


def stored_batches(contents: Contents) -> Batches:
    """A loaded file as the stream that its reader once gave."""
    for table, relation in contents.tables.items():
        for batch in relation.batches(*(STORED_STEPS.names if table == "steps" else ())):
            yield table, batch


def write_parts(
    folder: Path, format: Format, stream: Batches, settings: Settings, *, task: int = 0, first_path: int = 0
) -> dict[str, list[Part]]:
    """Writes the parts of one task. Parts sort by name into row order, so a file's tasks may run anywhere."""
    parts: dict[str, list[Part]] = {table: [] for table in format.tables}
    for table in parts:
        (folder / table).mkdir(exist_ok=True)

    def written(job: _Job) -> tuple[str, Part]:
        path = folder / job.table / f"part-{task:05}-{job.number:05}.parquet"
        return job.table, _write_part(path, format.tables[job.table].schema, job.row_groups())

    jobs = _jobs(stream, first_path)
    budget = settings.memory_limit // 8
    for table, part in ordered_map(written, jobs, settings.threads, weight=lambda job: job.size, budget=budget):
        parts[table].append(part)
    return parts


def finish(folder: Path, format: Format, facts: Facts, parts: dict[str, list[Part]]) -> None:
    """Writes the manifest, and an empty part for each empty table so that other readers find its columns."""
    for name, table in format.tables.items():
        if not parts[name]:
            parts[name].append(_write_part(folder / name / "part-00000-00000.parquet", table.schema, ()))
    Manifest(format.name, facts, parts).write(folder)


@dataclass(frozen=True)
class _Job:
    table: str
    number: int
    size: int
    row_groups: Callable[[], Iterator[pa.Table]]


class _Pending:
    """The batches of one table that are not yet in a part."""

    def __init__(self, table: str) -> None:
        self.table, self.number, self.rows_before = table, 0, 0
        self.batches: list[pa.RecordBatch] = []
        self.size = 0

    def job(self, offsets: Ints, first_path: int) -> _Job:
        rows, start, is_steps = pa.Table.from_batches(self.batches), self.rows_before, self.table == "steps"

        def row_groups() -> Iterator[pa.Table]:
            for low in range(0, rows.num_rows, ROW_GROUP):
                group = rows.slice(low, ROW_GROUP)
                if is_steps:
                    [batch] = group.combine_chunks().to_batches()
                    group = pa.table(positioned(batch, start + low, offsets, STEPS.names, first_path))
                yield group

        job = _Job(self.table, self.number, self.size, row_groups)
        self.number, self.rows_before, self.batches, self.size = self.number + 1, start + rows.num_rows, [], 0
        return job


def _jobs(stream: Batches, first_path: int) -> Iterator[_Job]:
    pending: dict[str, _Pending] = {}
    offsets = np.zeros(1, np.int64)  # of the paths from `first_path` on, whose steps are still to be written
    for table, batch in stream:
        if table == "paths":
            offsets = np.concatenate([offsets[:-1], offsets[-1] + offsets_of(numpy(batch["n_steps"]))])
        some = pending.setdefault(table, _Pending(table))
        some.batches.append(batch)
        some.size += batch.nbytes
        if batch.nbytes > MAX_VALUE_BYTES:
            _refuse_huge_values(batch)
        if some.size >= PART_BYTES:
            yield some.job(offsets, first_path)
            if table == "steps":
                done = int(np.searchsorted(offsets, some.rows_before, "right")) - 1
                offsets, first_path = offsets[done:], first_path + done
    yield from (some.job(offsets, first_path) for some in pending.values() if some.batches)


def _refuse_huge_values(batch: pa.RecordBatch) -> None:
    for field in batch.schema:
        if field.type in (TEXT, BYTES):
            sizes = numpy(pc.binary_length(batch[field.name]))
            if sizes.max() > MAX_VALUE_BYTES:
                raise GfarrowError(
                    f"line {batch['line'][int(sizes.argmax())]}: the {field.name} has {sizes.max():,} bytes, and "
                    f"Parquet holds at most {MAX_VALUE_BYTES:,} in one value; keep this file as compressed text"
                )


def _write_part(path: Path, schema: pa.Schema, row_groups: Iterable[pa.Table]) -> Part:
    rows = 0
    with path.open("wb") as file, parquet.ParquetWriter(file, schema, **_options(schema)) as writer:
        for group in row_groups:
            writer.write_table(group, ROW_GROUP)
            rows += group.num_rows
    return Part(path.name, rows, path.stat().st_size, checksum(path))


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
        "compression_level": 1,
        "use_dictionary": False,
        "column_encoding": encodings,
        "write_statistics": [name for name in encodings if name not in _FREE_TEXT],
        "write_batch_size": 1 << 14,
    }


_FREE_TEXT = ("sequence", "text", "tags", "overlaps")
