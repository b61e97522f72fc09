"""Which segments a user asks for, as a mask over the SegmentIndex."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Ids, Mask, arrow, numpy, offsets_of, ranges, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.extraction.regions import in_region
from gfarrow.kernels.graph.components import component_roots
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.scan.names import NameIndex


def chosen_segments(
    catalog: Catalog,
    where: str | None,
    segments: str | int | Iterable[str | int],
    region: str | Iterable[str],
    radius: int,
) -> Mask:
    """It has one more place, which is false, for the position -1 of undefined segments."""
    names = [str(name) for name in ([segments] if isinstance(segments, str | int | np.integer) else segments)]
    regions = [region] if isinstance(region, str) else list(region)
    if where is None and not names and not regions:
        raise GfarrowError("say what to extract, with --where, --segments or --region")
    if radius < 0:
        raise GfarrowError(f"the radius must be 0 or more, not {radius}")
    index = catalog.shared(SegmentIndex)
    chosen = np.zeros(len(index) + 1, np.bool_)
    if where is not None:
        chosen[index.positions(_matching(catalog, where))] = True
    if names:
        chosen[_named(catalog, names)] = True
    for text in regions:
        chosen |= in_region(catalog, text)
    chosen[-1] = False
    if not chosen.any():
        raise GfarrowError(f"{catalog.contents.name}: no segment is selected, so there is nothing to extract")
    if radius:
        _grow(catalog, chosen, radius)
    return chosen


def _matching(catalog: Catalog, where: str) -> Ids:
    if not where.strip():
        raise GfarrowError("--where needs a condition, like 'length >= 1000'")
    found = catalog.sql(f"SELECT segment_id FROM segments WHERE (\n{where}\n)", own=False)
    return numpy(found.to_arrow_table()["segment_id"])


def _named(catalog: Catalog, texts: list[str]) -> Ids:
    """Each text is one name, or else several with commas or white space between them."""
    defined = whole(catalog.relation("segments").table("name")["name"])
    index = NameIndex(defined.take(arrow(catalog.shared(SegmentIndex).rows)))

    def find(names: list[str]) -> Ids:
        return index.find(pa.array([name.encode(errors="backslashreplace") for name in names], TEXT))

    found = find(texts)
    names = [name for row in np.flatnonzero(found < 0) for name in texts[row].replace(",", " ").split()]
    listed = find(names)
    if unknown := [names[row] for row in np.flatnonzero(listed < 0)]:
        more = f", nor {len(unknown) - 1:,} more of those named" if len(unknown) > 1 else ""
        raise GfarrowError(f"{catalog.contents.name}: there is no segment {unknown[0]!r}{more}")
    return np.concatenate([found[found >= 0], listed])


def _grow(catalog: Catalog, chosen: Mask, radius: int) -> None:
    """Adds the segments within `radius` links, breadth first."""
    index = catalog.shared(SegmentIndex)
    if radius >= len(index):
        roots = catalog.shared(component_roots)
        chosen[:-1] = np.isin(roots, roots[chosen[:-1]])
        return
    one, other = (index.positions(numpy(ids)) for ids in catalog.relation("links").table("from_id", "to_id").columns)
    pairs = (np.concatenate([one, other]).astype(np.int64) << 32) | np.concatenate([other, one])
    pairs = np.sort(pairs[pairs >= 0])  # an undefined segment, at -1, makes its pair negative
    degrees = np.bincount(pairs >> 32, minlength=len(index))
    starts, frontier = offsets_of(degrees), np.flatnonzero(chosen)
    for _ in range(radius):
        neighbours = pairs[ranges(starts[frontier], degrees[frontier])] & 0xFFFFFFFF
        frontier = np.unique(neighbours[~chosen[neighbours]])
        if not len(frontier):
            break
        chosen[frontier] = True
