"""Places the nodes of a connected graph in the plane, so that each edge is about as long as it asks to be.

rustworkx's spring layout does it. Left to itself it would knot a long chain, and take quadratic time. So it starts from
a projection of the graph's distances, which has the overall shape right, and then works on one patch at a time.
"""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
import rustworkx
from numpy.typing import NDArray

from gfarrow.core.arrays import Ints

Floats: TypeAlias = NDArray[np.float64]

_PIVOTS = 12
_STRETCH = 1.15
# Below this ratio of its two directions a projection is flattened: the second is mostly noise, and would leave kinks.
_THIN = 0.12
_SMOOTHINGS = 8
# A graph of up to this many nodes is first untangled as a whole, for as many iterations as the pairs of nodes allow.
_WHOLE, _PAIRS, _ITERATIONS = 900, 12_000_000, (12, 200)
_WHOLE_STEP = 1.5
_PATCH, _PATCH_ITERATIONS = 64, 16
# For each round over the patches: its first step, in edge lengths, and where it cuts, so that no seam stays.
_ROUNDS = ((0.6, 0.5), (0.4, 0.38), (0.2, 0.58))


def positions(segments: Ints, edges: Ints, lengths: Floats, share: float) -> Floats:
    """x and y of each node, with the longest direction along x. The result never varies.

    `segments` says which one each node is part of, and `edges` has two columns. `share` is how much of its drawing
    this graph is, and so of the time.
    """
    count, degrees = len(segments), np.bincount(edges.ravel())
    if len(edges) < count and degrees.max() <= 2:  # no branch and no cycle
        along = _distances(_graph(count, edges, lengths), int(degrees.argmin()))
        return np.column_stack([along, np.zeros(count)])
    rng = np.random.default_rng(0)
    points, nodes = _smoothed(_projection(count, edges, lengths), edges), np.arange(count)
    # The sides of a bubble start in one place. Shifted node by node, they would part in a twist.
    shifts = rng.normal(0, 0.3, points.shape)[np.unique(segments, return_inverse=True)[1]]
    points += shifts + rng.normal(0, 0.02, points.shape)
    if count <= _WHOLE:
        iterations = int(np.clip(share * _PAIRS / count**2, *_ITERATIONS))
        _relax(points, nodes, edges, lengths, _WHOLE_STEP, iterations, spacing=0.85)
        points *= lengths.sum() / _spans(points, edges).sum()
    for step, cut in _ROUNDS:
        for patch in _patches(points, nodes, cut):
            _relax(points, patch, edges, lengths, step, _PATCH_ITERATIONS, spacing=1.15)
    points *= lengths.sum() / _spans(points, edges).sum()
    return _principal(points - points.mean(axis=0))


def _smoothed(points: Floats, edges: Ints) -> Floats:
    """Each node drawn towards its neighbours, since a projection zigzags at every bubble."""
    tails, heads = edges.ravel(), edges[:, ::-1].ravel()
    for _ in range(_SMOOTHINGS):
        sums = np.column_stack([np.bincount(tails, axis[heads]) for axis in points.T])
        points = (points + sums) / (1 + np.bincount(tails))[:, None]
    return points


def _projection(count: int, edges: Ints, lengths: Floats) -> Floats:
    """Pivot MDS (Brandes and Pich, 2006): the two main directions of the distances to a few far-apart nodes."""
    graph = _graph(count, edges, lengths)
    distances, nearest = np.zeros((count, min(_PIVOTS, count))), np.full(count, np.inf)
    for column in distances.T:
        column[:] = _distances(graph, int(nearest.argmax()))
        nearest = np.minimum(nearest, column)
    squares = distances**2
    squares -= squares.mean(axis=0)
    points = _principal(squares - squares.mean(axis=1, keepdims=True))
    spread = np.sqrt(np.maximum(points.std(axis=0), 1e-9))
    points /= spread  # the squares exaggerate the first direction
    points[:, 1] *= min(spread[1] / spread[0] / _THIN, 1)
    apart = np.linalg.norm(points[:, None] - points[distances.argmin(axis=0)], axis=2)
    # Too large rather than too small: springs pull a loose chain straight, and crumple a cramped one.
    return points * float(_STRETCH * distances.sum() / apart.sum())


def _distances(graph: "rustworkx.PyGraph[None, float]", start: int) -> Floats:
    reached, distances = rustworkx.graph_dijkstra_shortest_path_lengths(graph, start, float), np.zeros(len(graph))
    distances[list(reached.keys())] = list(reached.values())
    return distances


def _spans(points: Floats, edges: Ints) -> Floats:
    spans: Floats = np.hypot(*(points[edges[:, 0]] - points[edges[:, 1]]).T)
    return spans


def _principal(points: Floats) -> Floats:
    """Centred points along their two main directions, signed so that the first point is at the upper left."""
    projected: Floats = points @ np.linalg.eigh(points.T @ points)[1][:, :-3:-1]
    return projected * np.where(projected[0] > 0, -1, 1)


def _patches(points: Floats, nodes: Ints, cut: float) -> Iterator[Ints]:
    """Groups of nodes that lie together. Each split gives the share `cut` to one side."""
    if len(nodes) <= _PATCH:
        yield nodes
        return
    some = points[nodes]
    order = np.argsort(some[:, np.ptp(some, axis=0).argmax()], kind="stable")
    for part in np.split(nodes[order], [int(len(nodes) * cut)]):
        yield from _patches(points, part, cut)


def _relax(
    points: Floats, patch: Ints, edges: Ints, lengths: Floats, step: float, iterations: int, *, spacing: float
) -> None:
    """Moves a patch, while its neighbours hold still. A larger `spacing` opens bubbles, but buckles chains."""
    inside = np.zeros(len(points), bool)
    inside[patch] = True
    touching = inside[edges[:, 0]] | inside[edges[:, 1]]
    nodes, local = np.unique(edges[touching], return_inverse=True)
    scale = 0.1 / step  # rustworkx's first step is always 0.1
    start = (points[nodes] - (centre := points[nodes].mean(axis=0))) * scale
    moved = rustworkx.spring_layout(
        _graph(len(nodes), local.reshape(-1, 2), lengths[touching] ** -3),
        pos=dict(enumerate(start.tolist())),
        fixed=set(np.flatnonzero(~inside[nodes]).tolist()),
        k=spacing * scale,
        adaptive_cooling=False,
        num_iter=iterations,
        weight_fn=float,
        # This counts only if no node is fixed. The stubs say int, though any number serves.
        scale=float(np.abs(start).max()),  # type: ignore[arg-type]
        seed=0,
    )
    points[nodes[list(moved.keys())]] = np.array(list(moved.values())) / scale + centre


def _graph(count: int, edges: Ints, weights: Floats) -> "rustworkx.PyGraph[None, float]":
    graph: rustworkx.PyGraph[None, float] = rustworkx.PyGraph()
    graph.add_nodes_from([None] * count)
    graph.add_edges_from(list(zip(edges[:, 0].tolist(), edges[:, 1].tolist(), weights.tolist(), strict=True)))
    return graph
