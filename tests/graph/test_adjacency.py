"""Positions, adjacency and step batches against dicts and sets."""

import random
from itertools import pairwise, product

import numpy as np
import pyarrow as pa
import pytest

from gfarrow.core.arrays import offsets_of
from gfarrow.core.relation import Relation
from gfarrow.graph.adjacency import Adjacency, component_roots
from gfarrow.graph.handles import Positions
from gfarrow.graph.steps import STORED_STEPS, step_batches
from tests.support import ROUNDS

seeds = pytest.mark.parametrize("seed", range(10 * ROUNDS))


def ids(values):
    return np.array(values, np.int32)


@seeds
def test_positions_count_distinct_ids_in_order(seed):
    rng = random.Random(seed)
    pool = [*range(-5, 20), *([2**31 - 1, -(2**31), 10**6] if seed % 2 else [])]
    given = rng.choices(pool, k=seed % 10 * 4)
    distinct, index = list(dict.fromkeys(given)), Positions(ids(given))
    asked = [*pool, 2**31 - 1, -(2**31), 999]
    expected = [distinct.index(value) if value in distinct else -1 for value in asked]
    assert index.positions(ids(asked)).tolist() == expected
    assert index.handles(ids(asked), np.ones(len(asked), bool)).tolist() == [2 * at + 1 for at in expected]
    assert (index.ids.tolist(), index.rows.tolist()) == (distinct, [given.index(value) for value in distinct])


@seeds
def test_the_first_link_wins_and_a_complement_loses(seed):
    rng = random.Random(seed)
    count = seed % 10
    handles = range(-2, 2 * count + 2)
    links = [(rng.choice(handles), rng.choice(handles)) for _ in range(rng.choice((0, 20, 1500)))]
    expected = {}
    for complement, (row, (tail, head)) in product((0, 1), enumerate(links)):
        if min(tail, head) >= 0 and max(tail, head) < 2 * count:
            expected.setdefault((head ^ 1, tail ^ 1) if complement else (tail, head), 2 * row + complement)
    graph = Adjacency(count, ids([tail for tail, _ in links]), ids([head for _, head in links]))
    pairs = list(product(handles, handles))
    assert graph.between(*map(ids, zip(*pairs, strict=True))).tolist() == [expected.get(pair, -1) for pair in pairs]


@seeds
def test_neighbourhoods_and_components(seed):
    rng = random.Random(seed)
    links = [(rng.randrange(-2, 60), rng.randrange(60)) for _ in range(30)]
    tails, heads = map(ids, zip(*links, strict=True))
    joined = [{tail >> 1, head >> 1} for tail, head in links if tail >= 0]

    def reach(start, radius):
        found = {start}
        for _ in range(radius):
            found = found.union(*(ends for ends in joined if ends & found))
        return sorted(found)

    graph = Adjacency(30, tails, heads)
    for start, radius in product(range(30), (0, 1, 3)):
        assert np.flatnonzero(graph.within(np.arange(30) == start, radius)).tolist() == reach(start, radius)
    batches = [(tails[rows] >> 1, heads[rows] >> 1) for rows in (slice(7), slice(7, None))]
    assert component_roots(30, batches).tolist() == [reach(start, 30)[0] for start in range(30)]


@pytest.mark.parametrize("size", [1, 2, 3, 100])
def test_step_batches_know_their_paths(size):
    paths = [[], [4, 3, 0], [], [], [1], [2, 2, 5, 4], []]
    handles = np.concatenate(paths).astype(np.int32)
    steps = Relation.of(pa.table([handles >> 1, handles % 2 == 1, handles < 0], schema=STORED_STEPS))
    index, found = Positions(ids([0, 1, 2])), []
    for batch in step_batches(steps, offsets_of(np.array([len(path) for path in paths])), size):
        found += zip(batch.path_of_steps(), batch.step_numbers(), *batch.pairs(index), strict=True)
    assert found == [(n, at, *pair) for n, path in enumerate(paths) for at, pair in enumerate(pairwise([-1, *path]))]
