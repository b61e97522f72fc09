import pyarrow as pa
import pytest

from gfarrow.core.packing import PACKED, packed, unpacked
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
    batch, spool = pa.record_batch({"row": range(len(values)), "id": pa.array(values, pa.int32())}), Spool(budget)
    small = packed(batch, "id")
    assert (small["id"].type == PACKED) == packs
    held = spool.keep(packed(small, "id"))
    assert held.num_rows == len(values)
    for columns in (None, ["id"]):
        assert unpacked(spool.load(held, columns), "id") == batch.select(columns or ["row", "id"])
    assert spool.load(held, ["row"]) == batch.select(["row"])
