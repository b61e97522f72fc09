"""Opens an archive in place. No rows are read until something asks for them, and none is read unverified."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import pyarrow as pa

from gfarrow import formats
from gfarrow.archive.long_values import with_long_values
from gfarrow.archive.manifest import COMPACT, FILE, ROW_GROUP, Manifest
from gfarrow.core.arrays import falses
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Contents
from gfarrow.formats.revisions import revisions_of
from gfarrow.io.checked import CheckedFile, CheckedReader
from gfarrow.io.folders import open_folder
from gfarrow.io.urls import PathLike

# Up to this size, verifying every part takes about a millisecond, and tells of damage at once.
CHECKED_ON_OPENING = 4 << 20
# What a thread decodes in one go: little enough to be still in the cache when it is used.
_VALUES_AT_ONCE = 1 << 21


def open_archive(path: PathLike, settings: Settings) -> Contents:
    folder = open_folder(path)
    manifest = Manifest.read(folder)
    format = formats.named(manifest.source_format)
    for name in format.tables.keys() - manifest.tables.keys():
        if folder.is_known_to_hold(name):  # so it is not just newer than the archive
            raise GfarrowError(f"{folder.name_of(FILE)}: the manifest is damaged: {name!r} is missing")
    files = {
        name: [folder.part(f"{name}/{part.file}", part.bytes, part.checksums) for part in parts]
        for name, parts in manifest.tables.items()
    }
    every_file = [file for some in files.values() for file in some]

    @cache
    def verify() -> None:
        list(ordered_map(CheckedFile.verify, every_file, settings.threads))

    if not folder.is_remote and sum(file.size for file in every_file) <= CHECKED_ON_OPENING:
        for file in every_file:
            file.verify()
    if manifest.version == COMPACT:
        from gfarrow.archive.compact.read import compact_tables

        tables = compact_tables(folder.name, format, manifest, files, settings)
    else:
        tables = {
            name: _relation(files.get(name, ()), manifest.rows(name), table.schema, settings.threads)
            for name, table in format.tables.items()
        }
    tables = with_long_values(tables)
    for name, table in format.tables.items():
        for revision in revisions_of(table)[manifest.revisions.get(name, 0) :]:
            tables = tables | {name: revision(tables[name], tables)}
    return Contents(folder.name, format, manifest.facts, tables, verify)


def _relation(files: Sequence[CheckedFile], rows: int, schema: pa.Schema, threads: int) -> Relation:
    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        wanted = pa.schema([schema.field(name) for name in columns])
        groups = max(_VALUES_AT_ONCE // (ROW_GROUP * max(len(wanted), 1)), 1)
        runs = (
            (file, footer, range(first, min(first + groups, footer.num_row_groups)))
            for file, footer in zip(files, ordered_map(_footer, files, threads), strict=True)
            for first in range(0, footer.num_row_groups, groups)
        )
        return (batch for some in ordered_map(lambda run: _batches(*run, wanted), runs, threads) for batch in some)

    return Relation(schema, rows, read, tuple(files))


@contextmanager
def _opened(file: CheckedFile, footer: Any = None) -> Iterator[Any]:
    from pyarrow import parquet

    try:
        yield parquet.ParquetFile(CheckedReader(file), metadata=footer, pre_buffer=False)
    except (pa.ArrowException, OSError) as error:
        raise GfarrowError(f"{file.name}: this part of the archive cannot be read: {error}") from None


def _footer(file: CheckedFile) -> Any:
    with _opened(file) as part:
        return part.metadata


def _batches(file: CheckedFile, footer: Any, numbers: range, schema: pa.Schema) -> list[pa.RecordBatch]:
    with _opened(file, footer) as part:
        groups = [footer.row_group(number) for number in numbers]
        unset = [field.name for field in schema if field.type == pa.bool_() and _is_unset(field.name, footer, groups)]
        rows = part.read_row_groups(numbers, [name for name in schema.names if name not in unset], use_threads=False)
        columns = dict(zip(rows.column_names, rows.columns, strict=True))
        columns |= dict.fromkeys(unset, falses(sum(group.num_rows for group in groups)))
        batches: list[pa.RecordBatch] = _conformed(pa.table(columns) if unset else rows, schema).to_batches()
        return batches


def _is_unset(flag: str, footer: Any, groups: list[Any]) -> bool:
    """A flag that the statistics say is never set, as `jump` mostly is, takes no decoding."""
    if flag not in (names := footer.schema.names):
        return False
    statistics = (group.column(names.index(flag)).statistics for group in groups)
    return all(s and s.has_min_max and s.has_null_count and not s.max and not s.null_count for s in statistics)


def _conformed(rows: pa.Table, schema: pa.Schema) -> pa.Table:
    """`rows` with the columns of `schema`. One that a later version added is NULL."""
    columns = [rows[f.name] if f.name in rows.column_names else pa.nulls(rows.num_rows, f.type) for f in schema]
    return pa.table(columns, schema=schema)
