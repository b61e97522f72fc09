from gfarrow.core.arrays import Bytes, Ints

CRLF: int
NON_ASCII: int
CONTROL: int
TRIMMED: int
BLANK: int

def scan_lines(
    data: Bytes, begin: int, stop: int, added_newline: bool
) -> tuple[Ints, Ints, Ints, Ints, Ints, Ints, Bytes, int]:
    """Every tab and newline; then each line's start, its end without and with trailing white space, its first cut,
    its number of fields and its flags; and the union of all flags.

    b"a\\tb \\r\\nc\\n" -> cuts [1, 5, 7], starts [0, 6], ends [3, 7] and [4, 7], [0, 2], [2, 1], [CRLF | TRIMMED, 0].
    """
