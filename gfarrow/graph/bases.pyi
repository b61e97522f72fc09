import pyarrow as pa

from gfarrow.core.arrays import Bytes, Ids, Ints, Mask

def joined_bases(data: Bytes, starts: Ints, lengths: Ints, handles: Ids, offsets: Ints) -> Bytes:
    """The bases of steps, end to end. `starts` and `lengths` say where in `data` each position's sequence is.

    Step i fills the place from `offsets[i]` up to `offsets[i + 1]` with the end of its oriented sequence: an overlap
    leaves less room than its length, and Ns go before it if there is more.
    """

def joined_stretches(data: Bytes, starts: Ints, sizes: Ints, reverse: Mask) -> Bytes:
    """These stretches of `data`, oriented and end to end. One with a negative start is Ns."""

def oriented(sequences: pa.Array, reverse: Mask) -> pa.Array:
    """ASCII sequences, reverse-complemented where `reverse` is set. Nulls stay null."""

def fasta_text(headers: pa.Array, bases: Bytes, stretches: Ints, width: int) -> Bytes:
    """Each header as it is, then a stretch of `bases` in lines. A stretch may be any part of its record.

    `stretches` has four columns: the start in `bases`, the size, the record's bases before it, and its whole length.
    """
