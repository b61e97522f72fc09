"""Paths cut to a set of segments. Every run of steps inside the set is a subpath, named for where it lies."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, concat, falses, numpy, offsets_of, ranges, text_scalar, whole
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Held, Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.extraction.chosen import Chosen
from gfarrow.extraction.rows import NAME_TAG, repeated, with_columns, without_tags
from gfarrow.graph.steps import STORED_STEPS
from gfarrow.kernels.layout import Layout, listed_overlaps
from gfarrow.kernels.paths import path_origins, path_stems
from gfarrow.kernels.segment_index import blunt_index, paths_within

# These say something of the whole path: its length, and the name and overlaps that another format had no field for.
_WHOLE_PATH_TAGS = f"LN|{NAME_TAG}|gn|go"


class Subpaths(NamedTuple):
    paths: pa.Table
    """The columns of `paths`, where `path_id` is that of the path that was cut."""
    first_steps: Ints
    is_cut: Mask
    steps: Relation


class _Runs(NamedTuple):
    path_id: Ints
    first_step: Ints
    n_steps: Ints
    start: Ints
    end: Ints
    """-1 if unknown."""


def cut_paths(catalog: Catalog, chosen: Chosen, other_names: pa.Array) -> Subpaths:
    """No subpath takes one of `other_names`. A path that lies wholly inside stays as it is."""
    runs, steps = _runs(catalog, chosen)
    source = catalog.relation("paths").table()
    paths = source.drop_columns("overlaps").take(arrow(runs.path_id)).combine_chunks()
    is_cut = runs.n_steps < numpy(paths["n_steps"])
    paths = paths.append_column("overlaps", _overlaps(source, runs, is_cut))
    if is_cut.any():
        columns = _places(catalog, paths, runs, is_cut, other_names)
        columns["n_steps"] = arrow(runs.n_steps)
        tags = pc.replace_substring_regex(whole(paths["tags"]), "(^|\t)TP:Z:circular(\t|$)", r"\2")
        columns["tags"] = without_tags(tags, _WHOLE_PATH_TAGS)
        paths = with_columns(
            paths, {name: pc.if_else(arrow(is_cut), new, paths[name]) for name, new in columns.items()}
        )
    return Subpaths(paths, runs.first_step, is_cut, steps)


def _runs(catalog: Catalog, chosen: Chosen) -> tuple[_Runs, Relation]:
    spool = Spool(catalog.settings.scratch_memory)
    held: list[Held] = []
    found = [np.empty((len(_Runs._fields), 0), np.int64)]
    for steps, (path, step, start, end) in (_indexed if blunt_index(catalog) else _scanned)(catalog, chosen):
        held.append(spool.keep(steps))
        firsts, lasts = _unbroken(path, step, step + 1)
        found.append(np.stack([path[firsts], step[firsts], lasts - firsts + 1, start[firsts], end[lasts]]))
    # A run that the end of a batch split is joined again.
    path, step, count, start, end = np.concatenate(found, axis=1)
    firsts, lasts = _unbroken(path, step, step + count)
    runs = _Runs(path[firsts], step[firsts], (step + count)[lasts] - step[firsts], start[firsts], end[lasts])
    return runs, spool.relation(STORED_STEPS, held)


def _scanned(catalog: Catalog, chosen: Chosen) -> Iterator[tuple[pa.RecordBatch, list[Ints]]]:
    """The steps on chosen segments; and their paths, numbers, starts and ends, which are -1 if unknown."""
    wanted = paths_within(catalog, {"segment_id": chosen.bounds})
    for placed in catalog.shared(Layout).placed(wanted=wanted):
        batch = placed.batch
        if (inside := chosen.has(batch.ids)).any():
            places = batch.path_of_steps(), batch.step_numbers(), placed.starts, np.where(placed.known, placed.ends, -1)
            yield batch.steps.filter(arrow(inside)), [column[inside] for column in places]


def _indexed(catalog: Catalog, chosen: Chosen) -> Iterator[tuple[pa.RecordBatch, list[Ints]]]:
    """The same, from only the stretches that may have them."""
    for batch in catalog.relation("_step_positions").within({"segment_id": chosen.bounds}):
        if len(rows := batch.filter(arrow(chosen.has(numpy(batch["segment_id"]))))):
            steps = [rows["segment_id"], rows["reverse"], falses(len(rows))]
            places = [numpy(rows[name]) for name in ("path_id", "step", "path_start", "path_end")]
            yield pa.record_batch(steps, STORED_STEPS), places


def _unbroken(paths: Ints, starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """The first and last row of each series of stretches that follow on one path.

    paths [0, 0, 0], starts [1, 2, 5], stops [2, 3, 6] -> [0, 2], [1, 2].
    """
    breaks = np.ones(len(paths) + 1, np.bool_)
    breaks[1:-1] = (paths[1:] != paths[:-1]) | (starts[1:] != stops[:-1])
    return np.flatnonzero(breaks[:-1]), np.flatnonzero(breaks[1:])


def _overlaps(source: pa.Table, runs: _Runs, is_cut: Mask) -> pa.Array:
    """A subpath has the overlaps between its own steps, if its path lists one for each pair."""
    lists, usable = listed_overlaps(source)
    counts = np.where(is_cut & usable[runs.path_id], runs.n_steps - 1, 0)
    entries = lists.values.take(arrow(ranges(numpy(lists.offsets)[runs.path_id] + runs.first_step, counts)))
    sliced = pc.binary_join(pa.LargeListArray.from_arrays(arrow(offsets_of(counts)), entries), text_scalar(","))
    return pc.if_else(arrow(counts > 0), sliced, whole(source["overlaps"]).take(arrow(runs.path_id, ~is_cut)))


def _places(catalog: Catalog, paths: pa.Table, runs: _Runs, is_cut: Mask, other_names: pa.Array) -> dict[str, pa.Array]:
    """`name:start-end`; or `name_1`, `name_2` for a subpath whose range is unknown or would not tell it apart."""
    all_stems, all_origins = catalog.shared(path_stems), catalog.shared(path_origins)
    stems, origins = all_stems.take(arrow(runs.path_id)), all_origins[runs.path_id]
    start, end = origins + runs.start, origins + runs.end
    # Several walks of one contig, some with no start, cannot all count from 0.
    source = catalog.relation("paths").table("seq_start", "contig")
    startless = numpy(source["contig"].is_valid()) & numpy(source["seq_start"].is_null())
    shared = numpy(pc.is_in(all_stems, all_stems.filter(arrow(repeated(all_stems.fill_null(""))))))
    ranged = (runs.end >= 0) & (runs.start >= 0) & (end < 10**18) & ~(startless & shared)[runs.path_id]
    # Nor may two walks overlap, as they would if their overlaps with a short segment between them did.
    is_walk = numpy(pc.equal(paths["record_type"], "W"))
    ranged[1:] &= ~(is_walk[1:] & (np.diff(runs.path_id) == 0) & (runs.start[1:] < runs.end[:-1]))
    numbers = np.arange(len(paths)) - np.searchsorted(runs.path_id, runs.path_id) + 1
    taken = pa.concat_arrays([other_names, whole(paths["name"]).filter(arrow(~is_cut))]).drop_null()
    named = is_cut & numpy(stems.is_valid())
    while True:
        suffixes = pc.if_else(arrow(ranged), concat(":", start, "-", end), concat("_", numbers))
        names = concat(stems, suffixes)
        clashing = np.flatnonzero(named)[repeated(pa.concat_arrays([taken, names.filter(arrow(named))]))[len(taken) :]]
        if not len(clashing):
            break
        numbers[clashing[~ranged[clashing]]] = numbers.max() + 1 + np.arange(np.sum(~ranged[clashing]))
        ranged[clashing] = False
    return {
        "name": pc.if_else(arrow(named), names, None),
        "contig": pc.if_else(arrow(ranged), paths["contig"], concat(whole(paths["contig"]), suffixes)),
        "seq_start": arrow(start, ranged),
        "seq_end": arrow(end, ranged),
    }
