"""The drawing of a graph: which components fit, and the points that each segment runs through."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, numpy, offsets_of
from gfarrow.core.text import printable
from gfarrow.engine.catalog import Catalog
from gfarrow.reporting import queries
from gfarrow.reporting.arranging import folded, packed
from gfarrow.reporting.placing import Floats, positions

LINKS_PER_SEGMENT = 4
# Lengths on the sheet, where the nodes along a segment are about 1 apart.
_LINK, _SHORTEST, _LEAST_TOTAL = 0.6, 0.6, 120
# A segment that is linked to itself needs this many edges to bend into a ring.
_RING = 6
_GRID = 10


def drawing(catalog: Catalog, most: int, charts: Collection[str]) -> dict[str, Any]:
    """At most `most` segments. The `charts` that the file has say what there is to colour them by.

    The points of all segments are in `x` and `y`, each as its difference from the one before; `points` says how many
    each segment has. `links` has two ends for each link: 2n is the start of the nth segment, and 2n + 1 its end.
    """
    rows = _fitting_components(catalog, most)
    chosen = {row["component"]: row["place"] for row in rows}
    limits = {"most": most, "most_links": most * LINKS_PER_SEGMENT, "components": len(chosen)}
    if not chosen:
        return limits
    segments = queries.table(catalog, "drawing/segments", {"components": list(chosen)})
    ids = numpy(segments["segment_id"])
    links = queries.table(catalog, "drawing/links", {"segments": ids.tolist()})
    ends = np.column_stack([numpy(column) for column in links.columns])
    order = np.argsort(ids)
    ends = 2 * order[np.searchsorted(ids[order], ends >> 1)] + (ends & 1)
    places = np.array([chosen[component] for component in segments["component"].to_pylist()])
    counts, points = _layout(numpy(segments["length"].fill_null(0)).clip(0).astype(float), places, ends)
    x, y = np.diff(np.rint(points * _GRID).astype(np.int64), axis=0, prepend=0).T
    return {
        **limits,
        "all_components": rows[0]["all_components"],
        "all_bases": rows[0]["all_bases"],
        "has_largest": 1 in chosen.values(),
        "names": [printable(name) for name in segments["name"].to_pylist()],
        "lengths": segments["length"].to_pylist(),
        **_colouring(catalog, segments, charts),
        "points": counts.tolist(),
        "x": x.tolist(),
        "y": y.tolist(),
        "links": ends.ravel().tolist(),
    }


def _fitting_components(catalog: Catalog, most: int) -> list[dict[str, Any]]:
    """The largest first. One that does not fit in what is left gives way to smaller ones."""
    room = {"segments": most, "links": most * LINKS_PER_SEGMENT}
    chosen = []
    for row in queries.table(catalog, "drawing/components", room).to_pylist():
        if all(row[key] <= left for key, left in room.items()):
            chosen.append(row)
            room = {key: left - row[key] for key, left in room.items()}
    return chosen


def _colouring(catalog: Catalog, segments: pa.Table, charts: Collection[str]) -> dict[str, Any]:
    measure = next((name for name in ("covered", "coverage", "depth") if name in charts), None)
    if measure is None:
        return {}
    ids = segments["segment_id"].to_pylist()
    rows = queries.table(catalog, f"drawing/{measure}", {"segments": ids}).to_pydict()
    values = {id: round(value, 2) for id, value in zip(rows["segment_id"], rows["value"], strict=True)}
    return {"measure": measure, "values": [values.get(id) for id in ids]}


def _layout(bases: Floats, places: Ints, ends: Ints) -> tuple[Ints, Floats]:
    """How many points each segment has, and all of them. A segment is a chain of nodes, so that it can bend."""
    lengths = np.maximum(bases * (max(len(bases), _LEAST_TOTAL) / max(bases.sum(), 1)), _SHORTEST)
    parts = np.maximum(np.rint(lengths), 1).astype(np.int64)
    rings = ends[ends[:, 0] ^ ends[:, 1] == 1, 0] >> 1
    parts[rings] = np.maximum(parts[rings], _RING)
    offsets = offsets_of(parts + 1)
    tails = np.delete(np.arange(offsets[-1]), offsets[1:] - 1)
    joins = np.column_stack([offsets[:-1], offsets[1:] - 1]).ravel()[ends[ends[:, 0] != ends[:, 1]]]
    edges = np.concatenate([np.column_stack([tails, tails + 1]), joins])
    spans = np.concatenate([np.repeat(np.maximum(lengths / parts, _SHORTEST), parts), np.full(len(joins), _LINK)])

    owners = np.repeat(np.arange(len(parts)), parts + 1)
    node_places = places[owners]
    components, drawings = _groups(node_places), []
    for nodes, own in zip(components, _groups(node_places[edges[:, 0]]), strict=True):
        local = np.searchsorted(nodes, edges[own])
        drawings.append(folded(positions(owners[nodes], local, spans[own], len(nodes) / len(owners))))
    points = np.empty((offsets[-1], 2))
    points[np.concatenate(components)] = np.concatenate(packed(drawings))
    return parts + 1, points


def _groups(keys: Ints) -> list[Ints]:
    """[7, 2, 7] -> [1], [0, 2]."""
    order = np.argsort(keys, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1)
