import random

import numpy as np
import pytest

from gfarrow.graph.adjacency import Adjacency
from gfarrow.graph.superbubbles import superbubbles
from tests.support import ROUNDS, reference_variants


def found(count, links):
    tails, heads = np.array(links, np.int32).reshape(-1, 2).T.copy()
    return superbubbles(Adjacency(count, tails, heads), np.ones(count, np.int64))


def test_random_graphs_have_the_superbubbles_of_the_definition():
    total = 0
    for seed in range(300 * ROUNDS):
        count, links = reference_variants.random_links(random.Random(seed))
        sources, sinks, _, _, segments, _, _ = found(count, links)
        expected = [(*ends, len(inside)) for ends, inside in reference_variants.superbubbles(links).items()]
        assert sorted(zip(sources, sinks, segments, strict=True)) == sorted(expected), seed
        total += len(expected)
    assert total > 300


def test_a_million_nested_bubbles():
    depth = 1_000_000
    outer = np.arange(depth) * 2
    sinks = 4 * depth - outer
    links = np.concatenate([np.column_stack(ends) for ends in [(outer, outer + 2), (sinks - 2, sinks), (outer, sinks)]])
    sources, _, parents, levels, segments, shortest, longest = found(2 * depth + 1, links)
    assert len(sources) == 2 * depth and (parents < 0).sum() == 2
    assert (segments == 2 * (depth - levels) - 1).all() and (longest == segments).all() and not shortest.any()


@pytest.mark.parametrize("first", range(6))
def test_a_circle_of_bubbles_is_found_from_any_segment(first):
    links = [(0, 1), (0, 2), (1, 3), (2, 3), (3, 4), (3, 5), (4, 5), (4, 0), (5, 0)]
    sources, *_ = found(6, [[2 * ((segment + first) % 6) for segment in link] for link in links])
    assert sorted(sources[sources % 2 == 0] // 2) == sorted([first, (3 + first) % 6])
