import pyarrow as pa

from gfarrow.core.arrays import Ids

class NameIndex:
    """A hash table over `names`. `hash_mask` lets tests make them collide."""

    first: Ids
    """For each name, the row where it first occurs."""

    def __init__(self, names: pa.Array, *, hash_mask: int = ...) -> None: ...
    def find(self, names: pa.Array) -> Ids:
        """The row where each name first occurs, or -1."""
