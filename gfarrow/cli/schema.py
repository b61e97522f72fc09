import json
import textwrap
from typing import Any

import click

from gfarrow import read
from gfarrow.cli import options
from gfarrow.cli.tables import prose_width
from gfarrow.core.errors import plural


@click.command("schema", short_help="List a file's tables and views.")
@click.argument("file")
@options.output_format("text", "json")
@options.graph
@options.common
def command(file: str, format: str | None, graph: str | None, reading: options.Reading) -> None:
    """List the tables and views that SQL can use, with their columns, row counts and meaning.

    Views are counted only for files of up to a million rows.

    \b
    Example:
      gfarrow schema graph.gfa
    """
    options.start_engine(reading)
    entries = read(file, graph=graph, **reading).schema().to_pylist()
    if format == "json":
        click.echo(json.dumps(entries, indent=1))
    else:
        print_entries(entries)


def print_entries(entries: list[dict[str, Any]]) -> None:
    width = prose_width()
    for entry in entries:
        size = "" if entry["rows"] is None else f", {plural(entry['rows'], 'row')}"
        name = entry["name"]
        heading = textwrap.fill(f"{name} ({entry['kind']}{size}): {entry['meaning']}", width, subsequent_indent="  ")
        click.echo(click.style(name, bold=True) + heading.removeprefix(name))
        # A no-break space keeps a column and its type on one line.
        columns = ", ".join(f"{column['name']}\xa0{column['type']}" for column in entry["columns"])
        click.echo(textwrap.fill(columns, width, initial_indent="    ", subsequent_indent="    ").replace("\xa0", " "))
