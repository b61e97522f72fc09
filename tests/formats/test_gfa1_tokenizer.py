"""The tokenizer against the plain reference parser."""

import random

import numpy as np
import pytest

import gfarrow
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.spans import Spans
from gfarrow.scan.steps import COMMAS, MARKS, step_lists
from tests.support import ROUNDS, mutated, read_with, reference_gfa1, stored, with_lf, written
from tests.support.random_gfa1 import random_gfa1


def assert_matches_reference(dataset, data):
    tables = stored(dataset)
    assert {name: tables[name] for name in reference_gfa1.TABLES} == reference_gfa1.parse(with_lf(data)), data


@pytest.mark.parametrize("seed", range(25 * ROUNDS))
def test_threads_and_block_size_never_change_the_tables(seed, file):
    rng = random.Random(seed)
    data = random_gfa1(rng)
    path = file(data)
    whole = read_with(path, threads=1)
    assert_matches_reference(whole, data)
    assert stored(whole)["_verbatim"] == []
    assert written(whole) == data
    for block_size in (rng.randint(1, 7), rng.randint(8, 300)):
        cut = read_with(path, block_size=block_size, threads=rng.randint(1, 4))
        assert stored(cut) == stored(whole)
        assert cut._contents.facts == whole._contents.facts
        assert written(cut) == data


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
def test_damaged_files_match_the_reference_and_are_written_again(seed, file):
    rng = random.Random(seed)
    loaded = 0
    for _ in range(25):
        data = mutated(mutated(random_gfa1(rng, 8), rng), rng)
        try:
            dataset = read_with(file(data), block_size=rng.choice([50, 1 << 16]), format="gfa1")
        except gfarrow.GfarrowError:
            continue
        loaded += 1
        assert_matches_reference(dataset, data)
        assert written(dataset) == with_lf(data)
    assert loaded > 15


def long_list(rng, marks):
    """Mostly ids of one width, as in a sorted graph, with a few surprises."""
    low = 10 ** rng.randrange(10) - rng.choice([0, 0, 700])
    names = [str(max(low, 0) + n % rng.choice([9, 5000])) for n in range(3000)]
    steps = [rng.choice("><") + name if marks else name + rng.choice("+-") + "," for name in names]
    for _ in range(rng.choice([0, 1, 3])):
        at = rng.randrange(1, len(steps) - 1)
        step = steps[at]
        digit = int(marks)
        steps[at] = rng.choice(
            [
                step.replace(",", ";"),
                step[:digit] + "0" + step[digit + 1 :],
                step[:digit] + rng.choice("x/:,") + step[digit + 1 :],
                ">" if marks else rng.choice([",", ";", "+,", ",;"]),
            ]
        )
    return "".join(steps).rstrip(",")


@pytest.mark.parametrize("marks", [False, True])
@pytest.mark.parametrize("seed", range(30 * ROUNDS))
def test_long_lists_may_be_cut_anywhere(seed, marks):
    rng = random.Random(seed)
    text = long_list(rng, marks)
    if rng.random() < 0.3:
        text = "".join(rng.choices("ab1+-,;><", k=400)).join((">a", "z+"))
    expected = (reference_gfa1.marked_steps if marks else reference_gfa1.signed_steps)(text)
    block = Block.of(text.encode() + b"\n")
    for size in (1 << 20, rng.randint(200, 900), rng.randint(1, 9) if len(text) < 500 else 100):
        found = step_lists(
            Spans(block, np.array([PAD]), np.array([PAD + len(text)])), MARKS if marks else COMMAS, batch_steps=size
        )
        steps = [row for batch in found.batches for row in batch.to_pylist()]
        named = [
            {"name": row.get("_name") or str(row["segment_id"]), "reverse": row["reverse"], "jump": row["jump"]}
            for row in steps
        ]
        assert named == expected
        assert found.counts.tolist() == [len(expected)]
        shortest = sum(len(step["name"]) + (1 if marks else 2) for step in expected) - (not marks)
        assert found.gappy.tolist() == [len(text) > shortest]


@pytest.mark.parametrize("late", ["", "S\tb\tC\n"])
def test_a_segment_may_come_long_after_the_others(late, file):
    text = "S\ta\tA\n" + "L\ta\t+\tb\t+\t0M\n" * 100 + late
    tables = stored(read_with(file(text.encode()), block_size=64, threads=2))
    assert {(link["from_id"], link["to_id"]) for link in tables["links"]} == {(-1, -2)}
    assert [row["name"] for row in tables["_undefined_names"]] == ([] if late else ["b"])
