"""One package per file format. Each has a schema, a reader that yields batches and a writer, and exports `FORMAT`."""

from importlib import import_module
from typing import TYPE_CHECKING

from gfarrow.core.errors import GfarrowError

if TYPE_CHECKING:
    from gfarrow.formats.base import Format

# In the order that detection tries them.
_FOLDERS = {
    "gfa1": "gfa.gfa1",
    "gfa2": "gfa.gfa2",
    "bfa": "gfa.bfa",
    "gaf": "gaf",
    "agp": "agp",
    "fasta": "fasta",
    "alignments": "alignments",
}
NAMES = tuple(_FOLDERS)


def named(name: str) -> "Format":
    if name not in NAMES:
        raise GfarrowError(f"unknown format {name!r}; the formats are {', '.join(NAMES)}")
    found: Format = import_module(f"gfarrow.formats.{_FOLDERS[name]}").FORMAT
    return found
