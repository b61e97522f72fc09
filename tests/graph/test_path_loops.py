"""The compiled loops over steps, on arrays that no graph would give them. The views' tests have the ordinary ones."""

import random

import numpy as np
import pyarrow as pa
import pytest

from gfarrow.graph.bases import fasta_text, joined_bases, joined_stretches
from gfarrow.graph.coordinates import step_ends
from gfarrow.graph.depth import count_visits, first_visits
from tests.support import ROUNDS
from tests.support.reference_views import COMPLEMENT


def ints(*values):
    return np.array(values, np.int64)


def ids(*values):
    return np.array(values, np.int32)


DATA = np.frombuffer(b"ACGTT", np.uint8)


def test_the_examples_of_the_docstrings():
    ends, known = step_ends(ints(4, 2), ids(0, 3, 0, -2, 0), ints(0, -1, 0, 0, 0), ints(0, 2, 5))
    assert (ends.tolist(), known.tolist()) == ([4, 5, 4, 4, 4], [2, 1])
    assert bytes(joined_bases(DATA, ints(0, 3), ints(3, 2), ids(0, 1, 2), ints(0, 3, 4, 8))) == b"ACGTNNTT"
    text = fasta_text(pa.array(["", ">b\n"]), DATA, ints([0, 2, 1, 3], [2, 3, 0, 9]), 2)
    assert bytes(text) == b"A\nC\n>b\nGT\nT"


def test_stretches_of_any_size_at_any_place():
    rng = random.Random(0)
    for _ in range(300 * ROUNDS):
        text = "".join(rng.choices("ACGTacgtNRYKM-", k=rng.choice([0, 5, 40, 200])))
        spans = [sorted(rng.choices(range(len(text) + 1), k=2)) for _ in range(rng.randrange(8))]
        stretches = [(rng.choice([start] * 5 + [-1]), end - start, rng.random() < 0.5) for start, end in spans]
        forward = ["N" * size if start < 0 else text[start : start + size] for start, size, _ in stretches]
        starts, sizes, reverse = np.array(stretches, np.int64).reshape(-1, 3).T
        joined = joined_stretches(np.frombuffer(text.encode(), np.uint8), starts, sizes, reverse.astype(bool))
        assert bytes(joined).decode() == "".join(
            bases[::-1].translate(COMPLEMENT) if turned else bases
            for bases, turned in zip(forward, reverse, strict=True)
        )


@pytest.mark.parametrize(
    "call",
    [
        lambda: step_ends(ints(1), ids(0, 0), None, ints(0, 3, 2)),
        lambda: step_ends(ints(1), ids(0, 0), ints(0), ints(0, 2)),
        lambda: step_ends(ints(1), ids(), None, ints()),
        lambda: joined_bases(DATA, ints(3), ints(3), ids(0), ints(0, 3)),
        lambda: joined_bases(DATA, ints(-1), ints(3), ids(1), ints(0, 3)),
        lambda: joined_bases(DATA, ints(0), ints(3), ids(0, 0), ints(0, 99, 3)),
        lambda: fasta_text(pa.array([">a\n"]), DATA, ints([3, 3, 0, 3]), 60),
        lambda: count_visits(ints(0), ids([0, 0, 0, -1]), ids(0), ints(0, 2), ids([0, 0, 0])),
        lambda: first_visits(ids(-1), ids(0), ints(0, 1), ids([0, 0])),
    ],
)
def test_arrays_that_do_not_fit_each_other_are_refused(call):
    with pytest.raises(ValueError, match=r"step|stretch|run"):
        call()
