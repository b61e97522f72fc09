"""Writes every path as a P line, or as a W line. Other lines stay as they are.

A PanSN name and a walk's fields say the same. Any other name becomes the walk's sample and contig, and is kept in
the tag pn, from which the way back restores it.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import Ints, Mask, arrow, concat, numpy, text_scalar, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.extraction.rows import NAME_TAG, filtered, repeated, unspellable_paths, with_columns, without_tags
from gfarrow.formats.gfa.gfa1.read_paths import pansn_columns, walk_names
from gfarrow.formats.gfa.gfa1.write import write
from gfarrow.kernels.layout import Layout

OPTIONS = ("path_lines",)


def plan(catalog: Catalog, options: Options) -> Plan:
    if options.path_lines not in ("P", "W"):
        raise GfarrowError(f"path_lines is 'P' or 'W', not {options.path_lines!r}")
    tables = dict(catalog.contents.tables)
    paths = tables["paths"].table().combine_chunks()
    changing = numpy(pc.not_equal(paths["record_type"], options.path_lines))
    losses, kept = {}, np.ones(len(paths), np.bool_)
    if changing.any():
        restyled, obstacles = (_as_walks if options.path_lines == "W" else _as_paths)(catalog, paths, changing)
        for what, where in obstacles.items():
            losses[what] = int(np.sum(where & changing & kept))
            kept &= ~(where & changing)
        chosen = {name: pc.if_else(arrow(changing), restyled[name], paths[name]) for name in paths.column_names}
        tables["paths"] = Relation.of(pa.table(chosen, paths.schema).filter(arrow(kept)))
    if not kept.all():
        tables["steps"] = filtered(catalog, tables["steps"], lambda batch: kept[numpy(batch["path_id"])])
    respelled = [numpy(paths["line"])[changing]]
    if catalog.contents.facts.unreadable:
        respelled.append(numpy(catalog.table(sqlfiles.shipped("conversions/gfa1_unreadable_lines.sql").body)["line"]))
        tables["other_lines"] = filtered(catalog, tables["other_lines"], _not_at(respelled[-1]))
    if options.path_lines == "W" and (changing & kept).any():
        tables["headers"], lines = _at_least_1_1(tables["headers"].table())
        respelled.append(lines)
    for name in ("_verbatim", "_trailing"):
        tables[name] = filtered(catalog, tables[name], _not_at(np.concatenate(respelled)))
    return Plan(losses, write(replace(catalog.contents, tables=tables), catalog.settings))


def _as_walks(catalog: Catalog, paths: pa.Table, changing: Mask) -> tuple[pa.Table, dict[str, Mask]]:
    """The paths as W lines, and which of them cannot be one."""
    jumping, overlapping = np.zeros(len(paths), np.bool_), np.zeros(len(paths), np.bool_)
    lengths = np.full(len(paths), -1)
    for placed in catalog.shared(Layout).placed(wanted=changing):
        lasts = np.cumsum(placed.sizes) - 1
        lengths[placed.path_ids] = np.where(placed.known[lasts], placed.ends[lasts], -1)
        for flags, where in ((jumping, numpy(placed.steps["jump"])), (overlapping, placed.shifts < 0)):
            if where.any():
                flags[placed.path_of_steps()[where]] = True
    # A walk's range must be as long as the walk, and overlap no other; one that is not so stays in the name alone.
    fits = (lengths < 0) | (numpy(paths["seq_end"]) - numpy(paths["seq_start"]) == lengths)
    fits[numpy(catalog.table(sqlfiles.shipped("conversions/gfa1_overlapping_ranges.sql").body)["path_id"])] = False
    columns = {
        "record_type": pa.repeat(text_scalar("W"), len(paths)),
        "sample": whole(pc.coalesce(paths["sample"], paths["name"])),
        "haplotype": whole(paths["haplotype"].fill_null(0)),
        "contig": whole(pc.coalesce(paths["contig"], paths["name"])),
        **{name: whole(pc.if_else(arrow(fits), paths[name], None)) for name in ("seq_start", "seq_end")},
    }
    name, tags = whole(paths["name"]), whole(paths["tags"])
    tagged = concat(tags, concat(f"{NAME_TAG}:Z:", name), separator="\t")
    columns["tags"] = pc.if_else(pc.equal(walk_names(columns), name), tags, tagged)
    return with_columns(paths, columns), {
        "paths with jumps, as W lines": jumping,
        "paths with overlaps, as W lines": overlapping,
        "paths through segments with < or > in their name, as W lines": unspellable_paths(catalog, "W"),
    }


def _as_paths(catalog: Catalog, walks: pa.Table, changing: Mask) -> tuple[pa.Table, dict[str, Mask]]:
    """The walks as P lines, and which of them cannot be one."""
    tagged = pc.struct_field(pc.extract_regex(whole(walks["tags"]), f"(?:^|\t){NAME_TAG}:Z:(?P<name>[^\t]+)"), "name")
    names = whole(pc.if_else(arrow(changing), pc.coalesce(tagged, walks["name"]), walks["name"]))
    garbled = np.zeros(len(walks), np.bool_)
    for field, parsed in pansn_columns(names).items():
        same = pc.coalesce(pc.equal(parsed, walks[field]), pc.and_(parsed.is_null(), walks[field].is_null()))
        garbled |= ~numpy(same) & numpy(tagged.is_null())
    # A name that a P line has already comes first.
    order = np.argsort(changing, kind="stable")
    taken = np.empty(len(walks), np.bool_)
    taken[order] = repeated(names.take(arrow(order)))
    columns = {
        "record_type": pa.repeat(text_scalar("P"), len(walks)),
        "name": names,
        "tags": without_tags(whole(walks["tags"]), f"{NAME_TAG}:Z"),
    }
    return with_columns(walks, columns), {
        "walks whose fields make no PanSN name, as P lines": garbled,
        "walks with the name of another path, as P lines": taken,
        "walks through segments with a separator in their name, as P lines": unspellable_paths(catalog, "P"),
    }


def _at_least_1_1(headers: pa.Table) -> tuple[Relation, Ints]:
    """The headers with version 1.0, which has no W lines, raised; and the lines that changed."""
    tags = pc.replace_substring_regex(headers["tags"], r"(^|\t)VN:Z:1(?:\.0)?(\t|$)", r"\1VN:Z:1.1\2")
    changed = numpy(headers["line"])[numpy(pc.not_equal(tags, headers["tags"]))]
    return Relation.of(with_columns(headers, {"tags": tags})), changed


def _not_at(lines: Ints) -> Callable[[pa.RecordBatch], Mask]:
    return lambda batch: ~np.isin(numpy(batch["line"]), lines)
