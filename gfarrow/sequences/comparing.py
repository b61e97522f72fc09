"""What the rules need to know of the bases themselves."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Bytes, Ints, arrow, numpy
from gfarrow.sequences.bases import Bases, n_edges
from gfarrow.sequences.building import built, has_bases, is_reversed

FLANK = 30
_LOWER, _N = 0x20, ord("n")
_JOINTS_AT_ONCE = 1 << 15


def n_runs(bases: Bases, count: int) -> pa.Table:
    """The runs of Ns in the first `count` sequences, from 1 and inclusive."""
    edges = n_edges(bases.store.data[: bases.store.offsets[count]])
    # A run that passes from one sequence into the next ends there, and starts again.
    inside = bases.store.offsets[np.searchsorted(edges, bases.store.offsets, "right") % 2 == 1]
    starts, stops = np.sort(np.concatenate([edges, inside, inside])).reshape(-1, 2).T
    starts, stops = starts[filled := stops > starts], stops[filled]
    rows = np.searchsorted(bases.store.offsets, starts, "right") - 1
    origins = bases.store.offsets[rows]
    return pa.table(
        {"component_id": bases.names.take(arrow(rows)), "run_beg": starts - origins + 1, "run_end": stops - origins}
    )


def switch_points(rows: pa.Table, bases: Bases) -> pa.Table:
    """For components that meet: how many bases of their unused flanks were compared with the other's, and differ.

    left   ...AAAA|cccc      upper case is used;
    right     aaaa|CCCC...   each column is compared
    """
    found = has_bases(rows, bases) & numpy(rows["component_id"].is_valid())
    at = np.flatnonzero(found[:-1] & found[1:] & numpy(rows["abuts"])[1:])
    left, right = rows.take(arrow(at)), rows.take(arrow(at + 1))
    compared, different = np.zeros((2, len(at)), np.int64)
    for low in range(0, len(at), _JOINTS_AT_ONCE):
        some = slice(low, low + _JOINTS_AT_ONCE)
        one, other = _around(left[some], bases, end=True), _around(right[some], bases, end=False)
        known = (one != _N) & (other != _N)
        compared[some], different[some] = known.sum(axis=1), (known & (one != other)).sum(axis=1)
    names = {"previous_component_id": left["component_id"], "component_id": right["component_id"]}
    return pa.table({"line": right["line"], **names, "compared": compared, "different": different})


def _around(rows: pa.Table, bases: Bases, *, end: bool) -> Bytes:
    """For each row, FLANK bases on both sides of its start or `end` on the object; `n` beyond the component."""
    origins, lengths = bases.places(rows["component_id"])
    reverse = is_reversed(rows)
    point = np.where(reverse == end, numpy(rows["component_beg"]) - 1, numpy(rows["component_end"]))
    below, above = np.minimum(point, FLANK), np.minimum(lengths - point, FLANK)
    text = bases.cut(origins + point - below, below + above, reverse)
    before, after = np.where(reverse, above, below), np.where(reverse, below, above)
    columns = np.arange(-FLANK, FLANK)
    window = np.full((len(point), 2 * FLANK), _N, np.uint8)
    window[(columns >= -before[:, None]) & (columns < after[:, None])] = text | _LOWER
    return window


def compared_rows(rows: pa.Table, components: Bases, objects: Bases, threads: int) -> pa.Table:
    """The rows whose bases are known, with how many of them differ from their object's, and the first that does."""
    lengths = objects.places(rows["object"])[1]
    usable = has_bases(rows, components) & (lengths == numpy(rows["object_length"]))
    rows = rows.filter(arrow(usable & (numpy(rows["object_end"]) <= lengths)))
    origins = objects.places(rows["object"])[0]
    counts: Ints = np.zeros(len(rows), np.int64)
    firsts = np.full(len(rows), np.iinfo(np.int64).max)
    for some, starts, offsets, ours in built(rows, components, threads):
        theirs = objects.cut(origins[some] + starts, np.diff(offsets))
        places = np.flatnonzero((ours ^ theirs) | _LOWER != _LOWER)
        bounds = np.searchsorted(places, offsets)
        differs = np.diff(bounds) > 0
        np.add.at(counts, some, np.diff(bounds))
        np.minimum.at(firsts, some[differs], places[bounds[:-1][differs]] + (starts - offsets[:-1])[differs] + 1)
    return pa.table({"line": rows["line"], "different": counts, "first_different": arrow(firsts, counts > 0)})
