import random

import numpy as np
import pytest

from gfarrow.graph.cycles import nesting


def by_definition(count, pairs):
    below = [{inner for outer, inner in pairs if outer == node} for node in range(count)]
    for _ in range(count):
        below = [nodes.union(*(below[node] for node in nodes)) for nodes in below]
    cycle = [min((other for other in below[node] if node in below[other]), default=-1) for node in range(count)]

    def level(node):
        if any(cycle[other] >= 0 for other in below[node]):
            return -1
        return max((level(inner) + 1 for outer, inner in pairs if outer == node), default=0)

    return [level(node) for node in range(count)], cycle


def test_levels_and_cycles_are_those_of_the_definition():
    rng = random.Random(1)
    for _ in range(1000):
        count = rng.randrange(9)
        pairs = [(rng.randrange(count), rng.randrange(count)) for _ in range(rng.randint(0, 2 * count))]
        found = nesting(count, [outer for outer, _ in pairs], [inner for _, inner in pairs])
        assert (found.level.tolist(), found.cycle.tolist()) == by_definition(count, pairs), pairs


def test_depth_has_no_limit():
    nodes = np.arange(300_000)
    assert np.array_equal(nesting(len(nodes), nodes[:-1], nodes[1:]).level, nodes[::-1])
    assert not nesting(len(nodes), nodes, np.roll(nodes, 1)).cycle.any()


@pytest.mark.parametrize(("outer", "inner"), [([0], [2]), ([2], [0]), ([0], [-1]), ([0], [])])
def test_a_pair_outside_the_nodes_is_refused(outer, inner):
    with pytest.raises(ValueError, match="not pairs of nodes"):
        nesting(2, outer, inner)
