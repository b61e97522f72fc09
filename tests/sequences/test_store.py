"""The one store of sequences."""

import numpy as np
import pyarrow as pa
import pytest

from gfarrow.core.arrays import TEXT
from gfarrow.sequences.store import SequenceStore


@pytest.mark.parametrize("budget", [2, 1 << 20], ids=["in a file", "in memory"])
def test_batches_lie_end_to_end(budget):
    batches = [pa.array(["x", "ACG", None], TEXT)[1:], pa.array([], TEXT), pa.array(["", "T"], TEXT)]
    store = SequenceStore.of(batches, budget)
    assert store.data.tobytes() == b"ACGT"
    assert (store.offsets.tolist(), store.lengths.tolist()) == ([0, 3, 3, 3, 4], [3, -1, 0, 1])
    assert store.take(np.array([3, 1, 0]), np.array([True, False, True])).to_pylist() == ["T", None, "ACG"]
