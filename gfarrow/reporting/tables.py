"""summary.tsv, summary.parquet and findings.parquet."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyarrow import parquet

from gfarrow.core.text import printable
from gfarrow.reporting.job import Result
from gfarrow.validation.runner import FINDINGS

_ROW_GROUP = 1 << 17


def write_summary(results: Sequence[Result], outliers: Sequence[Mapping[str, object]], folder: Path) -> pa.Table:
    keys = dict.fromkeys(key for result in results for key in result.stats)
    roles = dict.fromkeys(role for result in results for role in result.paired)
    summary = pa.table(
        {
            "file": pa.array([result.name for result in results], pa.string()),
            "format": pa.array([result.format for result in results], pa.string()),
            "verdict": pa.array([result.verdict for result in results], pa.string()),
            "errors": pa.array([result.count("error") for result in results], pa.int64()),
            "warnings": pa.array([result.count("warning") for result in results], pa.int64()),
            **{key: _column([result.stats.get(key) for result in results]) for key in keys},
            "outliers": pa.array([" ".join(some) or None for some in outliers], pa.string()),
            "cause": pa.array([result.cause for result in results], pa.string()),
            **{f"paired_{role}": pa.array([r.paired.get(role) for r in results], pa.string()) for role in roles},
        }
    )
    with open(folder / "summary.parquet", "wb") as file:
        parquet.write_table(summary, file, compression="zstd")
    rows = [summary.column_names, *(row.values() for row in summary.to_pylist())]
    (folder / "summary.tsv").write_text("".join("\t".join(map(_cell, row)) + "\n" for row in rows), "utf-8")
    return summary


def _column(values: list[Any]) -> pa.Array:
    if all(value is None for value in values):
        return pa.array(values, pa.float64())
    if any(isinstance(value, int) and abs(value) >= 1 << 63 for value in values):
        return pa.array(values, pa.decimal128(38))
    return pa.array(values)


def _cell(value: object) -> str:
    """Text that a spreadsheet takes for one cell of text, even if it splits at commas and semicolons too."""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = printable(value)
    if re.match(r"""[\s"]*[-+=@]""", text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;]', text) else text


def write_findings(parts: Iterable[str], folder: Path) -> None:
    """Joins what the jobs left in `parts`, a row group at a time."""
    with (
        open(folder / "findings.parquet", "wb") as file,
        parquet.ParquetWriter(file, FINDINGS, compression="zstd") as writer,
    ):
        group: list[pa.RecordBatch] = []
        rows = 0
        for batch in _batches(parts):
            group.append(batch)
            rows += batch.num_rows
            if rows >= _ROW_GROUP:
                writer.write_table(pa.Table.from_batches(group))
                group, rows = [], 0
        if group:
            writer.write_table(pa.Table.from_batches(group))


def _batches(parts: Iterable[str]) -> Iterator[pa.RecordBatch]:
    for part in parts:
        with open(part, "rb") as file:
            yield from pa.ipc.open_stream(file)
