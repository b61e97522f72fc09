import os
import re
import shlex

import click

from gfarrow import sql
from gfarrow.cli import options
from gfarrow.core.errors import GfarrowError, warn


@click.command("sql", short_help="Run a SQL query on one or more files.")
@click.argument("query")
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@options.output_format("table", "tsv", "csv", "json")
@click.option("-o", "--output", default="-", metavar="OUT", help="A .tsv, .csv, .json, .parquet or .arrow file.")
@options.force
@options.graph
@options.common
def command(
    query: str,
    files: tuple[str, ...],
    format: str | None,
    output: str,
    force: bool,
    graph: str | None,
    reading: options.Reading,
) -> None:
    """Run a DuckDB SQL query. `gfarrow schema FILE` lists the tables.

    With several files the query runs on each, and a `file` column comes first. Inputs written NAME=FILE become
    the schemas of one query instead.

    \b
    Examples:
      gfarrow sql "SELECT name, n_steps FROM paths" graph.gfa
      gfarrow sql "SELECT sum(length) FROM segments" *.gfa.gz -o totals.csv
      gfarrow sql "FROM alignment_coverage" reads.gaf --graph graph.gfa
      gfarrow sql "SELECT name FROM a.segments ANTI JOIN b.segments USING (name)" a=old.gfa b=new.gfa
    """
    options.start_engine(reading)
    from gfarrow.cli.results import result_format, write_result
    from gfarrow.io.atomic import check_file_target
    from gfarrow.io.urls import is_url

    if is_url(query):  # DuckDB would quote it, with its password
        raise click.UsageError("the query comes first: gfarrow sql QUERY FILE...")
    if os.path.exists(query) and not re.search(r"\s", query):
        if query.endswith(".sql"):
            raise click.UsageError(f'QUERY is the SQL itself; for a file of it, write "$(cat {shlex.quote(query)})"')
        raise click.UsageError(f"{query} is a file, but the query comes first: gfarrow sql QUERY FILE...")
    if not query.strip("; \t\n"):
        raise click.UsageError("the query is empty")
    chosen = result_format(format, output)
    inputs = named_inputs(files)
    if output != "-":
        from gfarrow.io.overlap import check_spares_inputs

        paths = inputs.values() if isinstance(inputs, dict) else inputs
        check_spares_inputs(output, [*paths, *files_in(query), *([graph] if graph else [])])
    check_file_target(output, force=force)
    if format is None and chosen == "tsv" and output != "-":
        _warn_of_extension(output)
    result = sql(query, inputs, graph=graph, **reading)
    if result is not None:  # a statement such as COPY has no rows
        write_result(result, chosen, output, force=force)


def _warn_of_extension(output: str) -> None:
    from gfarrow.conversions.targets import requested_format
    from gfarrow.io.compression import split_extension

    try:
        requested_format(output, None)
    except GfarrowError:  # it names none of the formats
        return
    if extension := split_extension(output)[0]:
        warn(f"{output} gets the rows as TSV, with a header; `convert`, `extract` and `edit` write {extension} files")


def files_in(query: str) -> list[str]:
    """The existing files that a query may read: its texts and names, as paths and as patterns."""
    from glob import glob

    tokens = re.findall(
        r"""(?s)--[^\n]*|/\*.*?\*/|'((?:[^']|'')*)'|"((?:[^"]|"")*)"|\$\$(.*?)\$\$|(\w+(?:\.\w+)+)""", query
    )
    texts = {
        text.replace("''", "'") or name.replace('""', '"') or dollars or bare for text, name, dollars, bare in tokens
    }
    paths = {os.path.expanduser(text.removeprefix("file://")) for text in texts if "\0" not in text}
    # A pattern without a dot or a slash is far more likely a value, like the '*' of an absent field.
    matches = [match for path in paths if re.search(r"[./]", path) for match in glob(path, recursive=True)]
    return [os.path.abspath(path) for path in (*paths, *matches) if os.path.isfile(path)]


def named_inputs(files: tuple[str, ...]) -> tuple[str, ...] | dict[str, str]:
    named = [None if os.path.exists(file) else re.fullmatch(r"(?s)([A-Za-z_]\w*)=(.+)", file) for file in files]
    if not any(named):
        return files
    schemas = {match[1]: match[2] for match in named if match}
    if len(schemas) < len(files):
        raise click.UsageError("give every input as NAME=FILE, each with a name of its own, or none")
    return schemas
