"""Which segments a user asks for."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Ids, numpy
from gfarrow.core.errors import GfarrowError
from gfarrow.engine.catalog import Catalog
from gfarrow.extraction.chosen import Chosen
from gfarrow.extraction.regions import in_region
from gfarrow.kernels.segment_index import SegmentIndex, link_adjacency, segment_names
from gfarrow.scan.names import NameIndex


def chosen_segments(
    catalog: Catalog,
    where: str | None,
    segments: str | int | Iterable[str | int],
    region: str | Iterable[str],
    radius: int,
) -> Chosen:
    """The segments that any of the options chooses, and those within `radius` links of them."""
    names = [str(name) for name in ([segments] if isinstance(segments, str | int | np.integer) else segments)]
    regions = [region] if isinstance(region, str) else list(region)
    if where is None and not names and not regions:
        raise GfarrowError("say what to extract, with --where, --segments or --region")
    if radius < 0:
        raise GfarrowError(f"the radius must be 0 or more, not {radius}")
    found = [] if where is None else [_matching(catalog, where)]
    found += [_named(catalog, names)] if names else []
    ids = np.concatenate([*found, *(in_region(catalog, text) for text in regions)])
    if not len(ids):
        raise GfarrowError(f"{catalog.contents.name}: no segment is selected, so there is nothing to extract")
    if radius:
        index = catalog.shared(SegmentIndex)
        near = np.zeros(len(index), np.bool_)
        near[index.positions(ids)] = True
        ids = index.ids[catalog.shared(link_adjacency).within(near, min(radius, len(index)))]
    return Chosen(ids)


def _matching(catalog: Catalog, where: str) -> Ids:
    if not where.strip():
        raise GfarrowError("--where needs a condition, like 'length >= 1000'")
    found = catalog.sql(f"SELECT segment_id FROM segments WHERE (\n{where}\n)", own=False)
    # A condition may close its bracket and go on to select anything.
    index = catalog.shared(SegmentIndex)
    positions = index.positions(numpy(found.to_arrow_table()["segment_id"]))
    return index.ids.take(positions[positions >= 0])


def _named(catalog: Catalog, texts: list[str]) -> Ids:
    """Each text is one name, or else several with commas or white space between them."""
    index = NameIndex(segment_names(catalog))

    def find(names: list[str]) -> Ids:
        return index.find(pa.array([name.encode(errors="backslashreplace") for name in names], TEXT))

    found = find(texts)
    names = [name for row in np.flatnonzero(found < 0) for name in texts[row].replace(",", " ").split()]
    listed = find(names)
    if unknown := [names[row] for row in np.flatnonzero(listed < 0)]:
        more = f", nor {len(unknown) - 1:,} more of those named" if len(unknown) > 1 else ""
        raise GfarrowError(f"{catalog.contents.name}: there is no segment {unknown[0]!r}{more}")
    return catalog.shared(SegmentIndex).ids.take(np.concatenate([found[found >= 0], listed]))
