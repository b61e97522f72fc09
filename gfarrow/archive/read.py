"""Opens an archive in place. No rows are read until something asks for them, and none is read unverified."""

import os
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import pyarrow as pa

from gfarrow import formats
from gfarrow.archive.long_values import with_long_values
from gfarrow.archive.manifest import COMPACT, FILE, Manifest, Part
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Contents
from gfarrow.formats.revisions import revisions_of
from gfarrow.io.checked import CheckedFile, CheckedReader, local
from gfarrow.io.sources import printable_path

# Up to this size, verifying every part takes about a millisecond, and tells of damage at once.
CHECKED_ON_OPENING = 4 << 20


def open_archive(folder: Path, settings: Settings) -> Contents:
    manifest = Manifest.read(folder)
    format = formats.named(manifest.source_format)
    for name in format.tables.keys() - manifest.tables.keys():
        if os.path.lexists(folder / name):  # so it is not just newer than the archive
            raise GfarrowError(f"{folder / FILE}: the manifest is damaged: {name!r} is missing")
    files = {name: [_opened(folder / name, part) for part in parts] for name, parts in manifest.tables.items()}
    every_file = [file for some in files.values() for file in some]

    @cache
    def verify() -> None:
        list(ordered_map(CheckedFile.verify, every_file, settings.threads))

    if sum(file.size for file in every_file) <= CHECKED_ON_OPENING:
        for file in every_file:
            file.verify()
    if manifest.version == COMPACT:
        from gfarrow.archive.compact.read import compact_tables

        tables = compact_tables(printable_path(folder), format, manifest, files, settings)
    else:
        tables = {
            name: _relation(files.get(name, ()), manifest.rows(name), table.schema, settings.threads)
            for name, table in format.tables.items()
        }
    tables = with_long_values(tables)
    for name, table in format.tables.items():
        for revision in revisions_of(table)[manifest.revisions.get(name, 0) :]:
            tables = tables | {name: revision(tables[name], tables)}
    return Contents(printable_path(folder), format, manifest.facts, tables, verify)


def _opened(folder: Path, part: Part) -> CheckedFile:
    path = folder / part.file
    name = printable_path(path)
    if not path.is_file():
        raise GfarrowError(f"{name}: this part of the archive is missing")
    if (size := path.stat().st_size) != part.bytes:
        raise GfarrowError(f"{name}: this part of the archive is cut or altered: {size} bytes, not {part.bytes}")
    return CheckedFile(name, size, part.checksums, local(path))


def _relation(files: Sequence[CheckedFile], rows: int, schema: pa.Schema, threads: int) -> Relation:
    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        wanted = pa.schema([schema.field(name) for name in columns])
        return (batch for some in ordered_map(lambda file: _batches(file, wanted), files, threads) for batch in some)

    return Relation(schema, rows, read, tuple(files))


def _batches(file: CheckedFile, schema: pa.Schema) -> list[pa.RecordBatch]:
    from pyarrow import parquet

    try:
        part = parquet.ParquetFile(CheckedReader(file), pre_buffer=False)
        groups = (part.read_row_group(i, schema.names, use_threads=False) for i in range(part.num_row_groups))
        return [batch for group in groups for batch in _conformed(group, schema).to_batches()]
    except (pa.ArrowException, OSError) as error:
        raise GfarrowError(f"{file.name}: this part of the archive cannot be read: {error}") from None


def _conformed(rows: pa.Table, schema: pa.Schema) -> pa.Table:
    """`rows` with the columns of `schema`. One that a later version added is NULL."""
    columns = [rows[f.name] if f.name in rows.column_names else pa.nulls(rows.num_rows, f.type) for f in schema]
    return pa.table(columns, schema=schema)
