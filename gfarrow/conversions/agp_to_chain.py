"""An AGP file as UCSC chains from components to objects: one chain of one block for each placed stretch.

    chain SCORE  COMPONENT SIZE + START END  OBJECT SIZE STRAND START END  ID

Positions count from 0, and on the strand `-` from the object's end.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import TEXT, Ints, concat, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.text_lines import file_bytes, signs
from gfarrow.kernels.agp._placed import placements, sizes
from gfarrow.scan.names import NameIndex
from gfarrow.sequences import building

OPTIONS = ("components",)


def plan(catalog: Catalog, options: Options) -> Plan:
    if options.components:
        building.attach_components(catalog, options.components)
    placed = placements(catalog)
    placed = placed.filter(placed["is_outermost"])
    for column in ("object", "component_id"):
        if len(spaced := placed.filter(pc.match_substring_regex(placed[column], r"\s"))):
            place = f"{catalog.contents.name}:{spaced['line'][0]}"
            raise GfarrowError(f"{place}: a chain file allows no space in the name {spaced[column][0].as_py()!r}")
    losses = {"rows with a wrong range or orientation": catalog.relation("_unliftable_rows").rows}
    object_sizes = sizes(catalog, whole(placed["object"]), of_objects=True)
    return Plan(losses, _chains(placed, _component_sizes(catalog, placed, bool(options.components)), object_sizes))


def _component_sizes(catalog: Catalog, placed: pa.Table, has_sequences: bool) -> Ints:
    names, inner = whole(placed["component_id"]), ~numpy(placed["is_innermost"])
    used = sizes(catalog, names, of_objects=False)
    used[inner] = sizes(catalog, whole(placed.filter(inner)["component_id"]), of_objects=True)
    if not has_sequences:
        return used
    building.refuse_obstacles(catalog, *building.source_obstacles(catalog))
    listed = catalog.relation("_component_lengths").table()
    rows = NameIndex(whole(listed["component_id"])).find(names)
    return np.where(rows < 0, used, np.append(numpy(listed["length"]), 0)[rows])


def _chains(placed: pa.Table, component_sizes: Ints, object_sizes: Ints) -> Iterator[Buffer]:
    length, start, object_start = (numpy(placed[name]) for name in ("length", "component_start", "object_start"))
    object_start = np.where(numpy(placed["reverse"]), object_sizes - object_start - length, object_start)
    component, target = (whole(placed[name]).cast(TEXT) for name in ("component_id", "object"))
    headers = concat(
        *("chain", length, component, component_sizes, "+", start, start + length),
        *(target, object_sizes, signs(whole(placed["reverse"])), object_start, object_start + length),
        np.arange(len(placed)) + 1,
        separator=" ",
    )
    yield file_bytes(concat(headers, "\n", length, "\n"))
