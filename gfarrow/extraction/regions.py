"""The segments under a stretch of a path."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, concat, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Bounds
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.handles import Positions
from gfarrow.graph.path_names import origin_on, parse
from gfarrow.graph.steps import on_paths
from gfarrow.kernels.layout import Layout
from gfarrow.kernels.paths import MAX_POSITION, has_stable_names, path_origins, path_stems, stable_names
from gfarrow.kernels.segment_index import SegmentIndex, blunt_index

_REGION = re.compile(r"(.+):([0-9][0-9,]{0,23})-([0-9][0-9,]{0,23})")


def in_region(catalog: Catalog, region: str) -> Ids:
    """The segments under `region`, which is NAME or NAME:START-END.

    The name is a path's, with or without its range, or a stable sequence's.
    """
    region = region.encode(errors="backslashreplace").decode()
    readings = [(region, 0, MAX_POSITION)]
    if match := _REGION.fullmatch(region):
        start, end = (min(int(number.replace(",", "")), MAX_POSITION) for number in match.groups()[1:])
        readings.append((match[1], start, end))
    for name, start, end in readings:
        found = _on_paths(catalog, name, start, end)
        if found is None:
            found = _on_stable_sequence(catalog, name, start, end)
        if found is None:
            continue
        if start >= end:
            raise GfarrowError(f"the region {region!r} is empty; it counts from 0, and its end is excluded")
        if not len(found.ids):
            raise GfarrowError(f"{catalog.contents.name}: no segment lies in {region!r}{found.extent}")
        return found.ids
    name, form = readings[-1][0], "" if match else "; a region is written PATH:START-END"
    raise GfarrowError(f"{catalog.contents.name}: there is no path {name!r} ({_examples(catalog, name)}){form}")


def _examples(catalog: Catalog, name: str) -> str:
    """Names that would have been found, for a message. One that ends like `name` is the likeliest to be meant."""
    kinds = {"paths": catalog.shared(path_stems).drop_null(), "stable sequences": stable_names(catalog)}
    examples = []
    for kind, names in kinds.items():
        if len(names):
            alike = numpy(pc.ends_with(concat("#", names), f"#{name.rpartition('#')[2]}", ignore_case=True))
            examples.append(f"its {kind} have names like {names[int(alike.argmax())].as_py()!r}")
    return ", and ".join(examples) or "it has no named paths"


class _Found(NamedTuple):
    ids: Ids
    extent: str = ""
    """Where the sequence does lie, for the message if nothing is chosen."""


def _paths_on(catalog: Catalog, sequence: str) -> tuple[Mask, Ints]:
    """The paths that lie on the sequence of this name, and where on it each starts."""
    stems, starts = catalog.shared(path_stems), catalog.shared(path_origins)
    names, parsed = whole(catalog.relation("paths").table("name")["name"]), parse(sequence)
    wanted, origins = np.zeros(len(names), np.bool_), np.zeros(len(names), np.int64)
    rows = np.flatnonzero(numpy(pc.match_substring(names, parsed.contig or sequence)))
    for row, name, stem in zip(rows, *(texts.take(arrow(rows)).to_pylist() for texts in (names, stems)), strict=True):
        if (origin := origin_on(sequence, name, stem, int(starts[row]))) is not None:
            wanted[row], origins[row] = True, max(min(origin, MAX_POSITION), -MAX_POSITION)
    return wanted, origins


def _on_paths(catalog: Catalog, name: str, start: int, end: int) -> _Found | None:
    wanted, origins = _paths_on(catalog, name)
    if not wanted.any():
        return None
    ids, reached = (_indexed if blunt_index(catalog) else _scanned)(catalog, wanted, origins, start, end)
    return _Found(ids, f"; {name} has steps between {origins[wanted].min():,} and {reached[wanted].max():,}")


def _indexed(catalog: Catalog, wanted: Mask, origins: Ints, start: int, end: int) -> tuple[Ids, Ints]:
    """`_scanned`, from only the stretches that the region meets. Where the paths end is known only if none does."""
    steps, found = catalog.relation("_step_positions"), [np.empty(0, np.int32)]
    bounds = on_paths(wanted)
    if bounded := (start, end) != (0, MAX_POSITION):
        low, high = start - int(origins[wanted].max()), end - int(origins[wanted].min())
        bounds |= {"path_end": Bounds(low=low), "path_start": Bounds(high=high)}
    for batch in steps.within(bounds, "path_id", "segment_id", "path_start", "path_end"):
        paths, ids, starts, ends = map(numpy, batch.columns)
        inside = (ends + origins[paths] > start) & (starts + origins[paths] < end) | (not bounded)
        found.append(Positions(ids[wanted[paths] & inside]).ids)
    ids = np.concatenate(found)
    return ids, origins if len(ids) else origins + numpy(catalog.relation("_path_lengths").table("length")["length"])


def _scanned(catalog: Catalog, wanted: Mask, origins: Ints, start: int, end: int) -> tuple[Ids, Ints]:
    """The segments under a region of the `wanted` paths, and how far each path reaches."""
    chosen = np.zeros(len(catalog.shared(SegmentIndex)) + 1, np.bool_)
    reached = origins.copy()
    for placed in catalog.shared(Layout).placed(wanted=wanted):
        path = placed.batch.path_of_steps()
        inside = wanted[path]
        if (start, end) != (0, MAX_POSITION):
            ends, known = placed.ends + origins[path], inside & placed.known
            np.maximum.at(reached, path[known], ends[known])
            if (lost := inside & ~known & (reached[path] < end)).any():
                paths = catalog.relation("paths").table("line", "name")
                line, name = paths.slice(path[lost.argmax()], 1).to_pylist()[0].values()
                step = placed.batch.step_numbers()[lost.argmax()]
                raise GfarrowError(
                    f"{catalog.contents.name}:{line}: path {name} has no positions from step "
                    f"{step:,} on, where a length or an overlap is unknown or wrong"
                )
            inside = known & (ends > start) & (ends - placed.lengths < end)
        chosen[placed.positions[inside]] = True
    return catalog.shared(SegmentIndex).ids[chosen[:-1]], reached


def _on_stable_sequence(catalog: Catalog, name: str, start: int, end: int) -> _Found | None:
    if not has_stable_names(catalog):
        return None
    query = sqlfiles.query("extraction/stable_region")
    found = catalog.table(query, {"name": name, "start": start, "end": end})
    if not len(found):
        return None
    return _Found(numpy(found["segment_id"])[numpy(found["inside"])])
