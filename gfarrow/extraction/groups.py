"""GFA2's groups, cut to a set of segments. Groups inside groups are expanded, since the inner may not survive."""

from collections.abc import Iterator
from itertools import chain, starmap

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, arrow, concat, numpy, offsets_of, ranges, text_scalar, whole
from gfarrow.core.relation import Relation
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.extraction.chosen import Chosen
from gfarrow.extraction.cut_paths import Subpaths, cut_paths
from gfarrow.extraction.rows import filtered, with_columns
from gfarrow.formats.base import Buffer, Contents
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.text_lines import fields, file_bytes, starred
from gfarrow.formats.gfa.gfa2.write import item_texts
from gfarrow.graph.steps import path_offsets, paths_with_steps


def group_lines(catalog: Catalog, chosen: Chosen, part: Contents) -> Iterator[Buffer]:
    groups = catalog.relation("groups").table()
    if not len(groups):
        return iter(())
    names = SegmentNames(part.tables)
    sets = groups.filter(pc.equal(groups["record_type"], "U"))
    taken = [part.tables[table].table("name")["name"] for table in ("segments", "edges", "gaps")] + [sets["name"]]
    cut = cut_paths(catalog, chosen, pa.concat_arrays([whole(some) for some in taken]))
    return chain(_paths(catalog, cut, groups, names), _sets(catalog, chosen, sets, names))


def _paths(catalog: Catalog, cut: Subpaths, groups: pa.Table, names: SegmentNames) -> Iterator[Buffer]:
    """Each lists its segments, and the edges and gaps that it named before."""
    rows = np.searchsorted(numpy(groups["line"]), numpy(cut.paths["line"]))
    identifiers, subpath_names = whole(groups["name"]).take(arrow(rows)), whole(cut.paths["name"])
    anonymous = numpy(identifiers.is_null())
    tags = whole(cut.paths["tags"])
    # The tags that stand in for a name and for overlaps get the subpath's own.
    for opening, values, wanted in ("gn:Z:", subpath_names, anonymous), ("go:Z:", whole(cut.paths["overlaps"]), True):
        tagged = concat(tags, concat(opening, values), separator="\t")
        tags = pc.if_else(arrow(cut.is_cut & wanted & numpy(values.is_valid())), tagged, tags)
    columns = {"name": pc.if_else(arrow(anonymous), identifiers, subpath_names), "tags": tags}
    offsets = path_offsets(catalog.relation("paths"))
    first_rows = offsets[numpy(cut.paths["path_id"])] + cut.first_steps
    paths = Relation.of(with_columns(cut.paths, columns).append_column("first_row", arrow(first_rows)))
    path_ids, step_numbers, items = catalog.table(sqlfiles.query("extraction/named_items")).columns
    named_rows = np.append(offsets[numpy(path_ids)] + numpy(step_numbers), offsets[-1])

    def lines(some: pa.RecordBatch, steps: pa.Table) -> Buffer:
        sizes = numpy(some["n_steps"])
        rows = ranges(numpy(some["first_row"]), sizes)
        rows[np.cumsum(sizes) - sizes] = -1  # nothing leads to a subpath's first step
        places = np.searchsorted(named_rows, rows)
        edges = whole(items).take(arrow(places, named_rows[places] == rows))
        return _lines(some, sizes, concat(edges, item_texts(steps, names), separator=" "))

    return starmap(lines, paths_with_steps(paths, cut.steps))


def _sets(catalog: Catalog, chosen: Chosen, sets: pa.Table, names: SegmentNames) -> list[Buffer]:
    """Each lists those of its segments that are chosen, which implies the edges between them."""
    if not len(sets):
        return []
    members = catalog.spool(sqlfiles.query("extraction/set_segments"))
    inside = filtered(catalog, members, lambda batch: chosen.has(numpy(batch["segment_id"]))).table()
    group_ids, sizes = np.unique(numpy(inside["group_id"]), return_counts=True)
    rows = sets.take(arrow(np.searchsorted(numpy(sets["group_id"]), group_ids)))
    return [_lines(rows, sizes, names.of(whole(inside["segment_id"])))] if len(rows) else []


def _lines(groups: pa.Table | pa.RecordBatch, sizes: Ints, items: pa.Array) -> Buffer:
    listed = pc.binary_join(pa.LargeListArray.from_arrays(arrow(offsets_of(sizes)), items), text_scalar(" "))
    return file_bytes(fields(groups["record_type"], starred(groups["name"]), listed, groups["tags"]))
