"""Writes every path as a P line, or as a W line. Other lines stay as they are.

A PanSN name and a walk's fields say the same. A name that the fields do not give back goes in the tag pn, and the
sample `*` in the tag ws, from which the way back restores them. A name with no sample becomes both sample and contig.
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
from gfarrow.extraction.rows import NAME_TAG, filtered, paths_with_separators, repeated, with_columns, without_tags
from gfarrow.formats.gfa.gfa1.write import write
from gfarrow.graph.path_names import named_in_full, parse_all, walk_columns, walk_fields, walk_samples
from gfarrow.kernels.layout import Layout, Placed

OPTIONS = ("path_lines",)
_NO_SAMPLE_TAG = "ws:Z:*"


def plan(catalog: Catalog, options: Options) -> Plan:
    if options.path_lines not in ("P", "W"):
        raise GfarrowError(f"path_lines is 'P' or 'W', not {options.path_lines!r}")
    tables = dict(catalog.contents.tables)
    paths = tables["paths"].table().combine_chunks()
    changing = numpy(pc.not_equal(paths["record_type"], options.path_lines))
    losses, written = {}, np.ones(len(paths), np.bool_)
    if changing.any():
        restyled, obstacles = (_as_walks if options.path_lines == "W" else _as_paths)(catalog, paths, changing)
        for what, where in obstacles.items():
            losses[what] = int(np.sum(where & changing & written))
            written &= ~(where & changing)
        chosen = {name: pc.if_else(arrow(changing), restyled[name], paths[name]) for name in paths.column_names}
        tables["paths"] = Relation.of(pa.table(chosen, paths.schema).filter(arrow(written)))
    if not written.all():
        tables["steps"] = filtered(catalog, tables["steps"], lambda batch: written[numpy(batch["path_id"])])
    rewritten = [numpy(paths["line"])[changing]]
    if catalog.contents.facts.unreadable:
        rewritten.append(numpy(catalog.table(sqlfiles.query("conversions/gfa1_unreadable_lines"))["line"]))
        tables["other_lines"] = filtered(catalog, tables["other_lines"], _not_at(rewritten[-1]))
    if options.path_lines == "W" and (changing & written).any():
        tables["headers"], lines = _at_least_1_1(tables["headers"].table())
        rewritten.append(lines)
    for name in ("_verbatim", "_trailing"):
        tables[name] = filtered(catalog, tables[name], _not_at(np.concatenate(rewritten)))
    return Plan(losses, write(replace(catalog.contents, tables=tables), catalog.settings))


def _as_walks(catalog: Catalog, paths: pa.Table, changing: Mask) -> tuple[pa.Table, dict[str, Mask]]:
    """The paths as W lines, and which of them cannot be one."""
    jumping, overlapping = np.zeros(len(paths), np.bool_), np.zeros(len(paths), np.bool_)

    def flagged(placed: Placed) -> Placed:
        if placed.shifts is not None:
            path_ids = placed.batch.path_of_steps()
            jumping[path_ids[placed.batch.jump]] = overlapping[path_ids[placed.shifts < 0]] = True
        return placed

    layout = catalog.shared(Layout)
    lengths = layout.path_lengths(map(flagged, layout.placed(wanted=changing)))
    name, tags = whole(paths["name"]), whole(paths["tags"])
    starred = pc.match_substring(concat("\t", tags, "\t"), f"\t{_NO_SAMPLE_TAG}\t")
    tags = pc.if_else(starred, without_tags(tags, "ws:Z"), tags)
    fields = _walk_fields(catalog, paths, changing, lengths, starred)
    columns = {"record_type": pa.repeat(text_scalar("W"), len(paths)), **fields, **walk_columns(fields)}
    tagged = concat(tags, concat(f"{NAME_TAG}:Z:", name), separator="\t")
    columns["tags"] = pc.if_else(pc.equal(columns["name"], name), tags, tagged)
    return with_columns(paths, columns), {
        "paths with jumps, as W lines": jumping,
        "paths with overlaps, as W lines": overlapping,
        "paths through segments with < or > in their name, as W lines": paths_with_separators(catalog, "W"),
    }


def _walk_fields(
    catalog: Catalog, paths: pa.Table, changing: Mask, lengths: Ints, starred: pa.Array
) -> dict[str, pa.Array]:
    """The five fields of each path's W line. Those that are `starred` were walks with the sample `*`."""
    name, contig = whole(paths["name"]), whole(pc.coalesce(paths["contig"], paths["name"]))
    # A name with a haplotype but no sample has a placeholder for one, like `*#0#chr1`.
    sample = pc.if_else(
        whole(paths["haplotype"]).is_valid(), walk_samples(paths), pc.coalesce(whole(paths["sample"]), contig)
    )
    owners = {"sample": sample, "haplotype": arrow(_haplotype_numbers(paths, changing)), "contig": contig}
    restored = walk_fields(pc.if_else(starred, concat("*#0#", name), None)) | {"sample": text_scalar("*")}
    owners = {field: pc.if_else(starred, restored[field], column) for field, column in owners.items()}

    # A walk's range must be as long as the walk, and overlap no other; one that is not so stays in the name alone.
    stated, closed = numpy(paths["seq_start"].is_valid()), numpy(paths["seq_end"].is_valid())
    starts = numpy(catalog.relation("_path_starts").table("start")["start"])
    ends = np.where(closed, numpy(paths["seq_end"]), starts + lengths)
    fits = stated & np.where(changing & (lengths >= 0), ends - starts == lengths, closed)
    ranges = {"path_id": paths["path_id"], "seq_start": arrow(starts, fits), "seq_end": arrow(ends, fits)}
    catalog.attach("_as_walks", Relation.of(pa.table(owners | ranges)))
    fits[numpy(catalog.table(sqlfiles.query("conversions/gfa1_overlapping_ranges"))["path_id"])] = False
    return owners | {"seq_start": arrow(starts, fits), "seq_end": arrow(ends, fits)}


def _haplotype_numbers(paths: pa.Table, changing: Mask) -> Ints:
    """Each path's haplotype, or 0. Those in words are numbered alphabetically, after the highest of their sample."""
    numbers = numpy(paths["haplotype"]).copy()
    unnumbered = changing & numpy(paths["haplotype"].is_null())
    words = parse_all(pc.if_else(arrow(unnumbered), whole(paths["name"]), None))["haplotype_word"]
    if words.null_count == len(words):
        return numbers
    highest: dict[str | None, int] = {}
    samples, rows = paths["sample"].to_pylist(), np.flatnonzero(numpy(words.is_valid()))
    for sample, number in zip(samples, numbers.tolist(), strict=True):
        highest[sample] = max(highest.get(sample, 0), number)
    haplotypes = [(samples[row], word) for row, word in zip(rows, words.drop_null().to_pylist(), strict=True)]
    numbered = {}
    for sample, word in sorted(set(haplotypes), key=lambda haplotype: haplotype[1]):
        numbered[sample, word] = highest[sample] = highest[sample] + 1
    numbers[rows] = [numbered[haplotype] for haplotype in haplotypes]
    return numbers


def _as_paths(catalog: Catalog, walks: pa.Table, changing: Mask) -> tuple[pa.Table, dict[str, Mask]]:
    """The walks as P lines, and which of them cannot be one."""
    tagged = pc.struct_field(pc.extract_regex(whole(walks["tags"]), f"(?:^|\t){NAME_TAG}:Z:(?P<name>[^\t]+)"), "name")
    names = whole(pc.if_else(arrow(changing), pc.coalesce(tagged, walks["name"]), walks["name"]))
    garbled = ~named_in_full(walks) & numpy(tagged.is_null())
    tags = without_tags(whole(walks["tags"]), f"{NAME_TAG}:Z")
    starred = pc.and_(pc.equal(walk_samples(walks), "*"), tagged.is_null())
    # A name that a P line has already comes first.
    order = np.argsort(changing, kind="stable")
    taken = np.empty(len(walks), np.bool_)
    taken[order] = repeated(names.take(arrow(order)))
    columns = {
        "record_type": pa.repeat(text_scalar("P"), len(walks)),
        "name": names,
        "tags": pc.if_else(starred, concat(tags, _NO_SAMPLE_TAG, separator="\t"), tags),
    }
    return with_columns(walks, columns), {
        "walks whose fields make no PanSN name, as P lines": garbled,
        "walks with the name of another path, as P lines": taken,
        "walks through segments with a separator in their name, as P lines": paths_with_separators(catalog, "P"),
    }


def _at_least_1_1(headers: pa.Table) -> tuple[Relation, Ints]:
    """The headers with version 1.0, which has no W lines, raised; and the lines that changed."""
    tags = pc.replace_substring_regex(headers["tags"], r"(^|\t)VN:Z:1(?:\.0)?(\t|$)", r"\1VN:Z:1.1\2")
    changed = numpy(headers["line"])[numpy(pc.not_equal(tags, headers["tags"]))]
    return Relation.of(with_columns(headers, {"tags": tags})), changed


def _not_at(lines: Ints) -> Callable[[pa.RecordBatch], Mask]:
    return lambda batch: ~np.isin(numpy(batch["line"]), lines)
