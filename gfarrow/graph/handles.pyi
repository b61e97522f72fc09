from gfarrow.core.arrays import Ids, Ints, Mask

MAX_SEGMENTS: int

def handles_of(positions: Ids | Ints, reverse: Mask) -> Ids: ...
def pair_keys(tails: Ids, heads: Ids) -> Ints: ...
def link_keys(tails: Ids, heads: Ids) -> Ints: ...

class Positions:
    """The distinct values of `ids`, numbered from 0 in their order of appearance."""

    ids: Ids
    """The id at each position."""
    rows: Ids
    """Where each position first appears in the ids that were given."""

    def __init__(self, ids: Ids) -> None: ...
    def __len__(self) -> int: ...
    def positions(self, ids: Ids | Ints) -> Ids:
        """The position of each id, or -1."""

    def handles(self, ids: Ids | Ints, reverse: Mask) -> Ids: ...
