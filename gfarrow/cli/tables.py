"""Tables for people to read."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import TYPE_CHECKING, NamedTuple

from gfarrow.core.text import printable

if TYPE_CHECKING:
    import duckdb

MAX_ROWS = 1000
MAX_CELL = 200
_GAP = "  "
# The least that a column wraps to. Names of paths and files should stay on one line; sentences need not.
_NARROWEST_NAME, _NARROWEST_PROSE = 44, 24
_NUMBER_TYPES = re.compile(r"U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\(.*\)")


def prose_width() -> int:
    """Where sentences wrap."""
    return max(40, min(shutil.get_terminal_size((100, 0)).columns, 100))


class _Column(NamedTuple):
    cells: list[str]  # the heading first
    right: bool
    width: int
    narrowest: int

    def within(self, width: int) -> "_Column":
        return self._replace(width=min(self.width, max(width, 2)))

    def squeezed(self, width: int = 0) -> "_Column":
        return self.within(max(width, self.narrowest))

    def lines(self, row: int) -> list[str]:
        from rich.cells import cell_len

        cell = self.cells[row]
        lines = [cell] if cell_len(cell) <= self.width else _wrapped(cell, self.width)
        padded = ((line, " " * (self.width - cell_len(line))) for line in lines)
        return [pad + line if self.right else line + pad for line, pad in padded]


def table_text(
    header: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[bool] = (), *, fit: bool = True
) -> str:
    """Columns marked in `right` are numbers.

    With `fit`, no line is wider than the terminal: long text wraps, and columns that still do not fit follow below.
    """
    texts = [list(map(printable, cells)) for cells in zip(header, *rows, strict=True)]
    columns = [_column(cells, bool(flag)) for cells, flag in zip_longest(texts, right)]
    panels = _panels(columns, shutil.get_terminal_size().columns) if fit and sys.stdout.isatty() else [columns]
    return "\n".join(map(_panel_text, panels))


def _column(cells: list[str], right: bool) -> _Column:
    from rich.cells import cell_len

    prose = any(" " in cell for cell in cells)
    return _Column(cells, right, max(map(cell_len, cells)), _NARROWEST_PROSE if prose else _NARROWEST_NAME)


def _span(columns: Sequence[_Column]) -> int:
    return sum(column.width for column in columns) + len(_GAP) * (len(columns) - 1)


def _panels(columns: list[_Column], width: int) -> list[list[_Column]]:
    """Runs of columns that fit side by side. Each starts with the first column, by which a row is known."""
    if _span(_widened(columns, width)) <= width:
        return [_widened(columns, width)]
    first = columns[0].within(width // 2 if len(columns) > 1 else width)
    panels = [[first]]
    for column in columns[1:]:
        fitted = column.within(width - first.width - len(_GAP))
        if _span([each.squeezed() for each in (*panels[-1], fitted)]) > width and len(panels[-1]) > 1:
            panels.append([first])
        panels[-1].append(fitted)
    return [_widened(panel, width) for panel in panels]


def _widened(columns: list[_Column], width: int) -> list[_Column]:
    """The columns with the longest ones wrapped, as little as `width` allows."""
    for limit in range(width, -1, -1):
        wrapped = [column.squeezed(limit) for column in columns]
        if _span(wrapped) <= width:
            break
    return wrapped


def _wrapped(cell: str, width: int) -> list[str]:
    from rich.cells import chop_cells

    return [part for line in textwrap.wrap(cell, width, break_on_hyphens=False) for part in chop_cells(line, width)]


def _panel_text(columns: list[_Column]) -> str:
    lines = []
    for row in range(len(columns[0].cells)):
        for parts in zip_longest(*(column.lines(row) for column in columns)):
            lines.append(_GAP.join(part or " " * column.width for part, column in zip(parts, columns, strict=True)))
        if row == 0:
            lines.append("─" * _span(columns))
    return "".join(line.rstrip() + "\n" for line in lines)


class FirstRows(NamedTuple):
    """The start of a query's result. A table is for the eye, so its cells are cut short too."""

    header: list[str]
    rows: list[list[str]]
    right: list[bool]
    has_more: bool

    @classmethod
    def of(cls, result: "duckdb.DuckDBPyRelation", values: list[str], limit: int) -> "FirstRows":
        """`values` give the columns as text."""
        cells = [f"if(length({value}) > {MAX_CELL}, left({value}, {MAX_CELL}) || '…', {value})" for value in values]
        rows = result.limit(limit + 1).project(", ".join(cells)).fetchall()
        shown = [["NULL" if cell is None else cell for cell in row] for row in rows[:limit]]
        right = [bool(_NUMBER_TYPES.fullmatch(str(kind))) for kind in result.types]
        return cls(result.columns, shown, right, len(rows) > limit)

    def text(self, limit: int | None = None, *, fit: bool = True) -> str:
        return table_text(self.header, self.rows[:limit], self.right, fit=fit)


def result_table(result: "duckdb.DuckDBPyRelation", values: list[str], *, fit: bool) -> str:
    first = FirstRows.of(result, values, MAX_ROWS)
    more = f"… only the first {MAX_ROWS:,} rows are shown; --format tsv gives all\n" if first.has_more else ""
    return first.text(fit=fit) + more
