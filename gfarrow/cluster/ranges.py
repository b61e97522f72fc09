"""The tasks that archive one byte range of a text file. They need no Dask, only a shared file system."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import IO, NamedTuple

import pyarrow as pa

from gfarrow import formats
from gfarrow.archive.manifest import Part
from gfarrow.archive.write import write_parts
from gfarrow.cluster import attempt_folder
from gfarrow.core.arrays import TEXT
from gfarrow.core.errors import GfarrowError
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Chunk, Facts
from gfarrow.formats.common.ids import Dictionary, text_names
from gfarrow.formats.common.records import read_blocks
from gfarrow.formats.stream import Tally
from gfarrow.scan.names import NameIndex

# The cluster runs one task on each of its threads.
TASK_SETTINGS = Settings(threads=1, memory_limit=1 << 30)


@dataclass(frozen=True)
class Range:
    """The lines that begin at `start` or after it, and before `stop`."""

    path: Path
    size: int
    format: str
    number: int
    start: int
    stop: int


class Survey(NamedTuple):
    chunks: list[tuple[Chunk, dict[str, int]]]
    """Each chunk without its batches, and their row counts."""
    names: pa.Array
    """The text names that its S lines define."""


@dataclass(frozen=True)
class Origin:
    """What comes before a range, which its numbers and ids count on from."""

    lines: int
    rows: Counter[str]
    text_names: int


class Written(NamedTuple):
    folder: Path
    parts: dict[str, list[Part]]
    missing: dict[str, list[pa.Array]]
    """For each table, in order of mention, the names that had no id. If there are any, the parts are wrong."""


def survey(span: Range) -> Survey:
    chunks, names = [], [pa.array([], TEXT)]
    with _chunks(span) as stream:
        for chunk in stream:
            chunks.append((replace(chunk, tables={}), chunk.rows))
            names += map(text_names, chunk.tables.get("segments", ()))
    return Survey(chunks, pa.concat_arrays(names))


def write(span: Range, origin: Origin, names: Path) -> Written:
    format, folder = formats.named(span.format), attempt_folder(names.parent, f"{span.number}-")
    tally = Tally(Facts(lines=origin.lines), origin.rows.copy())
    index = _index(names)
    dictionaries = {table: Dictionary(index, seen=origin.text_names) for table in format.references}

    def batches(stream: Iterator[Chunk]) -> Iterator[tuple[str, pa.RecordBatch]]:
        for chunk in stream:
            for table, batch in tally.numbered(chunk, format):
                done = dictionaries[table].resolved(table, [batch], format, 1) if table in dictionaries else [batch]
                columns = format.tables[table].stored_schema.names  # a step with no id still has its name
                yield from ((table, batch.select(columns)) for batch in done)

    with _chunks(span) as stream:
        parts = write_parts(folder, format, batches(stream), TASK_SETTINGS, task=span.number, rows_before=origin.rows)
    return Written(folder, parts, {table: dictionary.missing for table, dictionary in dictionaries.items()})


def save_names(names: pa.Array, path: Path) -> None:
    with path.open("wb") as file, pa.ipc.new_stream(file, pa.schema({"name": TEXT})) as writer:
        writer.write_batch(pa.record_batch({"name": names}))


@lru_cache(maxsize=1)
def _index(path: Path) -> NameIndex:
    return NameIndex(pa.ipc.open_stream(path.read_bytes()).read_next_batch()["name"])


@contextmanager
def _chunks(span: Range) -> Iterator[Iterator[Chunk]]:
    if not span.path.is_file() or span.path.stat().st_size != span.size:
        raise GfarrowError(f"{span.path}: a worker sees no such file, or another; it must be on a shared file system")
    tokenize = formats.named(span.format).tokenize
    assert tokenize is not None
    with span.path.open("rb") as file:
        start = _line_start(file, span.start, span.stop)
        stop = _line_start(file, span.stop, span.size) if start < span.stop else start
        file.seek(start)
        yield read_blocks(_Stretch(file, stop - start), TASK_SETTINGS, tokenize=tokenize)


def _line_start(file: IO[bytes], position: int, limit: int) -> int:
    """The first start of a line at or after `position`, or `limit` if none comes before that."""
    if position == 0:
        return 0
    file.seek(position - 1)
    while position < limit and (block := file.read(1 << 16)):
        if (found := block.find(b"\n")) >= 0:
            return min(position + found, limit)
        position += len(block)
    return limit


class _Stretch:
    def __init__(self, file: IO[bytes], size: int) -> None:
        self._file, self._left = file, size

    def readinto(self, target: memoryview) -> int:
        count: int = self._file.readinto(target[: self._left])  # type: ignore[attr-defined]
        self._left -= count
        return count
