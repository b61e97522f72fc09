"""Features in the coordinates of another sequence, through an AGP file or a graph. docs/lift.md has the rules."""

import os
from collections.abc import Generator
from contextlib import closing, nullcontext
from pathlib import Path

import pyarrow as pa

from gfarrow.conversions.targets import check_output_file
from gfarrow.core.arrays import offsets_and_bytes
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.io.atomic import atomic_file
from gfarrow.io.overlap import check_spares_inputs
from gfarrow.lifting.job import Job
from gfarrow.lifting.table import table_of
from gfarrow.loading import PathLike

__all__ = ["Job", "check_outputs", "lifted_table", "write_lifted"]


def lifted_table(catalog: Catalog, features: PathLike, onto: str | None, min_match: float) -> pa.Table:
    """A row for each copy. A warning counts the features that have none."""
    if not isinstance(features, str | os.PathLike):
        raise GfarrowError(f"the features are the path of a BED, GFF3 or GTF file, not a {type(features).__name__}")
    job = Job(catalog, features, onto, min_match)
    table = table_of(job)
    job.report()
    return table


def check_outputs(inputs: list[str], output: str, unmapped: str | None, *, force: bool) -> None:
    """Raises now what would keep `write_lifted` from finishing, or would make it replace an input."""
    for target in filter(None, (output, unmapped)):
        check_spares_inputs(target, inputs)
        check_output_file(target, force=force)
    places = [os.path.realpath("/dev/stdout" if target == "-" else target) for target in (output, unmapped or "")]
    is_device = Path(places[0]).is_char_device() and not unmapped == output == "-"
    if unmapped and places[0] == places[1] and not is_device:
        raise GfarrowError(f"{unmapped}: the lifted and the unmapped features need an output each")


def write_lifted(job: Job, output: str, unmapped: str | None, *, force: bool, threads: int) -> None:
    def batches() -> Generator[pa.Array, None, None]:
        """The second file is opened here, so that it is in place first and a failure names the right one."""
        with atomic_file(unmapped, force=force, threads=threads) if unmapped else nullcontext() as file:
            for lines, lifted in job.texts():
                if file and len(lifted.unmapped):
                    file.write(offsets_and_bytes(lifted.unmapped_lines())[1].data)
                yield lines

    with atomic_file(output, force=force, threads=threads) as file, closing(batches()) as texts:
        for lines in texts:
            file.write(offsets_and_bytes(lines)[1].data)
    job.report(f"; see {unmapped}" if unmapped else "; --unmapped FILE lists them")
