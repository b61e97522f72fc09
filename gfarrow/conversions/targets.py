"""Which format an output is to have."""

import os

from gfarrow import formats
from gfarrow.core.errors import GfarrowError
from gfarrow.io.atomic import split_extension
from gfarrow.loading import PathLike

_BY_EXTENSION = {
    ".gfa": "gfa",
    ".rgfa": "gfa",
    ".gfa1": "gfa1",
    ".gfa2": "gfa2",
    ".bfa": "bfa",
    ".gaf": "gaf",
    ".agp": "agp",
    ".fa": "fasta",
    ".fasta": "fasta",
    ".fna": "fasta",
    ".parquet": "parquet",
}


def requested_format(target: PathLike, to: str | None) -> str | None:
    """`to`, else what the extension says. `gfa` and None still depend on the input; see `target_format`."""
    name = os.fspath(target)
    extension, compression = split_extension(name)
    if to is not None and to not in (*formats.NAMES, "parquet"):
        raise GfarrowError(f"unknown format {to!r}; the formats are {', '.join(formats.NAMES)} and parquet")
    chosen = to or _BY_EXTENSION.get(extension)
    if chosen is None and name != "-" and not name.startswith("/dev/"):
        raise GfarrowError(f"{name}: the extension names no format; use one of {' '.join(_BY_EXTENSION)}, or --to")
    if chosen == "parquet" and (name == "-" or compression):
        raise GfarrowError(f"{name}: an archive is a folder of compressed files; name it like graph.parquet")
    return chosen


def target_format(requested: str | None, source: str) -> str:
    if requested == "gfa":
        return "gfa2" if source in ("gfa2", "gaf") else "gfa1"
    return requested or source
