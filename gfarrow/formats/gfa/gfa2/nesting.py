"""Which groups contain which: an order to expand them in, and the groups that cannot be expanded."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from gfarrow.core.arrays import Ints, Mask, offsets_of, ranges

MAX_DEPTH = 1_000
MAX_NESTED_ITEMS = 50_000_000
"""In all the paths that hold a path or lie in one, once expanded."""


class Nesting:
    """Group `outer[i]` lists group `inner[i]`. Groups are numbered by `group_id`."""

    def __init__(self, ordered: Mask, n_items: Ints, outer: Ints, inner: Ints) -> None:
        count = len(ordered)
        self.depth = np.full(count, -1, np.int64)
        """0 for a group that lists no other; -1 if it reaches a cycle, or lies above the limit."""
        self.broken = np.zeros(count, np.bool_)
        """The paths that have no expansion, since they reach a cycle or a set."""
        self.broken[outer[~ordered[inner]]] = True
        sizes = (n_items - np.bincount(outer, minlength=count)).astype(np.float64)  # they may pass 64 bits
        waiting = np.bincount(outer, minlength=count)
        by_inner, offsets = np.argsort(inner), offsets_of(np.bincount(inner, minlength=count))
        ready = np.flatnonzero(waiting == 0)
        for depth in range(MAX_DEPTH + 1):
            if not len(ready):
                break
            self.depth[ready] = depth
            uses = by_inner[ranges(offsets[ready], offsets[ready + 1] - offsets[ready])]
            np.add.at(sizes, outer[uses], np.minimum(sizes[inner[uses]], MAX_NESTED_ITEMS))
            np.subtract.at(waiting, outer[uses], 1)
            self.broken[outer[uses[self.broken[inner[uses]]]]] = True
            ready = np.unique(outer[uses][waiting[outer[uses]] == 0])

        stuck = self.depth < 0
        self.broken = ordered & (self.broken | stuck)
        self.cycles = _cycles(outer[stuck[inner]].tolist(), inner[stuck[inner]].tolist())
        """The first group of each cycle, and the group that it lists there."""

        used = ordered[outer] & ~self.broken[outer]
        self.nested = np.zeros(count, np.bool_)
        """The paths that hold a path or lie in one."""
        self.nested[outer[used]] = self.nested[inner[used]] = True
        self.sizes = np.where(self.nested, sizes, 0).astype(np.int64)
        """Their items, once expanded."""
        self.excess = {
            int(group): f"has more than {MAX_DEPTH:,} levels of groups inside it, which is the limit" for group in ready
        }
        """The groups at which a limit is passed, and how."""
        if len(over := np.flatnonzero(np.cumsum(self.sizes, dtype=np.float64) > MAX_NESTED_ITEMS)):
            limit = f"{MAX_NESTED_ITEMS:,} items, which is the limit"
            self.excess[int(over[0])] = f"takes the expansion of nested paths past {limit}"


def _cycles(outer: list[int], inner: list[int]) -> dict[int, int]:
    """Kosaraju's strongly connected components. Only a file with a cycle, or past the limit, has any pairs here."""
    down, up = defaultdict[int, list[int]](list), defaultdict[int, list[int]](list)
    for one, other in zip(outer, inner, strict=True):
        down[one].append(other)
        up[other].append(one)
    seen: set[int] = set()
    finished = [group for start in outer for group in _post_order(start, down, seen)]
    seen, found = set(), {}
    for start in reversed(finished):
        if component := set(_post_order(start, up, seen)):
            first = min(component)
            if within := [group for group in down[first] if group in component]:
                found[first] = within[0]
    return found


def _post_order(start: int, neighbours: dict[int, list[int]], seen: set[int]) -> Iterator[int]:
    stack = [] if start in seen else [(start, iter(neighbours[start]))]
    seen.add(start)
    while stack:
        following = next((group for group in stack[-1][1] if group not in seen), None)
        if following is None:
            yield stack.pop()[0]
        else:
            seen.add(following)
            stack.append((following, iter(neighbours[following])))
