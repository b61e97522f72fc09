from gfarrow.core.arrays import Bytes, Ids, Ints
from gfarrow.graph.adjacency import Adjacency

def place(
    offsets: Ints, handles: Ids, starts: Ints, ends: Ints, lengths: Ints, adjacency: Adjacency, overlaps: Ints
) -> tuple[Ids, Ints, Ints, Ints]:
    """For each step, the oriented link into it or -1, and the start and end of its span; then each path's length.

    `lengths` are by position, and `overlaps` by oriented link or empty. From a segment of unknown length on, spans are
    empty and the path's length is -1. Lengths [4, 3], handles [0, 3], 1 to 6 -> spans 1-4 and 1-3, length 7.
    """

def add_up(tallies: Ints, offsets: Ints, keys: Ids, amounts: Ints, first: int) -> None:
    """Adds each positive amount to its key's row: alignments, sum of amounts, 1 + the last alignment that was counted.

    `first` is the number of the first alignment.
    """

def difference_sums(text: Bytes, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """The bases that `cs` or `ds` values cover on the query and on the path: b":5*ag+tt" -> 8, 6. -1 if invalid."""

def turn(text: Bytes, out: Bytes, starts: Ints, ends: Ints, differences: bool) -> None:
    """Writes values as the other strand of the path has them, at the same places in `out`. Invalid ones stay.

    b"5=2I" -> b"2I5="; with `differences`, b":5*ag+[t]c" -> b"+g[a]*tc:5".
    """
