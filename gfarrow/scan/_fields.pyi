from gfarrow.core.arrays import Bytes, Ids, Ints, Mask

class Fields:
    """Of the lines `data[starts[i]:ends[i]]`, whose fields end at `cuts[first[i]:]`. An absent field is empty."""

    def __init__(self, data: Bytes, cuts: Ints, first: Ints, starts: Ints, ends: Ints) -> None: ...
    def bounds(self, index: int) -> tuple[Ints, Ints]:
        """Where each line's field at `index` starts and ends. Both are the line's end where it has no such field."""

    def record_types(self) -> tuple[Bytes, set[int]]:
        """First fields b"S", b"L", b"LL" -> [83, 76, 0], and the set of those."""

    def references(self, index: int, attached: bool) -> tuple[tuple[Ints, Bytes], Ids, int, Mask] | None:
        """Like `names`, for names that a sign follows, with which are `-`. None unless every line has both."""

    def names(self, index: int) -> tuple[tuple[Ints, Bytes], Ids, int, int]:
        """b"12", b"s1", b"" -> ([0, 2, 4, 4], b"12s1"), ids [12, -1, -1], 2 that are no number, 1 that is empty."""

    def values(self, index: int) -> tuple[Ints, Ints, Bytes, int]:
        """b"AC", b"*", b"LN:i:1" -> their starts, offsets [0, 2, 2, 2], shapes [0, STAR, TAG], and their union."""

    def plain_numbers(self, indexes: bytes, suffix: int) -> tuple[Ints, Mask]:
        """b"12", b"47$", b"012", b"x" with the suffix `$` -> [12, 47, -1, -1], [F, T, F, F]; a row for each index."""

def later_fields(cuts: Ints, firsts: Ints, counts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """The starts and ends of `counts[i]` fields of each line, of which the first ends at the cut `firsts[i]`."""
