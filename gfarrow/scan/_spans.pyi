from gfarrow.core.arrays import Bytes, Ids, Ints, Mask, Words

def gathered(data: Bytes, starts: Ints, ends: Ints) -> tuple[Ints, Bytes]:
    """b"a,bc,", starts [0, 2], ends [1, 4] -> offsets [0, 1, 3], b"abc"."""

def parsed_integers(data: Bytes, starts: Ints, ends: Ints, signed: bool) -> tuple[Ints, Mask, Mask]:
    """The fields of `numbers.Integers`."""

def parsed_ids(data: Bytes, starts: Ints, ends: Ints) -> tuple[Ids, Mask]:
    """The value of each name, and whether the name is its own id."""

def tag_openings(data: Bytes, starts: Ints, ends: Ints) -> tuple[Words, Ints, Mask]:
    """The openings like `LN:i:` or `xx:B:f` as words, perhaps repeated; the count of each; which fields have one."""
