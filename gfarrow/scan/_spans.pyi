from gfarrow.core.arrays import Bytes, Ids, Ints, Mask, Words

EMPTY: int
STAR: int
TAG: int
DIGIT_FIRST: int

def gathered(data: Bytes, starts: Ints, ends: Ints) -> tuple[Ints, Bytes]:
    """b"a,bc,", starts [0, 2], ends [1, 4] -> offsets [0, 1, 3], b"abc"."""

def copied(data: Bytes, starts: Ints, offsets: Ints) -> tuple[Ints, Bytes]:
    """`gathered`, for one who has the offsets. Those of rows of one size are exchanged for `even_offsets`."""

def field_shapes(data: Bytes, starts: Ints, ends: Ints) -> Bytes:
    """b"", b"*", b"LN:i:1", b"0M", b"AC" -> [EMPTY, STAR, TAG, DIGIT_FIRST, 0]."""

def parsed_integers(data: Bytes, starts: Ints, ends: Ints, signed: bool) -> tuple[Ints, Mask, Mask]:
    """The fields of `numbers.Integers`."""

def parsed_ids(data: Bytes, starts: Ints, ends: Ints) -> tuple[Ids, int]:
    """Each name's value if it is its own id, else -1; and how many are -1."""

def tag_openings(data: Bytes, starts: Ints, ends: Ints) -> tuple[Words, Ints, Mask]:
    """The openings like `LN:i:` or `xx:B:f` as words, perhaps repeated; the count of each; which fields have one."""
