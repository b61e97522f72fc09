"""From any format to any other. The archive is written from the reader's stream, without loading the file."""

from pathlib import Path
from typing import Any

from gfarrow.conversions.plan import Options
from gfarrow.conversions.targets import requested_format
from gfarrow.core.settings import Settings
from gfarrow.formats import stream
from gfarrow.formats.detect import detect
from gfarrow.io.atomic import check_file_target
from gfarrow.io.sources import Source
from gfarrow.loading import PathLike, is_folder, warn_of_unreadable

# Batches that wait for the ids of text names go to a temporary file beyond this.
_WAITING_ROOM = 512 << 20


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
    requested = requested_format(target, to)
    streams = requested == "parquet" and not is_folder(source) and not Options(**options).given
    if scheduler is not None:
        from gfarrow.cluster.convert import convert_on_cluster

        options |= {"to": to, "lossy": lossy, "force": force, "format": format, "progress": progress}
        convert_on_cluster(scheduler, source, target, streams, **options)
        return
    if streams:
        _archive(source, Path(target), format, Settings.of(threads, memory_limit, progress), force)
        return
    from gfarrow.dataset import read

    if requested != "parquet":
        check_file_target(target, force=force)
    dataset = read(source, format=format, threads=threads, memory_limit=memory_limit, progress=progress)
    dataset.write(target, to=to, lossy=lossy, force=force, **options)


def _archive(path: PathLike, target: Path, format: str | None, settings: Settings, force: bool) -> None:
    from gfarrow.archive.write import write_archive

    with Source(path) as source:
        found, tally = detect(source, format), stream.Tally()
        batches = stream.batches(source, found, settings, tally, min(settings.table_memory, _WAITING_ROOM))
        write_archive(target, found, batches, tally.facts, settings, force=force)
    warn_of_unreadable(source.name, tally.facts)
