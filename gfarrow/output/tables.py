"""Tables for people to read."""

import io
import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import duckdb

MAX_ROWS = 1000
MAX_CELL = 200
_NUMBER_TYPES = re.compile(r"U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\(.*\)")


def printable(text: str) -> str:
    """Text from a file with its control characters spelled out, so that it cannot steer a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda match: repr(match[0])[1:-1], text)


def table_text(
    header: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[bool] = (), *, fit: bool = True
) -> str:
    """With `fit`, long cells wrap to the terminal's width. Columns marked in `right` are numbers, and never wrap."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, safe_box=False)
    for index, name in enumerate(header):
        number = index < len(right) and right[index]
        table.add_column(Text(printable(name)), justify="right" if number else "left", overflow="fold", no_wrap=number)
    for row in rows:
        table.add_row(*(Text(printable(cell)) for cell in row))
    terminal = fit and sys.stdout.isatty()
    width = max(shutil.get_terminal_size().columns, 14 * len(header)) if terminal else 1 << 20
    text = io.StringIO()
    Console(file=text, width=width, color_system=None).print(table)
    return "".join(line.rstrip() + "\n" for line in text.getvalue().splitlines())


def result_table(result: "duckdb.DuckDBPyRelation", values: list[str], *, fit: bool) -> str:
    """The first rows of a query, whose columns `values` spell. A table is for the eye, so it is cut short."""
    cells = [f"if(length({value}) > {MAX_CELL}, left({value}, {MAX_CELL}) || '…', {value})" for value in values]
    rows = result.limit(MAX_ROWS + 1).project(", ".join(cells)).fetchall()
    shown = [["NULL" if cell is None else cell for cell in row] for row in rows[:MAX_ROWS]]
    right = [bool(_NUMBER_TYPES.fullmatch(str(kind))) for kind in result.types]
    more = f"… only the first {MAX_ROWS:,} rows are shown; --format tsv gives all\n" if len(rows) > MAX_ROWS else ""
    return table_text(result.columns, shown, right, fit=fit) + more
