import numpy as np
from numpy.typing import NDArray

from gfarrow.core.arrays import Ids

def packed(values: Ids) -> tuple[NDArray[np.int8], Ids] | None:
    """The deltas and the far values; None if more than an eighth are far."""

def unpacked(deltas: NDArray[np.int8], far: Ids) -> Ids: ...
