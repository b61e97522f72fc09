"""Segment ids in a draft. They follow from the names, so they are given out again when those have changed."""

from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ids, Mask, arrow, numpy, offsets_and_bytes, offsets_of, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Held, Spool
from gfarrow.editing.batches import first, with_columns
from gfarrow.editing.draft import Draft
from gfarrow.editing.item_stream import ItemStream
from gfarrow.formats.common.ids import UNDEFINED_NAMES, SegmentNames, with_segment_ids
from gfarrow.graph.handles import Positions
from gfarrow.graph.steps import path_runs
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.names import NameIndex
from gfarrow.scan.numbers import numeric_ids
from gfarrow.scan.spans import Spans

_SEPARATORS = {"P": "(^|[-+])[,;]", "W": "[<>]", "O": " ", "U": " "}
"""What would make several items of one name, in each kind of line."""
_UNUSUAL_CHARACTERS = (
    ("non-ascii", r"[^\x00-\x7f]", "the line has characters beyond ASCII"),
    ("control-character", r"[\x00-\x1f\x7f]", "the line has a control character"),
)


def numeric(names: pa.Array) -> pa.Array:
    """The names that are their own ids, and null for the rest."""
    offsets, text = offsets_and_bytes(names.fill_null(""))
    return numeric_ids(Spans(Block.of(text), offsets[:-1] + PAD, offsets[1:] + PAD))


def graph_items(draft: Draft) -> tuple[ItemStream, str]:
    """A graph's steps or group items, and their column of ids."""
    [stream] = draft.items.values()
    [column] = draft.format.references[stream.name]
    return stream, column


def used_names(draft: Draft) -> tuple[Ids, pa.Array]:
    """The distinct ids among the items, in the order of their first use, and their names."""
    stream, column = graph_items(draft)
    ids, index, pending = np.empty(0, np.int32), None, []
    for batch in draft.tables[stream.name].batches(column):
        some = numpy(batch[column])
        pending.append(some if index is None else some[index.positions(some) < 0])
        if sum(map(len, pending)) > len(ids) // 2:
            index, pending = Positions(np.concatenate([ids, *pending])), []
            ids = index.ids
    ids = Positions(np.concatenate([ids, *pending])).ids
    return ids, SegmentNames(draft.indexed).of(arrow(ids))


def users_of(draft: Draft, ids: Ids) -> tuple[Mask, int]:
    """Which paths or groups have an item among `ids`, and how many such items there are."""
    stream, column = graph_items(draft)
    offsets = offsets_of(numpy(draft.tables[stream.spec.owner].table(stream.spec.count).column(0)))
    users, count, start, index = np.zeros(len(offsets) - 1, np.bool_), 0, 0, Positions(ids)
    for batch in draft.tables[stream.name].batches(column) if len(ids) else ():
        found = index.positions(numpy(batch[column])) >= 0
        owners, sizes = path_runs(offsets, start, len(batch))
        users[owners[sizes > 0]] |= np.logical_or.reduceat(found, offsets_of(sizes[sizes > 0])[:-1])
        count, start = count + int(np.count_nonzero(found)), start + len(batch)
    return users, count


def check_item_names(draft: Draft, ids: Ids, names: pa.Array) -> None:
    owners = draft.tables[graph_items(draft)[0].spec.owner].table("line", "record_type")
    for record_type in pc.unique(owners["record_type"]).to_pylist():
        if (unfit := numpy(pc.match_substring_regex(names, _SEPARATORS[record_type]))).any():
            users = users_of(draft, ids[unfit])[0] & numpy(pc.equal(owners["record_type"], record_type))
            if (at := first(users)) is not None:
                raise GfarrowError(
                    f"line {owners['line'][at]}: in a {record_type} line, a name like "
                    f"{names[int(unfit.argmax())].as_py()!r} would be read as several"
                )


def note_unusual_names(draft: Draft) -> None:
    """A changed path is read again without its steps, so the tokenizer has not seen the characters of their names."""
    owner, names = graph_items(draft)[0].spec.owner, SegmentNames(draft.tables).text
    for rule, pattern, message in _UNUSUAL_CHARACTERS:
        if len(rows := np.flatnonzero(numpy(pc.match_substring_regex(names, pattern)))):
            lines = numpy(draft.tables[owner].table("line").column(0))[users_of(draft, (-1 - rows).astype(np.int32))[0]]
            faults = draft.tables["_faults"].table()
            lines = np.setdiff1d(lines, numpy(faults.filter(pc.equal(faults["rule"], rule))["line"]))
            added = pa.table([lines, [rule] * len(lines), [message] * len(lines)], schema=faults.schema)
            draft.store("_faults", pa.concat_tables([faults, added]).sort_by("line").to_batches())


def reindex(draft: Draft, items: tuple[Ids, pa.Array] | None = None) -> None:
    """Gives every name the id that a reader would. `items` has the ids that are in use, and their names from now on."""
    stream, item_column = graph_items(draft)
    if items is None and len(SegmentNames(draft.indexed).text):
        items = used_names(draft)

    def without_text_ids() -> Iterator[tuple[str, pa.RecordBatch]]:
        for table, columns in draft.format.references.items():
            if table != stream.name:
                for batch in draft.tables[table].batches():
                    yield table, with_columns(batch, {id: numeric(batch[name]) for id, name in columns.items()})
            elif items is not None and len(items[0]):
                yield table, pa.record_batch({item_column: numeric(items[1]), "_name": items[1]})

    settings, spool = draft.settings, Spool(draft.settings.result_memory)
    held: dict[str, list[Held]] = defaultdict(list)
    for table, batch in with_segment_ids(without_text_ids(), draft.format, settings.threads, settings.scratch_memory):
        if table != stream.name:
            held[table].append(spool.keep(batch))
        elif items is not None and not np.array_equal(items[0], new := numpy(batch[item_column])):
            draft.store_items(stream.with_ids(item_column, items[0], new))
    for table in (draft.format.references.keys() - {stream.name}) | {"_undefined_names"}:
        draft.tables[table] = spool.relation(draft.format.tables[table].schema, held[table])
    draft.indexed = dict(draft.tables)


def ids_for(draft: Draft, names: pa.Array) -> pa.Array:
    """A text name that is new becomes an undefined one."""
    known = SegmentNames(draft.tables).text
    is_text = numpy(numeric(names).is_null()) & numpy(names.is_valid())
    text = names.filter(arrow(is_text))
    if len(new := pc.unique(text.filter(arrow(NameIndex(known).find(text) < 0)))):
        if "" in new.to_pylist() or pc.match_substring_regex(new, r"[\t\n\r\x00]").true_count:
            raise GfarrowError("a name cannot be empty, or have a tab or a line break")
        added = pa.table([-1 - len(known) - np.arange(len(new), dtype=np.int32), new], schema=UNDEFINED_NAMES.schema)
        undefined = Relation.of(pa.concat_tables([draft.tables["_undefined_names"].table(), added]))
        draft.tables["_undefined_names"] = draft.indexed["_undefined_names"] = undefined
        known = pa.concat_arrays([known, new.cast(TEXT)])
    ids = numpy(numeric(names)).copy()
    ids[is_text] = -1 - NameIndex(known).find(text)
    return arrow(ids, numpy(names.is_valid()))


def names_for(draft: Draft, ids: pa.Array) -> pa.Array:
    names = SegmentNames(draft.indexed)
    if (at := first(numpy(ids) < -len(names.text))) is not None:
        raise GfarrowError(f"no segment has the id {ids[at]}")
    return pc.if_else(ids.is_valid(), names.of(ids.fill_null(0)), None)


def finder(names: pa.Array | pa.ChunkedArray) -> Callable[[pa.Array], Ids]:
    """Gives the row of `names` where each name first occurs, or -1."""
    index = NameIndex(whole(names).fill_null(""))
    return lambda wanted: np.where(numpy(wanted.is_valid()), index.find(wanted.fill_null("")), -1)
