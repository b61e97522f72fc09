"""Runs the shell's statements and dot commands, wherever they come from."""

import codecs
import os
import shlex
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import click

from gfarrow.cli import signals
from gfarrow.cli.messages import say, with_cure
from gfarrow.cli.shell.output import FORMATS, Output
from gfarrow.cli.shell.statements import Statement, statements_in
from gfarrow.cli.shell.workspace import Workspace
from gfarrow.cli.tables import table_text
from gfarrow.core.errors import GfarrowError, closest, did_you_mean, explain


class Command(NamedTuple):
    arguments: str
    most: int
    """How many arguments it takes."""
    meaning: str


COMMANDS = {
    "tables": Command("", 0, "List the tables and views, and your own"),
    "schema": Command("[NAME...]", 1000, "Show the columns of these tables, or of all; or a macro's arguments"),
    "validate": Command("[OPTION...]", 1000, "Check the files, with the options of `gfarrow validate`"),
    "output": Command("[--force] [FILE]", 2, "Write the results that follow to FILE; alone, print them again"),
    "format": Command("|".join(FORMATS), 1, "Choose how results are printed"),
    "more": Command("", 0, "Page through the last table"),
    "timer": Command("[on|off]", 1, "Show how long each statement takes"),
    "help": Command("", 0, "Show this list"),
    "quit": Command("", 0, "Leave, as Ctrl-D does"),
}
# What sqlite3 and duckdb call them.
_ALIASES = {"exit": "quit", "mode": "format"}


class Interpreter:
    def __init__(self, workspace: Workspace, output: Output) -> None:
        self.workspace, self._output = workspace, output
        self.has_quit = False
        self._timed = False

    def run_script(self, lines: Iterable[bytes]) -> int:
        """Returns the exit status."""
        status = 0
        for statement in statements_in(_decoded(lines)):
            if not self.run(statement, f"line {statement.line}: "):
                status = 2
            if self.has_quit:
                break
        return status

    def run(self, statement: Statement, place: str = "") -> bool:
        """Returns whether it worked. An error is printed, after `place`."""
        start = time.perf_counter()
        try:
            statement.text.encode()
            if statement.is_command:
                self._command(statement.text)
            elif (result := self.workspace.sql(statement.text)) is not None:
                self._output.write(result, statement.text)
            sys.stdout.flush()
        except BrokenPipeError:
            raise
        except Exception as error:
            if signals.is_interrupted():  # DuckDB and Arrow turn an interrupt into errors of their own
                raise KeyboardInterrupt from None
            say("error", place + _cause(error, statement))
            return False
        if self._timed and (not statement.is_command or statement.text.startswith(".validate")):
            click.echo(f"Time: {time.perf_counter() - start:.3f} s", err=True)
        return True

    def _command(self, line: str) -> None:
        try:
            word, *arguments = shlex.split(line)
        except ValueError as error:
            raise GfarrowError(f"{line.split()[0]}: {str(error).lower()}") from None
        name = word.lower().removeprefix(".")
        name = _ALIASES.get(name, name)
        if name not in COMMANDS:
            close = closest(name, COMMANDS)
            hint = f"did you mean .{close}?" if close else ".help lists the commands"
            raise GfarrowError(f"there is no command {word}; {hint}")
        if len(arguments) > COMMANDS[name].most:
            raise _usage(name)
        action: Callable[..., None] = getattr(self, f"_do_{name}")
        action(*arguments)

    def _do_tables(self) -> None:
        rows = [
            [entry["name"], entry["kind"], "" if entry["rows"] is None else f"{entry['rows']:,}", entry["meaning"]]
            for entry in self.workspace.tables()
        ]
        click.echo(table_text(["name", "kind", "rows", "meaning"], rows, [False, False, True]), nl=False)

    def _do_schema(self, *names: str) -> None:
        from gfarrow.cli.schema import print_entries

        entries = self.workspace.tables()
        if not names:
            print_entries(entries)
        macros = self.workspace.macros()
        for name in names:
            # Without its schema, a name means that table of each file.
            if found := [e for e in entries if name.lower() in (e["name"].lower(), e["name"].partition(".")[2])]:
                print_entries(found)
            elif macro := macros.get(name.lower()):
                click.echo(f"{click.style(macro.call, bold=True)}: {macro.meaning}".removesuffix(": "))
            else:
                hint = did_you_mean(
                    name.lower(), [*(entry["name"] for entry in entries), *macros], ".tables lists them"
                )
                raise GfarrowError(f"there is no table {name}; {hint}")

    def _do_validate(self, *arguments: str) -> None:
        from gfarrow.cli import validate
        from gfarrow.validation.runner import Checks

        checking = [option for option in validate.command.params if option.name in Checks.__dataclass_fields__]
        parser = click.Command(".validate", params=checking, add_help_option=False)
        try:
            chosen = parser.make_context(".validate", list(arguments)).params
        except click.UsageError as error:
            names = ", ".join(option.opts[0] for option in checking)
            raise GfarrowError(f"{error.format_message()}\n.validate takes {names}") from None
        checks = Checks([name for names in chosen.pop("ignore") for name in names.split(",")], **chosen)
        if self._output.is_redirected or self._output.format not in (None, "table"):
            self._output.write(self.workspace.findings(checks))
        else:
            for dataset in self.workspace.datasets:
                validate.print_summary(dataset, dataset._findings(checks))

    def _do_output(self, *arguments: str) -> None:
        paths = [argument for argument in arguments if argument != "--force"]
        if len(paths) > 1:
            raise _usage("output")
        path = os.path.expanduser(paths[0]) if paths and paths[0] not in ("-", "stdout") else None
        self._output.redirect(path, force="--force" in arguments)

    def _do_format(self, format: str = "") -> None:
        if format not in FORMATS:
            raise _usage("format")
        self._output.format = format

    def _do_more(self) -> None:
        self._output.page()

    def _do_timer(self, state: str | None = None) -> None:
        if state is not None and state.lower() not in ("on", "off"):
            raise _usage("timer")
        self._timed = not self._timed if state is None else state.lower() == "on"

    def _do_help(self) -> None:
        rows = [[f".{name} {command.arguments}", command.meaning] for name, command in COMMANDS.items()]
        click.echo(table_text(["command", "what it does"], rows))
        click.echo("Anything else is DuckDB SQL, and ends with a semicolon.")
        click.echo("Tab completes, Up and Ctrl-R recall, and Ctrl-C stops a query.")

    def _do_quit(self) -> None:
        self.has_quit = True


def _usage(name: str) -> GfarrowError:
    return GfarrowError(f"write it as .{name} {COMMANDS[name].arguments}".strip())


def _cause(error: Exception, statement: Statement) -> str:
    if isinstance(error, UnicodeEncodeError):
        return "this statement is not valid UTF-8"
    if os.environ.get("GFARROW_TRACEBACK") and explain(error).startswith("internal error"):
        raise error
    return with_cure(error, statement.text)


def _decoded(lines: Iterable[bytes]) -> Iterator[str]:
    """Bytes that are not UTF-8 pass, to fail only the statement that has them."""
    return codecs.iterdecode(lines, "utf-8-sig", "surrogateescape")
