from typing import NamedTuple

from gfarrow.core.arrays import Bytes, Ints
from gfarrow.formats.gfa.bfa.layout import Section

class Walk(NamedTuple):
    bounds: Ints
    """The start of each record, and the end of the last."""
    fields: list[Ints]
    """Where each field of the records begins, and lastly their count of tags."""
    tags: Ints
    """The start of each tag."""

class Damage(Exception):
    at: int
    cause: str
    def __init__(self, at: int, cause: str) -> None: ...

class Unfinished(Exception):
    """`what`, which starts `at`, needs `size` bytes or more, and the data ends sooner."""

    at: int
    what: str
    size: int
    def __init__(self, at: int, what: str, size: int) -> None: ...

def walk(data: Bytes, start: int, section: Section, most: int, reach: int) -> Walk: ...
