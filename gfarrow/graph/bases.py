"""Bases in bulk."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import BYTES, TEXT, Bytes, Mask, arrow, offsets_and_bytes, text_array

# IUPAC codes in both cases. Any other byte is its own complement.
_COMPLEMENT = np.frombuffer(
    bytes.maketrans(b"ACGTUMRWSYKVHDBNacgtumrwsykvhdbn", b"TGCAAKYWSRMBDHVNtgcaakywsrmbdhvn"), np.uint8
)
_PIECE = 1 << 18


def complement(bases: Bytes) -> Bytes:
    """A copy with every base complemented; pass `bases[::-1]` for the reverse complement."""
    result = np.empty(len(bases), np.uint8)
    for low in range(0, len(bases), _PIECE):  # `take` widens its indices to eight bytes each
        _COMPLEMENT.take(bases[low : low + _PIECE], out=result[low : low + _PIECE], mode="clip")
    return result


def oriented(sequences: pa.Array, reverse: Mask) -> pa.Array:
    """ASCII sequences, reverse-complemented where `reverse` is set. Nulls stay null."""
    if not reverse.any():
        return sequences
    chosen = sequences.filter(arrow(reverse))
    offsets, bases = offsets_and_bytes(pc.binary_reverse(chosen.cast(BYTES)))
    turned = pc.if_else(chosen.is_valid(), text_array(offsets, complement(bases)), None)
    return pc.replace_with_mask(sequences.cast(TEXT), arrow(reverse), turned)
