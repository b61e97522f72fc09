import json
from typing import Any

import click

from gfarrow.cli import options

# Up to this many files stand side by side; more go one to a row.
_SIDE_BY_SIDE = 4


@click.command("stats", short_help="Print counts, N50 and other statistics.")
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@options.output_format("table", "tsv", "csv", "json")
@options.graph
@options.common
def command(files: tuple[str, ...], format: str | None, graph: str | None, reading: options.Reading) -> int:
    """Print each file's counts, total length, N50 and other statistics, which depend on its format.

    \b
    Example:
      gfarrow stats assemblies/*.gfa --format tsv
    """
    options.start_engine(reading)
    from gfarrow.cli.results import csv_line, result_format, tsv_line

    each = options.EachFile(files, reading | {"graph": graph}, lambda dataset: dataset.stats())
    rows = list(each)
    keys = list(dict.fromkeys(key for row in rows for key in row))
    format = result_format(format, "-")
    if format == "json":
        click.echo(json.dumps(rows, indent=1))
    elif format == "table":
        kinds = dict.fromkeys(tuple(row) for row in rows)  # a graph and an AGP file share few keys
        tables = (_table(list(kind), [row for row in rows if tuple(row) == kind]) for kind in kinds)
        click.echo("\n".join(tables), nl=False)
    elif rows:
        line = tsv_line if format == "tsv" else csv_line
        click.echo(line(keys) + "".join(line(map(row.get, keys)) for row in rows), nl=False)
    return 2 if each.failed else 0


def _table(keys: list[str], rows: list[dict[str, Any]]) -> str:
    from gfarrow.cli.tables import table_text

    grid = [keys, *([_cell(row.get(key)) for key in keys] for row in rows)]
    if len(rows) > _SIDE_BY_SIDE:
        return table_text(grid[0], grid[1:], [key not in ("file", "format") for key in keys])
    turned = list(zip(*grid, strict=True))
    return table_text(turned[0], turned[1:], [False] + [True] * len(rows))


def _cell(value: object) -> str:
    return "" if value is None else f"{value:,}" if isinstance(value, int | float) else str(value)
