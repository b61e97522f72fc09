from gfarrow.core.arrays import Ids, Ints
from gfarrow.graph.adjacency import Adjacency

def superbubbles(graph: Adjacency, lengths: Ints) -> tuple[Ids, Ids, Ints, Ints, Ints, Ints, Ints]:
    """Every superbubble that holds a segment, once from each side. Its source and sink are different segments.

    The arrays are its source, sink, parent (or -1), level, inner segments, and the fewest and most bases of these on a
    way through it: -1 if one of the `lengths` is. Their sum must fit 62 bits.
    """
