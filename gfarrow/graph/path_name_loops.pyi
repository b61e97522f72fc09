from gfarrow.core.arrays import Bytes, Ints

def name_parts(offsets: Ints, text: Bytes) -> Ints:
    """A row for each name: where in `text` its sample, contig, stem and haplotype word start and end, which is the same
    place if it has none; then its haplotype, start and end, or -1."""
