"""The options that every command has."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import click

from gfarrow.cli.messages import say
from gfarrow.core.errors import GfarrowError, GfarrowWarning
from gfarrow.formats import NAMES

if TYPE_CHECKING:
    from gfarrow.dataset import Dataset

T = TypeVar("T")
Reading = dict[str, Any]
"""The keyword arguments of `gfarrow.read`."""

_INPUTS = ("source", "file", "files", "paths", "features", "graph", "components", "objects")

force = click.option("--force", is_flag=True, help="Replace the output if it exists.")
graph = click.option("--graph", metavar="GRAPH", help="The graph that alignments lie on, in any form.")
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address.")


def common(function: Callable[..., int | None]) -> Callable[..., int | None]:
    """Adds the options, and passes them on as one argument, `reading`."""

    @click.option(
        "--from",
        "input_format",
        type=click.Choice([*NAMES, "parquet"]),
        help="Skip detecting the input's format. Read alignments are `alignments`; `gaf` is Myers' format.",
    )
    @click.option("--threads", type=int, metavar="N", help="Threads to use.  [default: all cores]")
    @click.option("--memory-limit", metavar="SIZE", help="Spill to disk beyond this, like 8GB.  [default: 3/4 of free]")
    @click.option("-q", "--quiet", is_flag=True, help="No warnings or progress bars.")
    @wraps(function)
    def command(
        input_format: str | None, threads: int | None, memory_limit: str | None, quiet: bool, **rest: Any
    ) -> int | None:
        from gfarrow.core.settings import Settings

        _refuse_a_second_stdin(click.get_current_context().params)
        if quiet:
            warnings.simplefilter("ignore", GfarrowWarning)
        settings = Settings.of(threads, memory_limit)
        reading = {"format": input_format, "threads": settings.threads, "memory_limit": settings.memory_limit}
        return function(reading=reading | {"progress": not quiet}, **rest)

    return command


def _refuse_a_second_stdin(params: dict[str, Any]) -> None:
    """The second reader would find it empty, and say so."""
    values = [params.get(key) for key in _INPUTS]
    paths = [path for value in values for path in (value if isinstance(value, tuple) else [value])]
    if paths.count("-") > 1:
        raise click.UsageError("only one input can be standard input; write <(command) for another")


def start_engine(reading: Reading) -> None:
    """For a command that will run SQL: DuckDB starts while the other modules are imported and the file is read."""
    from gfarrow.core.settings import Settings
    from gfarrow.engine.database import start_early

    start_early(Settings.of(reading["threads"], reading["memory_limit"]))


def output_format(*choices: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    default = "table on a terminal, else tsv" if choices[0] == "table" else choices[0]
    return click.option("--format", type=click.Choice(choices), help=f"How to print.  [default: {default}]")


class EachFile(Generic[T]):
    """`job` on each file in turn. A file that cannot be read is reported, and does not stop the others."""

    def __init__(self, paths: Sequence[str], reading: Reading, job: Callable[["Dataset"], T]) -> None:
        self._paths, self._reading, self._job = paths, reading, job
        self.failed = False

    def __iter__(self) -> Iterator[T]:
        from gfarrow import read

        reading = self._reading
        if reading.get("graph") is not None:  # once for all the files, which leaves them half of the memory
            own: Reading = {"graph": None, "format": None, "memory_limit": reading["memory_limit"] // 2}
            reading = reading | {"graph": read(reading["graph"], **reading | own)}
        for path in self._paths:
            try:
                dataset = read(path, **reading)
                result = self._job(dataset)
            except GfarrowError as error:
                say("error", str(error))
                self.failed = True
            else:
                dataset._close()
                del dataset  # before the next is read
                yield result
