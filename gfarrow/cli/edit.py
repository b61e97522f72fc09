import os
import re
import shlex
from collections.abc import Mapping

import click

from gfarrow import read
from gfarrow.cli import options
from gfarrow.cli.writing import Output, output_options


@click.command("edit", short_help="Change a file with UPDATE, DELETE and INSERT.")
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.argument("statements", required=False, metavar="STATEMENTS")
@options.graph
@click.option("--renumber", is_flag=True, help="AGP: recompute object coordinates and part numbers afterwards.")
@click.option("--allow-errors", is_flag=True, help="Write the result even if the edit adds validation errors.")
@output_options
@options.common
def command(
    source: str,
    statements: str | None,
    graph: str | None,
    renumber: bool,
    allow_errors: bool,
    output: Output,
    reading: options.Reading,
) -> None:
    """Run SQL statements on the tables of IN, and write the result to OUT. Other lines keep their bytes.

    Statements are separated by semicolons, and each sees what those before it did. Set tag_XX to write a tag, or to
    NULL to remove it. A renamed segment is renamed everywhere, and a deleted one takes its links along.

    \b
    Examples:
      gfarrow edit graph.gfa red.gfa "UPDATE segments SET tag_CL = 'red' WHERE tag_DP < 2"
      gfarrow edit graph.gfa new.gfa "UPDATE segments SET name = new FROM 'names.csv' WHERE name = old"
      gfarrow edit in.agp out.agp "UPDATE agp SET gap_length = 100 WHERE component_type = 'U'" --renumber
    """
    if any(_is_statement(path) for path in (source, output.target)):
        raise click.UsageError("the statements come last: gfarrow edit IN OUT STATEMENTS")
    if not (statements or "").strip("; \t\n") and not renumber:
        raise click.UsageError("give the STATEMENTS to run, after IN and OUT")
    if statements and os.path.isfile(statements):
        raise click.UsageError(
            f'STATEMENTS is the SQL itself; for a file of it, write "$(cat {shlex.quote(statements)})"'
        )
    options.start_engine(reading)
    from gfarrow.cli.sql import files_in
    from gfarrow.core.settings import Settings
    from gfarrow.dataset import Dataset
    from gfarrow.editing.job import edited, statements_in
    from gfarrow.io.overlap import check_spares_inputs

    # Mistakes are told before a long read, not after it.
    statements = statements or ""
    check_spares_inputs(output.target, [source, *filter(None, [graph]), *files_in(statements)])
    output.check()
    statements_in(statements, Settings.of(reading["threads"], reading["memory_limit"]))

    dataset = read(source, graph=graph, **reading)
    result = edited(dataset._user_catalog, statements, renumber=renumber, allow_errors=allow_errors)
    output.write(Dataset(result.contents, dataset._settings))
    click.echo(_summary(result.counts), err=output.target == "-" or output.target.startswith("/dev/"))


def _is_statement(argument: str) -> bool:
    return bool(re.match(r"(?is)\s*(update\s.+\sset|delete\s+from|insert\s+into)\s", argument))


def _summary(counts: Mapping[str, Mapping[str, int]]) -> str:
    lines = (f"{table}: {', '.join(f'{n:,} {what}' for what, n in some.items())}" for table, some in counts.items())
    return "\n".join(lines) or "no rows changed"
