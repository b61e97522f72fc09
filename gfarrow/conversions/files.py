"""From one path to another. An archive is written from the reader's stream, without loading the file."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from gfarrow.archive import archive_writer
from gfarrow.conversions.plan import Options
from gfarrow.conversions.targets import check_graph, check_target, requested_format
from gfarrow.core.settings import Settings
from gfarrow.formats import stream
from gfarrow.formats.detect import detect
from gfarrow.io.overlap import check_spares_inputs
from gfarrow.io.sources import Source
from gfarrow.loading import PathLike, is_folder, load, warn_of_unreadable

# Batches that wait for the ids of text names go to a temporary file beyond this.
_WAITING_ROOM = 512 << 20


@dataclass(frozen=True)
class Conversion:
    """The arguments of `gfarrow.convert` that say what to do."""

    source: PathLike
    target: PathLike
    format: str | None
    to: str | None
    lossy: bool
    force: bool
    options: Options

    @property
    def writes_archive(self) -> bool:
        return requested_format(self.target, self.to) == "parquet"

    @property
    def streams(self) -> bool:
        """Whether the target is an archive of the source's records as they are read."""
        return self.writes_archive and not is_folder(self.source) and not self.options.in_use

    def check(self) -> None:
        """Refuses a target before a long read, and not after it."""
        check_target(self.target, self.to, self.options, force=self.force)
        if self.options.contigs is not None:
            check_spares_inputs(self.options.contigs, [self.source])


def convert_file(job: Conversion, settings: Settings) -> None:
    job.check()
    if job.streams:
        _archive(job, settings)
        return
    from gfarrow.conversions.writing import open_catalog, write

    contents = load(job.source, settings, job.format)
    catalog = partial(open_catalog, contents, settings)
    write(contents, catalog, job.target, settings, to=job.to, lossy=job.lossy, force=job.force, options=job.options)


def _archive(job: Conversion, settings: Settings) -> None:
    write_archive = archive_writer(compact=job.options.compact)
    with Source(job.source) as source:
        found, tally = detect(source, job.format), stream.Tally()
        check_graph(job.options, found.name)
        batches = stream.batches(source, found, settings, tally, min(settings.table_memory, _WAITING_ROOM))
        write_archive(Path(job.target), found, batches, tally.facts, settings, force=job.force)
    warn_of_unreadable(source.name, tally.facts)
