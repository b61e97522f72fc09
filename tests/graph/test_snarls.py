import random
from itertools import combinations

import numpy as np

from gfarrow.graph.adjacency import component_roots
from gfarrow.graph.cuts import cut_classes
from gfarrow.graph.snarls import crossings, junctions_of
from tests.support import ROUNDS
from tests.support.reference_variants import between, is_cut_off, random_links, turned


def test_classes_are_the_bridges_and_the_pairs_that_cut():
    for seed in range(100 * ROUNDS):
        rng = np.random.default_rng(seed)
        nodes = int(rng.integers(1, 8))
        ones, others = rng.integers(nodes, size=(2, rng.integers(11)), dtype=np.int32)
        edges = range(len(ones))
        components = {
            cut: len(set(component_roots(nodes, [(np.delete(ones, list(cut)), np.delete(others, list(cut)))])))
            for size in range(3)
            for cut in combinations(edges, size)
        }
        classes = cut_classes(nodes, ones, others)
        assert [classes[edge] == 0 for edge in edges] == [components[edge,] > components[()] for edge in edges]
        for one, other in combinations(np.flatnonzero(classes), 2):
            assert (classes[one] == classes[other]) == (components[one, other] > components[()])


def test_a_random_walk_crosses_only_snarls_that_are_minimal():
    total = 0
    for seed in range(150 * ROUNDS):
        rng = random.Random(seed)
        count, links = random_links(rng)
        walk = list(rng.choice(links))
        for _ in range(rng.randrange(20)):
            if heads := [head for link in links for tail, head in (link, turned(link)) if tail == walk[-1]]:
                walk.append(rng.choice(heads))
        junctions = junctions_of(count, [np.array(links, np.int32).T.copy()])
        steps = np.array(walk, np.int32)
        _, entries, exits = crossings(junctions, steps, np.zeros(len(walk), np.int64), np.ones(count, np.bool_))
        assert (entries[1:] >= exits[:-1]).all()
        for entry, exit in zip(steps[entries], steps[exits], strict=True):
            assert is_cut_off(links, entry, exit), seed
            inside = (end for end in between(links, entry, exit) if end >> 1 not in (entry >> 1, exit >> 1))
            assert not any(is_cut_off(links, entry, end) and is_cut_off(links, end, exit) for end in inside), seed
        total += len(entries)
    assert total > 100
