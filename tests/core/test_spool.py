import numpy as np
import pyarrow as pa
import pytest

from gfarrow.core import deltas
from gfarrow.core.spool import Spool

NEAR = [0, 127, 0, -127, 1, 1, -1, *range(90)]


@pytest.mark.parametrize("budget", [0, 1 << 20])
@pytest.mark.parametrize(
    ("values", "packs"),
    [
        (NEAR, True),
        ([*NEAR, 217, 89, 2**31 - 1, -(2**31), -(2**31) + 1, 2**31 - 1], True),
        ([1000 * (n % 2) for n in range(100)], False),
        ([5000], False),
        ([], True),
    ],
)
def test_packed_batches_come_back_as_they_were(values, packs, budget):
    assert (deltas.packed(np.array(values, np.int32)) is not None) == packs
    batch, spool = pa.record_batch({"row": range(len(values)), "id": pa.array(values, pa.int32())}), Spool(budget)
    held = spool.keep_packed(batch, "id")
    assert held.num_rows == len(values)
    for columns in (None, ["id"], ["row"]):
        assert spool.load(held, columns) == batch.select(columns or ["row", "id"])
