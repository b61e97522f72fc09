import json
from typing import Any

import click

from gfarrow.cli import options

# Up to this many files stand side by side; more go one to a row.
_SIDE_BY_SIDE = 4


@click.command("stats", short_help="Print counts, N50 and other statistics.")
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@options.output_format("table", "tsv", "json")
@options.common
def command(files: tuple[str, ...], format: str | None, reading: options.Reading) -> int:
    """Print each file's statistics.

    \b
    Example:
      gfarrow stats assemblies/*.gfa --format tsv
    """
    from gfarrow.output.results import result_format, tsv_line

    each = options.EachFile(files, reading, lambda dataset: dataset.stats())
    rows = list(each)
    keys = list(dict.fromkeys(key for row in rows for key in row))
    format = result_format(format, "-")
    if format == "json":
        click.echo(json.dumps(rows, indent=1))
    elif rows and format == "tsv":
        click.echo(tsv_line(keys) + "".join(tsv_line(map(row.get, keys)) for row in rows), nl=False)
    elif rows:
        click.echo(_table(keys, rows), nl=False)
    return 2 if each.failed else 0


def _table(keys: list[str], rows: list[dict[str, Any]]) -> str:
    from gfarrow.output.tables import table_text

    grid = [keys, *([_cell(row.get(key)) for key in keys] for row in rows)]
    if len(rows) > _SIDE_BY_SIDE:
        return table_text(grid[0], grid[1:], [key not in ("file", "format") for key in keys], fit=False)
    turned = list(zip(*grid, strict=True))
    return table_text(turned[0], turned[1:], [False] + [True] * len(rows), fit=False)


def _cell(value: object) -> str:
    return "" if value is None else f"{value:,}" if isinstance(value, int | float) else str(value)
