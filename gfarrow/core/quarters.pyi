from gfarrow.core.arrays import Bytes, Ints

def packed(data: Bytes, starts: Ints, offsets: Ints) -> tuple[Bytes, Bytes] | None:
    """The codes, and the groups as written, of the text whose bytes from `offsets[i]` on are at `data[starts[i]:]`.

    None if it is empty, or over a quarter of its groups have other letters than A, C, G and T.
    """

def unpacked(codes: Bytes, aside: Bytes) -> Bytes:
    """The text, filled up to a whole group."""
