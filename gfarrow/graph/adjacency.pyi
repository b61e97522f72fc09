from collections.abc import Iterable

from gfarrow.core.arrays import Ids, Ints, Mask

MAX_LINKS: int

class Adjacency:
    """The successors of each handle, over links and their complements. Links with an undefined end are left out."""

    offsets: Ints
    """The entries of handle h are those from `offsets[h]` up to `offsets[h + 1]`, ordered by head."""
    heads: Ids
    links: Ids
    """The oriented link of each entry. Parallel links each have one; a link that is its own complement has only one."""

    def __init__(self, segments: int, tails: Ids, heads: Ids) -> None: ...
    def between(self, tails: Ids, heads: Ids) -> Ids:
        """The oriented link from each tail to its head, or -1. The first link wins, and a complement loses."""

    def within(self, chosen: Mask, radius: int) -> Mask:
        """The positions that are at most `radius` links from a chosen one."""

def component_roots(segments: int, pairs: Iterable[tuple[Ids, Ids]]) -> Ids:
    """For each position, the lowest one of its component. `pairs` are batches of joined positions."""
