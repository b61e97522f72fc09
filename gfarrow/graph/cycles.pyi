from typing import NamedTuple

from numpy.typing import ArrayLike

from gfarrow.core.arrays import Ints

class Nesting(NamedTuple):
    level: Ints
    """The longest way down from each node: 0 if it contains nothing, -1 if it lies on a cycle or reaches one."""
    cycle: Ints
    """For a node that contains itself, the least of the nodes that it both contains and lies in; else -1."""

def nesting(count: int, outer: ArrayLike, inner: ArrayLike) -> Nesting: ...
