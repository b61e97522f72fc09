import pyarrow as pa

from gfarrow.core.arrays import Bytes, Ints
from gfarrow.kernels.alleles import Block

class Names:
    """Texts to be written as they are."""

    def __init__(self, names: pa.Array) -> None: ...

def record_lines(block: Block, contigs: Names, segments: Names, samples: Names, haplotypes: Ints) -> Bytes:
    """A line for each of the block's variants. `haplotypes` has the offsets of the samples' own."""
