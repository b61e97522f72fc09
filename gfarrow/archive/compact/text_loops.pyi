from gfarrow.core.arrays import Bytes, Ints, Mask

def only_bases(offsets: Ints, text: Bytes) -> Mask:
    """Whether each value has nothing but A, C, G and T."""

def strands(offsets: Ints, text: Bytes) -> tuple[Mask, float]:
    """The sequences to turn so that they repeat earlier ones on the same strand, and the share that then repeats."""

def packed(offsets: Ints, text: Bytes) -> tuple[Ints, Bytes]:
    """Each value at four bases a byte: ["ACGTC", "T"] -> [0, 2, 3], [0b00011011, 0b01000000, 0b11000000]."""

def unpacked(sizes: Ints, data: Bytes) -> Bytes:
    """The inverse of `packed`, given each value's bases."""

def take_tag(
    text: Bytes, cursors: Ints, ends: Ints, prefix: bytes, integer: bool, required: Ints | None
) -> tuple[Mask, Ints]:
    """The rows whose field at the cursor starts with `prefix`, and its integer or else the size of its value.

    Their cursors move past the field and its tab. With `required`, the integer must be that one.
    """

def number_suffixes(offsets: Ints, text: Bytes) -> tuple[Ints, Ints]:
    """The digits and the value of the number that ends each text: ["s120", "u007", "x"] -> [3, 1, 0], [120, 7, 0]."""
