"""A FASTA record has any number of lines, so the file is written and read again after each statement."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import BYTES, Ints, arrow, concat, numpy
from gfarrow.core.batches import rows_where
from gfarrow.core.relation import Relation
from gfarrow.editing.batches import differ, first, with_columns
from gfarrow.editing.draft import Draft, among
from gfarrow.editing.rewriting import check_text, refusal, shown
from gfarrow.editing.rows import Change, really_changed
from gfarrow.formats.base import Contents
from gfarrow.formats.fasta.write import WIDTH, header_lines, wrapped
from gfarrow.loading import load_buffers

_COLUMNS = ("name", "description", "sequence")
_FORBIDDEN = {"name": r"\s|^$", "sequence": r"[\s>;#]", "description": r"^\s|\s$"}
_UNWRAPPED = 1 << 60


def change_records(draft: Draft, change: Change) -> None:
    """A record whose sequence stays keeps those lines as they are. Any other is wrapped as it was."""
    width, lines, texts, rebuilt, changed = _usual_width(draft), [], [], [], set[str]()
    for batch in draft.tables["sequences"].batches():
        _, old, new, different = really_changed(batch, change, _COLUMNS)
        _check(new, different, new=False)
        changed.update(different)
        has_new_bases = differ(old["sequence"], new["sequence"])
        own = numpy(old["_width"])
        widths = np.where(own < numpy(old["length"]), own, np.maximum(width, own))
        lines += [numpy(new["line"])]
        rebuilt += [lines[-1][has_new_bases]]
        texts += [_texts(new, np.where(has_new_bases, widths, 0))]
    if any(map(len, lines)):
        draft.note_lines("sequences", "updated", np.concatenate(lines), changed)
        _reload(
            draft, np.concatenate(lines), pa.chunked_array(texts, BYTES), np.concatenate(rebuilt), np.empty(0, np.int64)
        )


def remove_records(draft: Draft, lines: Ints) -> None:
    draft.note("sequences", "deleted", len(lines))
    _reload(draft, lines[:0], pa.array([], BYTES), lines, lines)


def add_records(draft: Draft, rows: pa.RecordBatch, before: Ints) -> None:
    """A line inside a record stands for the start of the next."""
    _check(rows, _COLUMNS, new=True)
    starts = np.append(numpy(draft.tables["sequences"].table("line").column(0)), draft.facts.lines + 1)
    before = starts[np.searchsorted(starts, before)]
    order = np.argsort(before, kind="stable")
    texts = _texts(rows, np.full(len(rows), _usual_width(draft))).take(arrow(order))
    lines = draft.make_room(before[order])
    draft.note_lines("sequences", "inserted", lines)
    _reload(draft, lines, texts, lines[:0], lines[:0])


def _check(rows: pa.RecordBatch, columns: Sequence[str], *, new: bool) -> None:
    check_text("sequences", rows, columns, new=new)
    for column in columns:
        if (at := first(numpy(pc.match_substring_regex(rows[column], _FORBIDDEN[column])))) is not None:
            cause = f"FASTA cannot hold the {column} {shown(rows[column][at])}, which would not be read back as it is"
            raise refusal("sequences", rows, at, cause, new=new)


def _usual_width(draft: Draft) -> int:
    """That of the first wrapped record. A file with records, but no such one, stays unwrapped."""
    sizes = draft.tables["sequences"].table("length", "_width")
    lengths, widths = numpy(sizes["length"]), numpy(sizes["_width"])
    if (at := first(widths < lengths)) is not None:
        return int(widths[at])
    return _UNWRAPPED if len(lengths) else WIDTH


def _texts(rows: pa.RecordBatch, widths: Ints) -> pa.Array:
    """Each record's header, and its sequence unless its width is 0."""
    headers = header_lines(rows["name"], rows["description"]).cast(BYTES)
    lengths = numpy(pc.binary_length(rows["sequence"]))
    if not (filled := (widths > 0) & (lengths > 0)).any():
        return headers
    bodies = wrapped(rows["sequence"].filter(arrow(filled)), np.minimum(widths, lengths)[filled])
    bodies = bodies.take(arrow(np.cumsum(filled) - 1, filled))
    return concat(headers, bodies, separator="\n", kind=BYTES)


def _reload(draft: Draft, lines: Ints, texts: pa.Array, bodiless: Ints, removed: Ints) -> None:
    """Writes `texts` in place of these lines, without the old sequence of the `bodiless` or the `removed` headers."""
    records, comments = draft.tables["sequences"], numpy(draft.tables["other_lines"].table("line").column(0))
    starts = numpy(records.table("line").column(0))

    def owner(numbers: Ints) -> Ints:
        return np.append(0, starts)[np.searchsorted(starts, numbers, "right")]

    def remaining(batch: pa.RecordBatch) -> pa.RecordBatch:
        numbers = numpy(batch["line"])
        in_body = among(owner(numbers), bodiless) & ~among(numbers, comments)
        return rows_where(batch, ~in_body & ~among(numbers, lines))

    def remaining_records() -> Iterator[pa.RecordBatch]:
        for batch in records.batches():
            emptied = among(numpy(batch["line"]), bodiless)
            batch = with_columns(batch, {"length": arrow(numpy(batch["length"]) * ~emptied)})
            yield rows_where(batch, ~among(numpy(batch["line"]), removed))

    tables = dict(draft.tables)
    verbatim = pa.Table.from_batches(map(remaining, tables["_verbatim"].batches()), tables["_verbatim"].schema)
    fresh = pa.table([arrow(lines), texts], schema=verbatim.schema)
    tables["_verbatim"] = Relation.of(pa.concat_tables([verbatim, fresh]).sort_by("line"))
    tables["_trailing"] = draft.spooled(tables["_trailing"].schema, map(remaining, tables["_trailing"].batches()))
    tables["sequences"] = Relation(
        records.schema, records.rows - len(removed), lambda names: (rows.select(names) for rows in remaining_records())
    )
    old_starts = np.union1d(starts[~among(starts, removed)], lines)
    if len(starts) and starts[-1] in removed[-1:]:
        draft.facts.final_newline = True
    if len(old_starts):
        assert draft.format.write is not None
        text = draft.format.write(Contents(draft.name, draft.format, draft.facts, tables), draft.settings)
        draft.restart(load_buffers(text, draft.name, "fasta", draft.settings))
    else:
        draft.tables = tables
    shifts = np.append(0, numpy(draft.tables["sequences"].table("line").column(0)) - old_starts)
    draft.moves.append(
        lambda old: np.where(among(owner(old), removed), 0, old + shifts[np.searchsorted(old_starts, old, "right")])
    )
