"""One package per file format. Each has a schema, a reader that yields batches and a writer, and exports `FORMAT`."""

from importlib import import_module
from typing import TYPE_CHECKING

from gfarrow.errors import GfarrowError

if TYPE_CHECKING:
    from gfarrow.formats.base import Format

# In the order that detection tries them.
NAMES = ("gfa1", "gfa2", "bfa", "gaf", "agp", "fasta")


def named(name: str) -> "Format":
    if name not in NAMES:
        raise GfarrowError(f"unknown format {name!r}; the formats are {', '.join(NAMES)}")
    found: Format = import_module(f"gfarrow.formats.{name}").FORMAT
    return found
