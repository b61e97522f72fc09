from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_Ints = NDArray[np.int64]
_Bytes = NDArray[np.uint8]

SLACK: int

def join_rows(
    columns: Sequence[tuple[_Ints, _Bytes, _Bytes | None]], separator: bytes, ends: _Ints, target: _Bytes
) -> None:
    """Fills `ends` and `target`, which needs SLACK spare bytes, with the offsets and the text of the joined rows.

    A column is offsets, text and which rows are valid. One of a single row is a constant.
    """
