"""From a path or a URL to a file's contents, be it text, binary or an archive."""

import os
from collections.abc import Iterator

from gfarrow.core.errors import GfarrowError, plural, warn
from gfarrow.core.settings import Settings
from gfarrow.formats import stream
from gfarrow.formats.base import Buffer, Contents, Facts
from gfarrow.formats.detect import detect
from gfarrow.io.folders import is_folder as is_folder
from gfarrow.io.sources import Source, printable_path
from gfarrow.io.urls import is_url

PathLike = str | os.PathLike[str]


def load(path: PathLike, settings: Settings, format: str | None = None) -> Contents:
    if (format == "parquet" and is_url(path)) or is_folder(path):
        from gfarrow.archive.read import open_archive

        contents = open_archive(path, settings)
        if format not in (None, "parquet", contents.format.name):
            raise GfarrowError(f"{contents.name}: this is an archive of {contents.format.title}, not of {format}")
    elif format == "parquet":
        raise GfarrowError(f"{printable_path(path)}: an archive is a folder, and this is not one")
    else:
        with Source(path) as source:
            contents = stream.load(source, detect(source, format), settings)
    warn_of_unreadable(contents.name, contents.facts)
    return contents


def load_buffers(buffers: Iterator[Buffer], name: str, format: str, settings: Settings) -> Contents:
    """Reads what a writer yields, without a file between them."""
    with Source(map(bytes, buffers), name) as source:
        return stream.load(source, detect(source, format), settings)


def warn_of_unreadable(name: str, facts: Facts) -> None:
    if facts.unreadable:
        message = (
            f"{name}: {plural(facts.unreadable, 'line')} could not be read and went to other_lines; "
            f"the first is line {facts.first_unreadable}: {facts.unreadable_cause}"
        )
        warn(message)
    if facts.bad_values:
        warn(
            f"{name}: {plural(facts.bad_values, 'value')} could not be read properly, so results may be short; "
            f"the first is on line {facts.first_bad_value}: {facts.bad_value_cause}"
        )
