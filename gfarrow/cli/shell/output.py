"""Where the shell's results go: the screen, a pager or a file."""

import os
import shutil
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass

import click
import duckdb

from gfarrow.cli.results import result_format, values_as_text, write_result
from gfarrow.cli.sql import files_in
from gfarrow.cli.tables import MAX_ROWS, FirstRows
from gfarrow.core.errors import GfarrowError
from gfarrow.core.text import printable
from gfarrow.io.atomic import check_file_target, is_stream
from gfarrow.io.overlap import check_spares_inputs
from gfarrow.io.urls import check_local_target

SCREEN_ROWS = 40
PAGED_ROWS = 10_000
FORMATS = ("table", "tsv", "csv", "json")


@dataclass
class _File:
    path: str
    force: bool
    written: bool = False


class Output:
    def __init__(self, format: str | None, inputs: Sequence[str], *, interactive: bool) -> None:
        self.format = format
        self._inputs = inputs
        self._on_screen = interactive and sys.stdout.isatty()
        self._file: _File | None = None
        self._last: FirstRows | None = None

    @property
    def is_redirected(self) -> bool:
        return self._file is not None

    def redirect(self, path: str | None, *, force: bool = False) -> None:
        """Sends the results that follow to a file, or with None to standard output."""
        self._file = None  # after a refusal they must not go on into the file before
        if path is not None:
            check_local_target(path)
            check_spares_inputs(path, self._inputs)
            check_file_target(path, force=force)
            self._file = _File(path, force)

    def write(self, result: duckdb.DuckDBPyRelation, statement: str = "") -> None:
        sys.stdout.flush()
        self._last = None
        if self._file is not None:
            self._save(result, self._file, statement)
        elif (format := result_format(self.format, "-")) != "table":
            write_result(result, format)
        elif result.columns[-2:] == ["explain_key", "explain_value"]:  # a drawing, which a cell would spoil
            for row in result.fetchall():
                click.echo("\n".join(map(printable, str(row[-1]).splitlines())))
        else:
            self._show(result)

    def page(self) -> None:
        if self._last is None:
            raise GfarrowError(".more shows the rest of the last table, and there is none")
        cut = f"… only the first {len(self._last.rows):,} rows are shown\n" if self._last.has_more else ""
        click.echo_via_pager(self._last.text() + cut)

    def _show(self, result: duckdb.DuckDBPyRelation) -> None:
        shown, held = (SCREEN_ROWS, PAGED_ROWS) if self._on_screen else (MAX_ROWS, MAX_ROWS)
        first = self._last = FirstRows.of(result, values_as_text(result), held)
        click.echo(first.text(shown), nl=False)
        if first.has_more or len(first.rows) > shown:
            # Counting runs the query again, so the rows come first, and Ctrl-C loses only the count.
            count = result.aggregate("count(*)").fetchall()[0][0] if first.has_more else len(first.rows)
            paging = ".more pages through them, and " if self._on_screen else ""
            click.echo(f"… {shown:,} of {count:,} rows; {paging}.output FILE saves results")

    def _save(self, result: duckdb.DuckDBPyRelation, file: _File, statement: str) -> None:
        """The file holds only whole results, and can be read while the shell goes on."""
        implied = result_format(None, file.path)
        format = self.format if self.format and implied == "tsv" and ".tsv" not in file.path.lower() else implied
        check_spares_inputs(file.path, files_in(statement))
        if not file.written or is_stream(file.path):
            write_result(result, format, file.path, force=file.force)
            file.written = True
        elif format in ("json", "parquet", "arrow"):
            raise GfarrowError(f"{file.path}: a {format} file holds one result; name another with .output")
        else:
            with tempfile.TemporaryDirectory(prefix="gfarrow-") as folder:
                whole = os.path.join(folder, os.path.basename(file.path))
                write_result(result, format, whole)
                _append(whole, file.path)


def _append(source: str, target: str) -> None:
    """Compressed streams may follow each other too."""
    size = os.path.getsize(target)
    try:
        with open(source, "rb") as new, open(target, "ab") as file:
            shutil.copyfileobj(new, file)
    except BaseException:
        os.truncate(target, size)
        raise
