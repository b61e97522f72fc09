"""The `gfarrow` command. Each subcommand is a module here, which imports the engine only when it runs."""

import os
import signal
import sys
import warnings
from importlib import import_module
from typing import NoReturn

import click

from gfarrow.cli import signals
from gfarrow.cli.messages import say, with_cure
from gfarrow.core.errors import GfarrowWarning, did_you_mean
from gfarrow.core.tuning import tune
from gfarrow.core.version import __version__

COMMANDS = ("sql", "shell", "schema", "stats", "validate", "rules", "convert", "extract", "lift", "edit", "report")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"gfarrow.cli.{cmd_name}").command if cmd_name in COMMANDS else None

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] == "help":
            args = [*args[1:2], "--help"]
            if len(args) == 1:
                click.echo(ctx.get_help())
                ctx.exit()
        if args[0] not in COMMANDS and not ctx.resilient_parsing:
            hint = did_you_mean(args[0], COMMANDS, f"the commands are {', '.join(COMMANDS)}")
            ctx.fail(f"there is no command {args[0]!r}; {hint}")
        name, command, arguments = super().resolve_command(ctx, args)
        if command is not None and not ctx.resilient_parsing:
            _refuse_repeats(click.Context(command, ctx, name), arguments)
        return name, command, arguments


def _refuse_repeats(context: click.Context, arguments: list[str]) -> None:
    """Of an option that takes one value, click would keep the last and drop the others in silence."""
    try:
        _, _, seen = context.command.make_parser(context).parse_args(list(arguments))
    except click.UsageError:  # the real parse reports it
        return
    for option in dict.fromkeys(seen):
        if isinstance(option, click.Option) and not (option.multiple or option.is_flag) and seen.count(option) > 1:
            context.fail(f"{max(option.opts, key=len)} takes one value, but was given {seen.count(option)} times")


@click.group(
    "gfarrow", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, message="gfarrow %(version)s")
def cli() -> None:
    """SQL, validation and Parquet archives for GFA, BFA, AGP, FASTA, GAF and PAF files.

    An input is a file, an archive, a URL, or - for standard input; it may be compressed.

    \b
    Example:
      gfarrow sql "SELECT name, length FROM segments ORDER BY length DESC LIMIT 5" graph.gfa
    """


def _usage_message(error: click.UsageError) -> str:
    message = error.format_message()
    if error.ctx is None:
        return message
    takes_out = error.ctx.command.name in ("convert", "extract", "edit")
    if takes_out and isinstance(error, click.NoSuchOption) and error.option_name in ("-o", "--output"):
        message = f"the output needs no {error.option_name}: it follows the input"
    return f"{message}\n{error.ctx.get_usage()}\nTry '{error.ctx.command_path} --help'."


def run(arguments: list[str]) -> int:
    """Runs one command line and returns its exit status."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", GfarrowWarning)
            warnings.showwarning = lambda message, *_, **__: say("warning", str(message))
            with cli.make_context("gfarrow", arguments) as context:
                status = cli.invoke(context)
        sys.stdout.flush()
        return int(status or 0)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.UsageError as error:
        say("error", _usage_message(error))
        return 2
    except BrokenPipeError:
        return 128 + signal.SIGPIPE
    except Exception as error:
        if os.environ.get("GFARROW_TRACEBACK"):
            raise
        if not signals.received:  # DuckDB and Arrow turn an interrupt into errors of their own
            say("error", with_cure(error, " ".join(arguments)))
        return 2


def main() -> NoReturn:
    tune()
    try:
        signals.unwind_on_signals()
        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = 2
    signals.leave(status)
