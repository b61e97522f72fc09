"""Opens an archive in place. No rows are read until something asks for them."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import pyarrow as pa

from gfarrow import formats
from gfarrow.archive.long_values import with_long_values
from gfarrow.archive.manifest import Manifest, Part, checksum
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Contents
from gfarrow.formats.revisions import revisions_of
from gfarrow.io.sources import printable_path

# Above this, summing every part would cost more than a query that reads a few row groups.
CHECKED_ON_OPENING = 64 << 20


def open_archive(folder: Path, settings: Settings) -> Contents:
    manifest = Manifest.read(folder)
    parts = [(folder / table / part.file, part) for table, some in manifest.tables.items() for part in some]
    for path, part in parts:
        if not path.is_file():
            raise GfarrowError(f"{path}: this part of the archive is missing")
        if (size := path.stat().st_size) != part.bytes:
            raise GfarrowError(f"{path}: this part of the archive is cut or altered: {size} bytes, not {part.bytes}")

    @cache
    def verify() -> None:
        sums = ordered_map(checksum, (path for path, _ in parts), settings.threads)
        for (path, part), found in zip(parts, sums, strict=True):
            if found != part.crc32:
                raise GfarrowError(f"{path}: this part of the archive is damaged: its checksum differs")

    if sum(part.bytes for _, part in parts) <= CHECKED_ON_OPENING:
        verify()
    format = formats.named(manifest.source_format)
    tables = {
        name: _relation(folder.absolute() / name, manifest.tables[name], table.schema, settings.threads)
        for name, table in format.tables.items()
    }
    tables = with_long_values(tables)
    for name, table in format.tables.items():
        for revision in revisions_of(table)[manifest.revisions[name] :]:
            tables = tables | {name: revision(tables[name], tables)}
    return Contents(printable_path(folder), format, manifest.facts, tables, verify)


def _relation(folder: Path, parts: list[Part], schema: pa.Schema, threads: int) -> Relation:
    files = tuple(str(folder / part.file) for part in parts)

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        from pyarrow import parquet

        wanted = pa.schema([schema.field(name) for name in columns])

        def batches(path: str) -> list[pa.RecordBatch]:
            try:
                with open(path, "rb") as file:
                    part = parquet.ParquetFile(pa.BufferReader(file.read()))
                groups = (part.read_row_group(i, columns, use_threads=False) for i in range(part.num_row_groups))
                return [batch for group in groups for batch in _conformed(group, wanted).to_batches()]
            except (pa.ArrowException, OSError, KeyError) as error:
                raise GfarrowError(f"{path}: this part of the archive cannot be read: {error}") from None

        return (batch for some in ordered_map(batches, files, threads) for batch in some)

    return Relation(schema, sum(part.rows for part in parts), read, files)


def _conformed(rows: pa.Table, schema: pa.Schema) -> pa.Table:
    """`rows` with the columns of `schema`. One that a later version added is NULL."""
    columns = [rows[f.name] if f.name in rows.column_names else pa.nulls(rows.num_rows, f.type) for f in schema]
    return pa.table(columns, schema=schema)
