from gfarrow.core.arrays import Bytes, Ints

CRLF: int
NON_ASCII: int
CONTROL: int

def scan_lines(
    data: Bytes, low: int, stop: int, added_newline: bool
) -> tuple[Ints, Ints, Ints, Ints, Ints, Ints, Bytes]:
    """Every tab and newline; then each line's start, its end without and with trailing white space, its first cut,
    its number of fields and its flags.

    b"a\\tb \\r\\nc\\n" -> cuts [1, 5, 7], starts [0, 6], ends [3, 7] and [4, 7], [0, 2], [2, 1], [CRLF, 0].
    """

def field_bounds(cuts: Ints, first: Ints, starts: Ints, ends: Ints, index: int) -> tuple[Ints, Ints]:
    """Where each line's field at `index` starts and ends. Both are the line's end where it has no such field."""

def later_fields(cuts: Ints, firsts: Ints, counts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    """The starts and ends of `counts[i]` fields of each line, of which the first ends at the cut `firsts[i]`."""
