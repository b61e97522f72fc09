"""From any format to any other."""

from os import PathLike as _PathLike
from typing import Any

PathLike = str | _PathLike[str]


def convert(
    source: PathLike,
    target: PathLike,
    *,
    to: str | None = None,
    lossy: bool = False,
    force: bool = False,
    format: str | None = None,
    threads: int | None = None,
    memory_limit: int | str | None = None,
    progress: bool = False,
    scheduler: str | None = None,
    **options: Any,
) -> None:
    """`read(source).write(target)`, with the arguments of both, but in constant memory when `target` is an archive.

    `scheduler` is the address of a Dask cluster to do it on.
    """
    from gfarrow.conversions.files import Conversion, convert_file
    from gfarrow.conversions.plan import Options
    from gfarrow.core.settings import Settings

    job = Conversion(source, target, format, to, lossy, force, Options(**options))
    settings = Settings.of(threads, memory_limit, progress)
    if scheduler is None:
        convert_file(job, settings)
    else:
        from gfarrow.cluster.convert import convert_on_cluster

        convert_on_cluster(scheduler, convert_file, job, settings)
