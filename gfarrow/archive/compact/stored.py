"""A table's Parquet parts, of which a reader takes the row groups that the statistics leave."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

import pyarrow as pa
from pyarrow import parquet

from gfarrow.archive.manifest import Part
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Bounds
from gfarrow.io.checked import BLOCK, CheckedFile, CheckedReader

T = TypeVar("T")
Ranges = Mapping[str, tuple[int, int]]
"""The least and the greatest value of some columns."""


class RowGroup(NamedTuple):
    part: int
    number: int
    rows: int
    values: int
    """Those of the last column, which may be of lists."""
    ranges: Ranges


class StoredTable:
    def __init__(self, files: Sequence[CheckedFile], parts: Sequence[Part], threads: int) -> None:
        self._files, self._parts, self._threads = files, parts, threads
        self._footers: dict[int, tuple[Any, list[RowGroup]]] = {}
        self.rows = sum(part.rows for part in parts)

    def row_groups(self, wanted: Callable[[Ranges], bool] = lambda _: True) -> list[RowGroup]:
        """No footer is read of a part that the manifest rules out."""
        numbers = [number for number, part in enumerate(self._parts) if part.rows and wanted(part.ranges)]
        return [group for number in numbers for group in self._footer(number)[1] if wanted(group.ranges)]

    def columns(self, group: RowGroup) -> list[str]:
        names: list[str] = self._footer(group.part)[0].schema.to_arrow_schema().names
        return names

    def read(
        self, groups: Sequence[RowGroup], columns: Sequence[str], decode: Callable[[pa.Table], T], together: int = 1
    ) -> Iterator[T]:
        """`decode` of the row groups in order, of which it gets up to `together` at a time."""
        runs: list[list[RowGroup]] = []
        for group in groups:
            if not runs or runs[-1][0].part != group.part or len(runs[-1]) == together:
                runs.append([])
            runs[-1].append(group)

        def decoded(run: list[RowGroup]) -> T:
            file = self._files[run[0].part]
            with naming(file.name):
                part = parquet.ParquetFile(_BlockReader(file), metadata=self._footer(run[0].part)[0], pre_buffer=False)
                return decode(part.read_row_groups([group.number for group in run], list(columns), use_threads=False))

        return ordered_map(decoded, runs, self._threads)

    def _footer(self, part: int) -> tuple[Any, list[RowGroup]]:
        if part not in self._footers:
            file = self._files[part]
            with naming(file.name):
                footer = parquet.ParquetFile(CheckedReader(file), pre_buffer=False).metadata
                if footer.num_rows != self._parts[part].rows:
                    raise ValueError(f"it has {footer.num_rows} rows, and the manifest says {self._parts[part].rows}")
                groups = [_described(part, n, footer.row_group(n)) for n in range(footer.num_row_groups)]
            self._footers[part] = footer, groups
        return self._footers[part]


class _BlockReader(CheckedReader):
    """Keeps the blocks of its last read, since many small columns lie in one. It serves one thread."""

    _start, _data = 0, b""

    def read(self, size: int | None = -1) -> bytes:
        start = self.tell()
        stop = self._file.size if size is None or size < 0 else start + size
        if start < self._start or stop > self._start + len(self._data):
            self._start = start - start % BLOCK
            self._data = self._file.read(self._start, stop + -stop % BLOCK)
        data = self._data[start - self._start : stop - self._start]
        self.seek(start + len(data))
        return data


def may_hold(ranges: Ranges, bounds: Mapping[str, Bounds]) -> bool:
    return all(allowed.meet(*ranges[name]) for name, allowed in bounds.items() if name in ranges)


@contextmanager
def naming(part: str) -> Iterator[None]:
    """For bytes that match their checksums but make no sense."""
    try:
        yield
    except (pa.ArrowException, OSError, ValueError, LookupError) as error:
        raise GfarrowError(f"{part}: this part of the archive cannot be read: {error}") from None


def _described(part: int, number: int, group: Any) -> RowGroup:
    columns = list(map(group.column, range(group.num_columns)))
    known = ((column.path_in_schema, column.statistics) for column in columns if column.is_stats_set)
    ranges = {name: (statistics.min, statistics.max) for name, statistics in known if statistics.has_min_max}
    return RowGroup(part, number, group.num_rows, columns[-1].num_values, ranges)
