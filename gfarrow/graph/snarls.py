"""The outermost snarls along a reference.

Merge the segment ends that links join into junctions, and the segments are the edges of an undirected graph. A snarl
lies between two bridges of it, or between two edges that cut it together. Those segments are its boundaries.

    1 --+-- 2 --+-- 4 --+-- 5 --+-- 6        bridges 1, 4, 6; snarls 1..4 and 4..6
        `-- 3 --'       `-------'
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from gfarrow.core.arrays import Ids, Ints, Mask, Words
from gfarrow.graph.adjacency import component_roots
from gfarrow.graph.cuts import cut_classes


class Crossings(NamedTuple):
    boundaries: Mask
    """For each position."""
    entries: Ints
    """For each time that the reference crosses a snarl, the step on the boundary before it."""
    exits: Ints


def junctions_of(segments: int, links: Iterable[tuple[Ids, Ids]]) -> Ids:
    """For each handle, the junction at which it ends. `links` are batches of tails and heads."""
    return component_roots(2 * segments, ((tails, heads ^ 1) for tails, heads in links))


def crossings(junctions: Ids, handles: Ids, walks: Ints, eligible: Mask) -> Crossings:
    """`handles` are the reference's steps, and `walks` numbers the unbroken walk that each is of.

    Only `eligible` positions become boundaries. Snarls that can hold no segment are left out.
    """
    ones, others, positions = junctions[::2].copy(), junctions[1::2].copy(), handles >> 1
    classes = cut_classes(len(junctions), ones, others)
    step_classes, usable = classes[positions], eligible[positions]
    boundaries = np.zeros(len(ones), np.bool_)

    # A bridge that a walk crosses and crosses back leads to a side branch, which is part of a snarl.
    bridges = usable & (step_classes == 0)
    visits, counts = np.unique(walks[bridges] * len(ones) + positions[bridges], return_counts=True)
    boundaries[visits[counts % 2 == 1] % max(len(ones), 1)] = True
    entries, exits = _consecutive(boundaries, handles, walks, step_classes)

    # What is left is a circle, or the part of a snarl in which a walk begins or ends.
    stretches = _outer_stretches(boundaries[positions], walks)
    if (left := usable & (stretches >= 0)).any():
        blocks = component_roots(len(junctions), [(ones[classes != 0], others[classes != 0])])
        crossed = np.zeros(len(junctions), np.bool_)
        crossed[blocks[junctions[handles[entries]]]] = True
        steps = np.flatnonzero(left & ~crossed[blocks[junctions[handles]]])
        boundaries[_outermost_chains(positions[steps], stretches[steps], step_classes[steps])] = True
        entries, exits = _consecutive(boundaries, handles, walks, step_classes)

    has_room = (np.bincount(junctions)[junctions[handles[entries]]] > 2) | (exits > entries + 1)
    return Crossings(boundaries, entries[has_room], exits[has_room])


def _consecutive(boundaries: Mask, handles: Ids, walks: Ints, classes: Words) -> tuple[Ints, Ints]:
    """The steps on one boundary and on the next, where the two enclose a snarl."""
    steps = np.flatnonzero(boundaries[handles >> 1])
    one, other = steps[:-1], steps[1:]
    paired = (walks[one] == walks[other]) & (classes[one] == classes[other]) & (handles[one] != handles[other] ^ 1)
    return one[paired], other[paired]


def _outer_stretches(marked: Mask, walks: Ints) -> Ints:
    """Numbers the steps before each walk's first mark and after its last. Marks .x.x.. -> [0, -1, -1, -1, 1, 1]."""
    started = np.maximum.accumulate(np.where(marked, walks, -1)) == walks
    unfinished = np.minimum.accumulate(np.where(marked, walks, len(walks))[::-1])[::-1] == walks
    return np.where(started & unfinished, -1, 2 * walks + started)


def _outermost_chains(positions: Ids, stretches: Ints, classes: Words) -> Ids:
    """The positions of each chain that does not begin within another. A chain is two or more segments of one class in
    one stretch. Classes a b c b a d e d -> those of a and d."""
    if not len(positions):
        return positions
    order = np.lexsort((classes, stretches))
    opens = np.append(True, (np.diff(classes[order]) != 0) | (np.diff(stretches[order]) != 0))
    starts, ordered = np.flatnonzero(opens), positions[order]
    firsts, lasts = order[starts], np.maximum.reduceat(order, starts)
    chains = np.flatnonzero(np.minimum.reduceat(ordered, starts) < np.maximum.reduceat(ordered, starts))
    chains = chains[np.argsort(firsts[chains])]
    outermost = np.zeros(len(starts), np.bool_)
    outermost[chains] = firsts[chains] > np.maximum.accumulate(np.append(-1, lasts[chains]))[:-1]
    chosen: Ids = ordered[outermost[np.cumsum(opens) - 1]]
    return chosen
