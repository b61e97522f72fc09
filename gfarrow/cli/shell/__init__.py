"""`gfarrow shell`. Only prompt.py and completion.py import prompt_toolkit, and only on a terminal."""

import os
import sys
from contextlib import suppress

import click

from gfarrow.cli import options


@click.command("shell", short_help="Load files once, and query them at a prompt.")
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@options.output_format("table", "tsv", "csv", "json")
@options.graph
@options.common
def command(files: tuple[str, ...], format: str | None, graph: str | None, reading: options.Reading) -> int:
    """Run SQL statements, each ended by a semicolon, on files that are loaded once. `.help` lists the other commands.

    As in `gfarrow sql`, a statement runs on each of several files, and inputs written NAME=FILE become schemas.
    Statements from a pipe run in order; an error does not stop them, but makes the exit status 2.

    \b
    Examples:
      gfarrow shell graph.gfa
      gfarrow shell reads.gaf --graph graph.gfa
      gfarrow shell a=old.gfa b=new.gfa < questions.sql
    """
    options.start_engine(reading)
    from gfarrow.cli.shell.interpreter import Interpreter
    from gfarrow.cli.shell.output import Output
    from gfarrow.cli.shell.workspace import Workspace
    from gfarrow.cli.sql import named_inputs

    inputs = named_inputs(files)
    paths = [*(inputs.values() if isinstance(inputs, dict) else inputs), *([graph] if graph else [])]
    if sys.stdin is None:
        raise click.UsageError("standard input is closed, and the shell reads its statements there")
    if any(map(_is_standard_input, paths)):
        raise click.UsageError("the shell reads its statements from standard input; name a file, or use <(command)")
    interactive = sys.stdin.isatty()
    interpreter = Interpreter(Workspace(inputs, graph, reading), Output(format, paths, interactive=interactive))
    if not interactive:
        return interpreter.run_script(sys.stdin.buffer)
    from gfarrow.cli.shell.prompt import converse

    converse(interpreter)
    return 0


def _is_standard_input(path: str) -> bool:
    with suppress(OSError, ValueError):
        return path == "-" or os.path.samestat(os.stat(path), os.fstat(sys.stdin.fileno()))
    return False
