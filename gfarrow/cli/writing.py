"""The output of `extract` and `edit`, which write a Dataset as `convert` does, but with few of its options."""

import re
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from gfarrow.cli import options
from gfarrow.core.errors import GfarrowError
from gfarrow.formats import NAMES

if TYPE_CHECKING:
    from gfarrow.dataset import Dataset


class Output(NamedTuple):
    target: str
    to: str | None
    compact: bool
    lossy: bool
    force: bool

    def check(self) -> None:
        """Tells a mistake before a long read, not after it."""
        from gfarrow.conversions.plan import Options
        from gfarrow.conversions.targets import check_target

        check_target(self.target, self.to, Options(compact=self.compact), force=self.force)

    def write(self, dataset: "Dataset") -> None:
        try:
            dataset.write(self.target, to=self.to, compact=self.compact, lossy=self.lossy, force=self.force)
        except GfarrowError as error:
            if not (option := re.search(r"--(reference|components|contigs|paths)\b", str(error))):
                raise
            raise GfarrowError(
                f"{error}\nOnly `gfarrow convert` has {option[0]}: write an archive here, and convert that"
            ) from None


def output_options(function: Callable[..., object]) -> Callable[..., None]:
    """Adds the options, and passes them on with the argument `target` as one, `output`."""

    @click.option(
        "--to", type=click.Choice([*NAMES, "gfa", "parquet"]), help="The output's format.  [default: by its extension]"
    )
    @click.option("--compact", is_flag=True, help="To an archive: write a compact one.")
    @click.option("--lossy", is_flag=True, help="Go ahead without what the output cannot hold.")
    @options.force
    @wraps(function)
    def command(target: str, to: str | None, compact: bool, lossy: bool, force: bool, **rest: Any) -> None:
        function(output=Output(target, to, compact, lossy, force), **rest)

    return command
