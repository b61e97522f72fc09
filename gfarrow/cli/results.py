"""A query's rows as TSV, CSV, JSON, Parquet or Arrow, streamed. DuckDB turns the values into text."""

import csv
import io
import json
import os
import re
import sys
from collections.abc import Iterable, Iterator
from typing import IO

import duckdb
import pyarrow as pa

from gfarrow.core.arrays import offsets_and_bytes
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.quoting import literal
from gfarrow.io.atomic import atomic_file
from gfarrow.io.compression import split_extension

_BATCH_ROWS = 1 << 14
_BY_EXTENSION = {".tsv": "tsv", ".csv": "csv", ".json": "json", ".parquet": "parquet", ".arrow": "arrow"}
_TSV_ESCAPES = (("\\", "\\\\"), ("\t", "\\t"), ("\n", "\\n"), ("\r", "\\r"))


def result_format(chosen: str | None, target: str | os.PathLike[str]) -> str:
    """What was asked for, else what the extension says, else a table for a terminal and TSV for anything else."""
    extension, compression = split_extension(target)
    implied = _BY_EXTENSION.get(extension)
    if implied in ("parquet", "arrow") and (chosen or compression):
        raise GfarrowError(f"{os.fspath(target)}: a {extension} file takes neither --format nor a second extension")
    return chosen or implied or ("table" if os.fspath(target) == "-" and sys.stdout.isatty() else "tsv")


def write_result(
    result: duckdb.DuckDBPyRelation, format: str, target: str | os.PathLike[str] = "-", *, force: bool = False
) -> None:
    with atomic_file(target, force=force) as file:
        if format in ("parquet", "arrow"):
            _write_binary(result.to_arrow_reader(1 << 17), format, file)
        elif format == "table":
            from gfarrow.cli.tables import result_table

            file.write(result_table(result, values_as_text(result), fit=os.fspath(target) == "-").encode())
        else:
            for text in _json(result) if format == "json" else _delimited(result, format):
                file.write(text)


def _write_binary(reader: pa.RecordBatchReader, format: str, file: IO[bytes]) -> None:
    from pyarrow import parquet

    if format == "parquet":
        writer = parquet.ParquetWriter(file, reader.schema, compression="zstd")
    else:
        writer = pa.ipc.new_file(file, reader.schema)
    with writer:
        for batch in reader:
            writer.write_batch(batch)


def values_as_text(result: duckdb.DuckDBPyRelation) -> list[str]:
    """For each column, SQL for its values as text. Columns go by position, since two may share a name."""
    return [f"hex(#{n})" if str(kind) == "BLOB" else f"#{n}::VARCHAR" for n, kind in enumerate(result.types, 1)]


def _delimited(result: duckdb.DuckDBPyRelation, format: str) -> Iterator[bytes | memoryview]:
    separator, escaped = ("\t", _tsv_cell) if format == "tsv" else (",", _csv_cell)

    cells = [
        value if str(kind).endswith(("INT", "INTEGER", "DOUBLE", "BOOLEAN")) else escaped(value)
        for value, kind in zip(values_as_text(result), result.types, strict=True)
    ]
    heading = (tsv_line if format == "tsv" else csv_line)(result.columns).encode()
    rows = _text(result.project(f"concat({f', {literal(separator)}, '.join(cells)}, chr(10))"))
    first = next(rows, b"")  # a query that fails then prints nothing at all
    yield from (heading, first)
    yield from rows


def tsv_line(values: Iterable[object]) -> str:
    """A few values that are already in Python, written as a query's would be."""
    escapes = str.maketrans(dict(_TSV_ESCAPES))
    return "\t".join("" if value is None else str(value).translate(escapes) for value in values) + "\n"


def _tsv_cell(value: str) -> str:
    for character, escape in _TSV_ESCAPES:
        value = f"replace({value}, {literal(character)}, {literal(escape)})"
    return value


def csv_line(values: Iterable[object]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(values)
    return text.getvalue()


def _csv_cell(value: str) -> str:
    return f"""if(regexp_matches({value}, '[",\\r\\n]|^$'), '"' || replace({value}, '"', '""') || '"', {value})"""


def _json(result: duckdb.DuckDBPyRelation) -> Iterator[bytes | memoryview]:
    members, seen = [], set[str]()
    for number, (name, kind) in enumerate(zip(result.columns, map(str, result.types), strict=True), 1):
        value = f"#{number}"
        if kind == "BLOB":
            value = f"hex({value})"
        text = f"to_json({value})::VARCHAR"
        if kind in ("FLOAT", "DOUBLE"):  # JSON has no NaN and no infinity
            text = f"if(isfinite({value}), {text}, NULL)"
        elif re.search("FLOAT|DOUBLE|JSON|VARIANT", kind):
            text = _finite(text)
        key = json.dumps(f"{name}_{number}" if name in seen else name, ensure_ascii=False)
        seen.add(name)
        members.append(f"{literal(key + ': ')}, coalesce({text}, 'null')")
    between = ", ', ', "
    rows = _text(result.project(f"concat(',', chr(10), '{{', {between.join(members)}, '}}')"))
    first = next(rows, None)
    if first is None:
        yield b"[]\n"
        return
    yield from (b"[", first[1:])
    yield from rows
    yield b"\n]\n"


def _finite(text: str) -> str:
    """SQL for JSON text with null for each NaN and infinity, at any depth but not inside a string.

    Both kinds of match get a mark: `["NaN",NaN]` becomes `["NaN"¤,¤]`, and only a mark with no quote before it is null.
    """
    marked = rf"""regexp_replace({text}, '("(?:[^"\\]|\\.)*")|-?(?i:nan|inf(?:inity)?)', '\1' || chr(1), 'g')"""
    return f"""replace(replace({marked}, '"' || chr(1), '"'), chr(1), 'null')"""


def _text(lines: duckdb.DuckDBPyRelation) -> Iterator[memoryview]:
    return (offsets_and_bytes(batch.column(0))[1].data for batch in lines.to_arrow_reader(_BATCH_ROWS) if len(batch))
