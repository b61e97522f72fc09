"""Where AGP rows go, what a new one has unless it says otherwise, and --renumber."""

from collections.abc import Collection

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ids, Ints, Mask, arrow, numpy, offsets_of, text_scalar, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.editing.batches import first, with_columns
from gfarrow.editing.draft import NOTES, Draft, among
from gfarrow.editing.rows import change_rows
from gfarrow.formats.agp.read import MAX_NUMBER
from gfarrow.formats.agp.schema import WORDS
from gfarrow.scan.names import NameIndex

NUMBERS = ("object_beg", "object_end", "part_number")
_UNKNOWN_GAP = 100


def renumber(draft: Draft) -> None:
    """Rows move only if the draft has them marked as having a new `object` or `part_number`."""
    rows = draft.tables["agp"].table(
        "line", "object", "object_beg", "part_number", "gap_length", "component_beg", "component_end"
    )
    if not rows.num_rows:
        return
    lines, objects = numpy(rows["line"]), NameIndex(whole(rows["object"]).fill_null("")).first
    span = numpy(pc.add(pc.subtract(rows["component_end"], rows["component_beg"]), 1))
    lengths = np.where(numpy(rows["gap_length"].is_valid()), numpy(rows["gap_length"]), span)
    if (at := first(lengths < 1)) is not None:
        raise GfarrowError(
            f"{draft.name}:{lines[at]}: the row cannot be renumbered, since it has no length; "
            "set its gap_length, or its component_beg and component_end"
        )
    _refuse_second_objects(draft, lines, objects, numpy(rows["object_beg"]) == 1)
    order = _order(draft, lines, objects, numpy(rows["part_number"]))
    lengths, starts = lengths[order], np.flatnonzero(np.diff(objects[order], prepend=-1))
    if np.add.reduceat(lengths.astype(np.float64), starts).max() >= MAX_NUMBER:
        raise GfarrowError(f"{draft.name}: an object would have more than {MAX_NUMBER - 1:,} bases")
    first_rows, offsets = np.repeat(starts, np.diff(starts, append=len(order))), offsets_of(lengths)
    ends = offsets[1:] - offsets[first_rows]
    numbers = (ends - lengths + 1, ends, np.arange(len(order)) - first_rows + 1)
    if (np.diff(order) < 0).any():
        _reorder(draft, lines, order)

    def renumbered(batch: pa.RecordBatch) -> tuple[Ints, pa.RecordBatch]:
        places = np.searchsorted(lines, numpy(batch["line"]))
        columns = {name: arrow(values[places]) for name, values in zip(NUMBERS, numbers, strict=True)}
        return np.arange(len(batch)), with_columns(batch, columns)

    change_rows(draft, "agp", renumbered)


def _refuse_second_objects(draft: Draft, lines: Ints, objects: Ids, at_base_one: Mask) -> None:
    """A name that comes back and starts again is a second object, which is not to be joined to the first unasked."""
    starts = at_base_one & (np.diff(objects, prepend=-1) != 0) & ~among(lines, draft.marked("agp", "object"))
    again = np.ones(np.count_nonzero(starts), np.bool_)
    again[np.unique(objects[starts], return_index=True)[1]] = False
    if again.any():
        raise GfarrowError(
            f"{draft.name}:{lines[starts][again][0]}: a second object has the name of an earlier one, and renumbering "
            "would join them; rename it, or set its object_beg if they are one"
        )


def _order(draft: Draft, lines: Ints, objects: Ids, parts: Ints) -> Ints:
    """An object is where its first row is that has not come from another. Its rows keep their order, except that
    one whose part number was set goes before the first that has that number or a higher one."""
    count, placed = len(lines), among(lines, draft.marked("agp", "part_number"))
    homes = np.full(count, 2 * count)
    np.minimum.at(homes, objects, np.arange(count) + count * among(lines, draft.marked("agp", "object")))
    order = np.argsort(homes[objects] % count, kind="stable")
    if not placed.any():
        return order
    # The highest part number so far in each object. Ranks leave room to lift each object above the one before.
    ranks = np.unique(parts, return_inverse=True)[1][order] + 1
    base = np.cumsum(np.diff(objects[order], prepend=-1) != 0) * (count + 1)
    highest = np.maximum.accumulate(base + ranks * ~placed[order])
    return np.asarray(order[np.lexsort([~placed[order], np.where(placed[order], base + ranks, highest)])])


def _reorder(draft: Draft, lines: Ints, order: Ints) -> None:
    """The rows trade lines among themselves, so comments stay where they are."""
    new_lines = lines[np.argsort(order)]
    draft.move_lines(
        lambda old: np.where(among(old, lines), new_lines.take(np.searchsorted(lines, old), mode="clip"), old)
    )
    for name in ("agp", *NOTES):
        draft.store(name, draft.tables[name].table().sort_by("line").to_batches())
    draft.note_lines("agp", "updated", new_lines[new_lines != lines], ["line"])


def with_defaults(rows: pa.RecordBatch, given: Collection[str], *, renumber: bool) -> pa.RecordBatch:
    """New rows, filled in. The NUMBERS that --renumber is going to set are 1 until then."""
    is_gap = rows["component_id"].is_null()

    def of_gaps(value: pa.Array | pa.Scalar) -> pa.Array:
        return pc.if_else(is_gap, value, None)

    def refuse(where: pa.Array, cause: str) -> None:
        if where.true_count:
            raise GfarrowError(f"a new row of agp: {cause}")

    blank = pc.and_(pc.and_(rows["gap_length"].is_null(), rows["gap_type"].is_null()), rows["component_type"].is_null())
    refuse(pc.and_(is_gap, blank), "it needs a component_id or a gap_length")
    refuse(pc.and_(pc.invert(is_gap), rows["component_end"].is_null()), "component_end is missing")
    for name in () if renumber else NUMBERS:
        refuse(rows[name].is_null(), f"{name} is missing; give it, or have --renumber fill it in")
    gap_kind = pc.if_else(rows["gap_length"].is_valid(), text_scalar("N"), text_scalar("U"))
    gap_type = pc.coalesce(rows["gap_type"], of_gaps(text_scalar("scaffold")))
    linked = pc.is_in(gap_type, pa.array(["scaffold", "repeat", "contamination"], TEXT))
    linkage = pc.coalesce(rows["linkage"], of_gaps(pc.if_else(linked, text_scalar("yes"), text_scalar("no"))))
    columns = {name: rows[name].fill_null(1) for name in NUMBERS} | {"gap_type": gap_type, "linkage": linkage}
    columns |= {
        "component_type": pc.coalesce(rows["component_type"], pc.if_else(is_gap, gap_kind, text_scalar("W"))),
        "component_beg": pc.coalesce(rows["component_beg"], pc.if_else(is_gap, None, 1)),
        "orientation": pc.coalesce(rows["orientation"], pc.if_else(is_gap, None, text_scalar("+"))),
        "gap_length": pc.coalesce(rows["gap_length"], of_gaps(pa.scalar(_UNKNOWN_GAP))),
    }
    if "linkage_evidence" not in given:
        terms = pc.if_else(pc.equal(linkage, "yes"), text_scalar("unspecified"), text_scalar("na"))
        columns["linkage_evidence"] = pc.split_pattern(terms, ";").cast(WORDS)
    return with_columns(rows, columns)


def places(draft: Draft, objects: pa.Array, parts: pa.Array, otherwise: int) -> Ints:
    """The line that each new row goes before: the first of its object with its part number or a higher one, or else
    the one after the object. Rows of a new object go before the line `otherwise`."""
    rows = draft.tables["agp"].table("line", "object", "part_number")
    if not rows.num_rows:
        return np.full(len(objects), otherwise)
    index = NameIndex(whole(rows["object"]).fill_null(""))
    order, owners = np.argsort(index.first, kind="stable"), index.find(objects.fill_null("")).astype(np.int64)
    lines, objects_in_order = numpy(rows["line"])[order], index.first[order].astype(np.int64)
    wanted = np.append(numpy(rows["part_number"])[order], numpy(parts, MAX_NUMBER))
    ranks = np.unique(wanted, return_inverse=True)[1]
    highest = np.maximum.accumulate(objects_in_order * len(ranks) + ranks[: len(order)])
    at = np.searchsorted(highest, owners * len(ranks) + ranks[len(order) :])
    inside = (at < len(order)) & (objects_in_order.take(at, mode="clip") == owners)
    return np.where(owners < 0, otherwise, np.where(inside, lines.take(at, mode="clip"), lines[at - 1] + 1))
