"""Assemblies of assemblies, as a directed graph. Reads are no part of it, so it is small."""

from collections import defaultdict
from typing import NamedTuple

import pyarrow as pa


class Nesting(NamedTuple):
    depths: dict[int, int]
    """The longest way down from each node; arbitrary if there are cycles."""
    cycles: list[list[int]]
    """The sets of nodes that can all reach each other, and themselves."""


def nesting(edges: pa.Table) -> Nesting:
    """From two columns, parents and children. This is Kosaraju's algorithm, without recursion."""
    children, parents = defaultdict(list), defaultdict(list)
    for parent, child in zip(edges[0].to_pylist(), edges[1].to_pylist(), strict=True):
        children[parent].append(child)
        parents[child].append(parent)
    depths: dict[int, int] = {}
    seen: set[int] = set()
    for root in list(children):
        for node in _finished(root, children, seen):
            depths[node] = max((depths.get(child, 0) + 1 for child in children[node]), default=0)
    seen.clear()
    groups = (_finished(node, parents, seen) for node in reversed(depths))
    return Nesting(depths, [group for group in groups if len(group) > 1 or (group and group[0] in children[group[0]])])


def _finished(root: int, neighbours: dict[int, list[int]], seen: set[int]) -> list[int]:
    """The nodes that `root` leads to and that are not yet seen, each after those that it leads to."""
    order, stack = [], [(root, False)]
    while stack:
        node, done = stack.pop()
        if done:
            order.append(node)
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            stack += [(other, False) for other in neighbours[node]]
    return order
