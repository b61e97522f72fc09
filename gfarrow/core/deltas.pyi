import numpy as np
from numpy.typing import NDArray

from gfarrow.core.arrays import Ids

def packed(values: Ids) -> tuple[NDArray[np.int8], Ids, Ids] | None:
    """The deltas, the ends of the runs and their far values; or None if more than an eighth are far."""

def unpacked(deltas: NDArray[np.int8], ends: Ids, far: Ids) -> Ids: ...
