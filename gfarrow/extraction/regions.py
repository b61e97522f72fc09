"""The segments under a stretch of a path."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.layout import Layout
from gfarrow.kernels.segment_index import SegmentIndex

_REGION = re.compile(r"(.+):([0-9][0-9,]{0,23})-([0-9][0-9,]{0,23})")
_RANGED_NAME = r"^(?P<stem>.+):(?P<start>[0-9]{1,18})-(?P<end>[0-9]{1,18})$"
_FAR = 1 << 62


class Coordinates(NamedTuple):
    """For each path: its name without its range, and the position of its first base on that sequence."""

    stems: pa.Array
    origins: Ints


def coordinates(catalog: Catalog) -> Coordinates:
    """Outside PanSN, a name like `chr6:100-200` may count from 1, so it is a range only if the path is that long."""
    paths = catalog.relation("paths").table("name", "sample", "seq_start", "seq_end")
    parts = pc.extract_regex(whole(paths["name"]), _RANGED_NAME)
    start, end = (numpy(pc.struct_field(parts, name).cast(pa.int64())) for name in ("start", "end"))
    ranged = numpy(parts.is_valid()) & numpy(paths["seq_start"].is_valid()) & numpy(paths["seq_end"].is_valid())
    if (doubtful := numpy(parts.is_valid()) & numpy(paths["sample"].is_null())).any():
        ranged |= doubtful & (end - start == numpy(catalog.relation("_path_lengths").table("length")["length"], -1))
    stems = whole(pc.if_else(arrow(ranged), pc.struct_field(parts, "stem"), paths["name"]))
    stated = numpy(paths["seq_start"], -1)
    return Coordinates(stems, np.minimum(np.where(stated >= 0, stated, start * ranged), _FAR))


def in_region(catalog: Catalog, region: str) -> Mask:
    """`region` is NAME or NAME:START-END. The name is a path's, with or without its range, or a stable sequence's."""
    region = region.encode(errors="backslashreplace").decode()
    readings = [(region, 0, _FAR)]
    if match := _REGION.fullmatch(region):
        start, end = (min(int(number.replace(",", "")), _FAR) for number in match.groups()[1:])
        readings.append((match[1], start, end))
    for name, start, end in readings:
        found = _on_paths(catalog, name, start, end)
        if found is None:
            found = _on_stable_sequence(catalog, name, start, end)
        if found is None:
            continue
        if start >= end:
            raise GfarrowError(f"the region {region!r} is empty; it counts from 0, and its end is excluded")
        if not found.chosen.any():
            raise GfarrowError(f"{catalog.contents.name}: no segment lies in {region!r}{found.extent}")
        return found.chosen
    paths = catalog.shared(coordinates).stems.drop_null()
    known = f"its paths have names like {paths[0].as_py()!r}" if len(paths) else "it has no named paths"
    form = "" if match else "; a region is written PATH:START-END"
    raise GfarrowError(f"{catalog.contents.name}: there is no path {readings[-1][0]!r} ({known}){form}")


class _Found(NamedTuple):
    chosen: Mask
    extent: str = ""
    """Where the sequence does lie, for the message if nothing is chosen."""


def _on_paths(catalog: Catalog, name: str, start: int, end: int) -> _Found | None:
    paths = catalog.relation("paths").table("line", "name")
    stems, origins = catalog.shared(coordinates)
    wanted = numpy(pc.equal(stems, name))
    if not wanted.any():
        wanted, origins = numpy(pc.equal(paths["name"], name)), np.zeros_like(origins)
    if not wanted.any():
        return None
    chosen = np.zeros(len(catalog.shared(SegmentIndex)) + 1, np.bool_)
    reached = origins.copy()
    for placed in catalog.shared(Layout).placed(wanted=wanted):
        path = placed.path_of_steps()
        inside = wanted[path]
        if (start, end) != (0, _FAR):
            ends, known = placed.ends + origins[path], inside & placed.known
            np.maximum.at(reached, path[known], ends[known])
            if (lost := inside & ~known & (reached[path] < end)).any():
                line, name = paths.slice(path[lost.argmax()], 1).to_pylist()[0].values()
                raise GfarrowError(
                    f"{catalog.contents.name}:{line}: path {name} has no positions from step "
                    f"{placed.step_numbers()[lost.argmax()]:,} on, where a length or an overlap is unknown or wrong"
                )
            inside = known & (ends > start) & (ends - placed.lengths < end)
        chosen[placed.positions[inside]] = True
    return _Found(chosen, f"; {name} has steps between {origins[wanted].min():,} and {reached[wanted].max():,}")


def _on_stable_sequence(catalog: Catalog, name: str, start: int, end: int) -> _Found | None:
    if "SN" not in catalog.contents.facts.tags.get("segments", {}):
        return None
    query = sqlfiles.shipped("extraction/stable_region.sql").body
    found = catalog.table(query, {"name": name, "start": start, "end": end})
    if not len(found):
        return None
    index = catalog.shared(SegmentIndex)
    chosen = np.zeros(len(index) + 1, np.bool_)
    chosen[index.positions(numpy(found["segment_id"])[numpy(found["inside"])])] = True
    return _Found(chosen)
