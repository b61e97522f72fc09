"""The bases of AGP rows, a few megabytes at a time."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Bytes, Ints, Mask, arrow, numpy, offsets_of, ranges, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.scan.spans import byte_set
from gfarrow.sequences.bases import TILE, Bases
from gfarrow.sequences.named import NamedSequences, Paths

COLUMNS = (
    "line",
    "object",
    "object_beg",
    "object_end",
    "component_id",
    "component_beg",
    "component_end",
    "orientation",
)
MAX_BASES = 10**12
MAX_LEVELS = 20
LAYOUT = "conversions/agp/layout"
"""The query that finds a row which does not say where its bases lie."""
_BATCH = 4 * TILE


class Stretches(NamedTuple):
    """Stretch i is `bases[offsets[i]:offsets[i + 1]]`, of row `rows[i]`, at `starts[i]` (from 0) in its object."""

    rows: Ints
    starts: Ints
    offsets: Ints
    bases: Bytes


def is_reversed(rows: pa.Table) -> Mask:
    return numpy(pc.equal(rows["orientation"], "-"))


def built(rows: pa.Table, bases: Bases, threads: int) -> Iterator[Stretches]:
    """Rows are cut wherever their object reaches a multiple of TILE, and a batch holds whole tiles.

    With tiles of 10, the rows 1-4 and 5-23 give stretches that start at 0, 4, 10 and 20.
    """
    low, high = numpy(rows["object_beg"]) - 1, numpy(rows["object_end"])
    counts = (high - 1) // TILE - low // TILE + 1
    row, tile = np.repeat(np.arange(len(low)), counts), ranges(low // TILE, counts)
    start, stop = np.maximum(low[row], tile * TILE), np.minimum(high[row], (tile + 1) * TILE)

    reverse, gap = is_reversed(rows)[row], numpy(rows["component_id"].is_null())[row]
    first = bases.places(rows["component_id"])[0] + numpy(rows["component_beg"]) - 1
    source = np.where(gap, -1, first[row] + np.where(reverse, high[row] - stop, start - low[row]))

    def batch(some: slice) -> Stretches:
        sizes = stop[some] - start[some]
        return Stretches(row[some], start[some], offsets_of(sizes), bases.cut(source[some], sizes, reverse[some]))

    breaks = np.flatnonzero((start % TILE == 0) | (start != np.roll(stop, 1)))
    cuts = breaks[np.diff(offsets_of(stop - start)[breaks] // _BATCH, prepend=-1) > 0]
    return ordered_map(batch, (slice(*pair) for pair in pairwise([*cuts.tolist(), len(row)])), threads)


def obstacle(catalog: Catalog, name: str) -> str | None:
    """The first reason, in sql/`name`.sql, not to convert the file."""
    for line, message in catalog.sql(sqlfiles.query(name)).order("line").limit(1).fetchall():
        return f"{catalog.contents.name}{f':{line}' if line else ''}: {message}"
    return None


def refuse_obstacles(catalog: Catalog, *names: str) -> None:
    for name in names:
        if cause := obstacle(catalog, name):
            raise GfarrowError(f"{cause}. Nothing was written; `gfarrow validate` lists every fault.")


def attach_components(catalog: Catalog, paths: Paths) -> NamedSequences:
    """Reads the files of `--components`, and lets SQL see their names and lengths."""
    wanted = catalog.relation("agp").table("component_id")["component_id"]
    components = NamedSequences.read(paths, wanted, catalog.settings)
    lengths = components.distinct("component_id")
    catalog.attach("_component_lengths", lengths)
    catalog.attach("_listed_components", lengths)
    return components


def source_obstacles(catalog: Catalog) -> list[str]:
    """The queries that find a row whose bases are not to be had, once the components are attached."""
    ambiguous = ["rules/agp/ambiguous-component"] if catalog.has_rows("_nested_rows") else []
    return [*ambiguous, "conversions/agp/sources"]


def component_bases(catalog: Catalog, components: NamedSequences, *, nested: bool = True) -> Bases:
    """The sequences of the components and, level by level, those of the objects that serve as components.

    `nested` is for a file without obstacles. An object is left out if one of its components has no sequence.
    """
    budget = catalog.settings.scratch_memory
    bases = Bases.of(components, budget)
    if not nested or not catalog.has_rows("_nested_rows"):
        return bases
    levels, rows = catalog.relation("_agp_levels").table(), buildable_rows(catalog)
    if (depth := pc.max(levels["level"]).as_py() + 1) > MAX_LEVELS:
        raise GfarrowError(f"{catalog.contents.name}: objects are nested {depth} deep, and the limit is {MAX_LEVELS}")
    for level in range(depth):
        names = whole(levels["object"].filter(pc.equal(levels["level"], level)))
        lacking = whole(rows["object"].filter(arrow(~has_bases(rows, bases))))
        some = rows.filter(pc.and_not(pc.is_in(rows["object"], names), pc.is_in(rows["object"], lacking)))
        last = some.filter(arrow(np.roll(numpy(some["object_beg"]) == 1, -1)))
        parts = (batch.bases for batch in built(some, bases, catalog.settings.threads))
        bases = bases.extended(whole(last["object"]), numpy(last["object_end"]), parts, budget)
    return bases


def buildable_rows(catalog: Catalog) -> pa.Table:
    rows = catalog.relation("agp").table(*COLUMNS)
    if (total := np.sum(numpy(rows["object_end"]) - numpy(rows["object_beg"]) + 1, dtype=float)) > MAX_BASES:
        raise GfarrowError(
            f"{catalog.contents.name}: the objects have {total:,.0f} bases, and the limit is {MAX_BASES:,}"
        )
    return rows


def has_bases(rows: pa.Table, bases: Bases) -> Mask:
    """The gaps, and the components whose span lies within a sequence."""
    within: Mask = numpy(rows["component_end"]) <= bases.places(rows["component_id"])[1]
    return within


def require_bases(catalog: Catalog, rows: pa.Table, bases: Bases, components: NamedSequences) -> None:
    if not (found := has_bases(rows, bases)).all():
        [row] = rows.slice(int(found.argmin()), 1).to_pylist()
        raise GfarrowError(
            f"{catalog.contents.name}:{row['line']}: {components.file} has no bases for {row['component_id']}"
        )


def require_letters(catalog: Catalog, bases: Bases, components: NamedSequences, marks: bytes) -> None:
    """Refuses a used component that has anything but letters and `marks`; its positions would be wrong as well."""
    allowed, data = byte_set(marks), bases.store.data[: bases.store.offsets[len(components.names)]]
    used = None
    for low in range(0, len(data), TILE):
        tile = data[low : low + TILE]
        places = np.flatnonzero((tile | 0x20) - np.uint8(ord("a")) > 25)
        places = low + places[~allowed.take(tile[places])]
        if not len(places):
            continue
        if used is None:
            used = numpy(
                pc.is_in(components.names, whole(catalog.relation("agp").table("component_id")["component_id"]))
            )
        rows = np.searchsorted(bases.store.offsets, places, "right") - 1
        if used[rows].any():
            first = used[rows].argmax()
            place, row = places[first], int(rows[first])
            character = data[place : place + 4].tobytes().decode(errors="replace")[0]
            raise GfarrowError(
                f"{components.file}: the sequence of {components.names[row]} has {character!r} at position "
                f"{place - bases.store.offsets[row] + 1}, which is not a base. Nothing was written."
            )
