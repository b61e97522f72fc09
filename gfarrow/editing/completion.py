"""What follows within a row from the columns that a statement sets, and what a new row has unless it says otherwise."""

from collections.abc import Collection, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, arrow, concat, numpy, text_scalar
from gfarrow.editing.batches import differ, first, with_columns
from gfarrow.editing.rewriting import refusal, shown
from gfarrow.editing.tags import has_tag, with_tag
from gfarrow.graph.path_names import FIELDS, name_columns, walk_columns, walk_fields, walk_samples


def completed(
    format: str, table: str, rows: pa.RecordBatch, old: pa.RecordBatch | None, given: Collection[str]
) -> pa.RecordBatch:
    """`old` is what the rows were, unless they are new. `given` has the statement's columns, and its `tag:XX`."""
    if "tags" in given:
        rows = with_columns(rows, {"tags": _unless(rows["tags"], "")})
    if old is None:
        rows = _with_defaults(table, rows, given)
    if table == "segments" and (old is None or "sequence" in given):
        return _segments(rows, old, given, has_length_field=format == "gfa2")
    if table == "paths":
        return _paths(rows, old)
    if table == "agp" and old is not None and "component_type" in given:
        return _of_one_kind(rows, given)
    if table == "sequences":
        sequence = rows["sequence"].fill_null("")
        description = _unless(rows["description"], "")
        return with_columns(rows, {"sequence": sequence, "description": description})
    return rows


def _unless(text: pa.Array, absent: str) -> pa.Array:
    return pc.if_else(pc.equal(text, text_scalar(absent)), None, text)


def _choice(condition: Mask, yes: str, no: str) -> pa.Array:
    return pc.if_else(arrow(condition), text_scalar(yes), text_scalar(no))


def _with_defaults(table: str, rows: pa.RecordBatch, given: Collection[str]) -> pa.RecordBatch:
    flags = [name for name in rows.schema.names if name.endswith(("_reverse", "_dollar")) and name not in given]
    columns = {name: rows[name].fill_null(False) for name in flags}
    columns |= {name: arrow(np.zeros(len(rows), np.int64)) for name in ("n_steps", "n_items")}
    if table == "groups":
        columns["record_type"] = _record_types(table, rows, rows["record_type"].fill_null("O"), "OU")
    if table == "paths":
        usual = _choice(numpy(rows["name"].is_null()) & numpy(rows["contig"].is_valid()), "W", "P")
        columns["record_type"] = _record_types(table, rows, pc.coalesce(rows["record_type"], usual), "PW")
    return with_columns(rows, columns)


def _record_types(table: str, rows: pa.RecordBatch, types: pa.Array, allowed: str) -> pa.Array:
    if (at := first(~numpy(pc.is_in(types, pa.array(list(allowed), TEXT))))) is not None:
        raise refusal(table, rows, at, f"record_type is {' or '.join(allowed)}, not {shown(types[at])}", new=True)
    return types


def _of_one_kind(rows: pa.RecordBatch, given: Collection[str]) -> pa.RecordBatch:
    """An AGP component that becomes a gap loses a component's columns, and the reverse."""
    says_gap = pc.is_in(rows["component_type"], pa.array(["N", "U"], TEXT))
    is_gap = pc.and_(says_gap, rows["gap_length"].is_valid())
    is_component = pc.and_not(rows["component_id"].is_valid(), says_gap)
    lost = dict.fromkeys(("component_id", "component_beg", "component_end", "orientation"), is_gap)
    lost |= dict.fromkeys(("gap_length", "gap_type", "linkage", "linkage_evidence"), is_component)
    return with_columns(rows, {name: pc.if_else(lost[name], None, rows[name]) for name in lost.keys() - given})


def check_agreement(table: str, rows: pa.RecordBatch, given: Mapping[str, pa.Array]) -> None:
    """Refuses a value of a new row that its other columns have overruled."""
    for column in given.keys() & {"length", *FIELDS} if table in ("segments", "paths") else ():
        if (at := first(numpy(given[column].is_valid()) & differ(given[column], rows[column]))) is not None:
            cause = f"{column} is {shown(given[column][at])}, but its other columns make it {shown(rows[column][at])}"
            raise refusal(table, rows, at, cause, new=True)


def _segments(
    rows: pa.RecordBatch, old: pa.RecordBatch | None, given: Collection[str], *, has_length_field: bool
) -> pa.RecordBatch:
    """The length and any LN tag follow the sequence. A segment that loses its sequence keeps its length."""
    sequence = _unless(rows["sequence"], "*")
    changed = np.ones(len(rows), np.bool_) if old is None else differ(old["sequence"], sequence)
    length = pc.if_else(arrow(changed), pc.coalesce(pc.binary_length(sequence), rows["length"]), rows["length"])
    if has_length_field and "length" in given:
        length = pc.coalesce(rows["length"], length)
    tags, has_bases = rows["tags"], numpy(sequence.is_valid())
    if old is None or not {"tags", "tag:LN"} & set(given):
        tagged = has_tag(tags, "LN")
        needs_tag = ~tagged & ~has_bases & numpy(length.is_valid()) & (not has_length_field)
        tags = with_tag(tags, "LN", concat("LN:i:", length), changed & ((tagged & has_bases) | needs_tag))
    return with_columns(rows, {"sequence": sequence, "length": length, "tags": tags})


def _paths(rows: pa.RecordBatch, old: pa.RecordBatch | None) -> pa.RecordBatch:
    """A P line has a name, from which the FIELDS follow. A W line has those, and a new name is taken apart for them."""
    is_walk, new = numpy(pc.equal(rows["record_type"], "W")), old is None
    if old is None:
        renamed = numpy(rows["contig"].is_null()) & numpy(rows["name"].is_valid())
        is_set = {field: numpy(rows[field].is_valid()) for field in FIELDS}
    else:
        renamed = differ(old["name"], rows["name"])
        is_set = {field: differ(old[field], rows[field]) for field in FIELDS}
    implied = name_columns(pc.if_else(arrow(is_walk), None, rows["name"]))
    for field in () if new else FIELDS:
        if (at := first(~is_walk & is_set[field] & differ(rows[field], implied[field]))) is not None:
            raise refusal("paths", rows, at, f"the {field} of a P line follows from its name; set name", new=new)
    if (at := first(is_walk & renamed & numpy(rows["name"].is_null()))) is not None:
        raise refusal("paths", rows, at, "name is missing", new=new)

    read = walk_fields(pc.if_else(arrow(is_walk & renamed), rows["name"], None))
    unsampled = is_walk & renamed & numpy(read["sample"].is_null()) & numpy(rows["sample"].is_valid())
    if not new and (at := first(unsampled & ~is_set["sample"])) is not None:
        cause = f"a W line's name is sample#haplotype#contig, not {shown(rows['name'][at])}; or set contig"
        raise refusal("paths", rows, at, cause, new=new)
    walks = {
        field: pc.if_else(arrow(is_set[field]), rows[field], pc.coalesce(read[field], rows[field])) for field in FIELDS
    }
    if new:
        walks["haplotype"] = walks["haplotype"].fill_null(0)
    if (at := first(is_walk & numpy(walks["contig"].is_null()))) is not None:
        raise refusal("paths", rows, at, "a W line needs a contig", new=new)
    walks["sample"] = walk_samples(walks | {"name": rows["name"]})
    walks |= walk_columns(walks)
    others = {"name": rows["name"], **implied}
    return with_columns(rows, {name: pc.if_else(arrow(is_walk), walks[name], others[name]) for name in others})
