"""The tokenizer for O and U lines."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, arrow, offsets_and_bytes, offsets_of
from gfarrow.formats.common.records import Records
from gfarrow.formats.gfa.gfa2.fields import identifier, is_reference
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.lines import Lines
from gfarrow.scan.numbers import MINUS, numeric_ids
from gfarrow.scan.spans import Spans

SPACE = ord(" ")
BATCH_BYTES = 1 << 19
"""Bytes to tokenize at once, so that a line of any length needs little memory."""


class ItemLists(NamedTuple):
    batches: list[pa.RecordBatch]
    """item_id, reverse; and `_name` where a name is not its own id, which is then null."""
    counts: Ints
    gappy: Mask
    """The lists that had an empty item, which is skipped."""
    unsigned: Spans
    """Each path's first item that is not a name and a sign; empty where it has none."""


def read_groups(records: Records, lines: Lines) -> None:
    cause = " line needs an identifier or *, then its items"
    lines = records.reject(lines, lines.n_fields < 2, "incomplete-record", "the ", lines.field(0), cause)
    found = item_lists(lines.field(2), lines.spans.byte(0) == ord("O"))
    if (unsigned := found.unsigned.size > 0).any():
        cause = "' of the O line is not a name followed by + or -"
        read_groups(records, records.reject(lines, unsigned, "unsigned-step", "the item '", found.unsigned, cause))
        return
    name, empty = lines.field(1), found.counts == 0
    records.fault(lines, found.gappy & ~empty, "empty-step", "group ", name, " has an empty item, which is skipped")
    records.fault(lines, empty, "empty-step", "group ", name, " has no items")
    records.keep_verbatim(lines, found.gappy | empty)
    records.add(
        "groups",
        lines,
        group_id=np.arange(len(lines)),
        record_type=lines.field(0).text(),
        name=identifier(records, lines),
        n_items=found.counts,
        tags=records.tags("groups", lines, 3),
    )
    records.add_batches("group_items", found.batches)


def item_lists(lists: Spans, ordered: Mask, batch_bytes: int = BATCH_BYTES) -> ItemLists:
    """The space-separated items of each list. Those of an `ordered` list end in a sign."""
    counts, gappy = np.zeros(len(lists), np.int64), np.zeros(len(lists), np.bool_)
    unsigned = Spans(lists.block, lists.start.copy(), lists.start.copy())
    batches = []
    for rows, part in _batches(lists, batch_bytes):
        items, sizes, origins = _items(part)
        if (empty := items.size == 0).any():
            skipped = np.bincount(np.repeat(rows - rows[0], sizes)[empty], minlength=len(rows))
            gappy[rows] |= skipped > 0
            items, sizes = items[~empty], sizes - skipped
        signed = np.repeat(ordered[rows], sizes)
        if len(bad := np.flatnonzero(signed & ~is_reference(items))):
            owner, first = np.unique(np.repeat(rows, sizes)[bad], return_index=True)
            fresh = unsigned.end[owner] == unsigned.start[owner]
            owner, bad = owner[fresh], bad[first[fresh]]
            origin = origins[owner - rows[0]]
            unsigned.start[owner], unsigned.end[owner] = items.start[bad] + origin, items.end[bad] + origin
        names = Spans(items.block, items.start, items.end - signed)
        columns = {"item_id": numeric_ids(names), "reverse": arrow(items.byte(-1) == MINUS, signed)}
        if columns["item_id"].null_count:
            columns["_name"] = names.text()
        if len(items):
            batches.append(pa.record_batch(columns))
        counts[rows] += sizes
    return ItemLists(batches, counts, gappy, unsigned)


def _batches(lists: Spans, batch_bytes: int) -> Iterator[tuple[Ints, Spans]]:
    """Short lists in runs and long ones in parts, cut at a space, with their rows."""
    offsets = offsets_of(lists.size)
    row = 0
    while row < len(lists):
        stop = int(np.searchsorted(offsets, offsets[row] + batch_bytes, "right")) - 1
        if stop > row:
            yield np.arange(row, stop), lists[row:stop]
        else:
            start, end = int(lists.start[row]), int(lists.end[row])
            while start <= end:
                cut = _next_space(lists.block, start + batch_bytes, end)
                yield np.array([row]), Spans(lists.block, np.array([start]), np.array([cut]))
                start = cut + 1
        row = max(stop, row + 1)


def _next_space(block: Block, low: int, end: int) -> int:
    reach = 64
    while low < end:
        if len(found := np.flatnonzero(block.data[low : min(low + reach, end)] == SPACE)):
            return low + int(found[0])
        low, reach = low + reach, reach * 4
    return end


def _items(lists: Spans) -> tuple[Spans, Ints, Ints]:
    """b"a b", b"c" -> items [a, b, c] in the copy b"a b c ", sizes [2, 1], and how far each list was moved back."""
    offsets, text = offsets_and_bytes(Spans(lists.block, lists.start, lists.end + 1).binary())
    block = Block.of(text)
    block.data[offsets[1:] + (PAD - 1)] = SPACE
    end = np.flatnonzero(block.data == SPACE)
    start = np.concatenate([[PAD], end[:-1] + 1])
    return Spans(block, start, end), np.diff(np.searchsorted(end, offsets + PAD)), lists.start - offsets[:-1] - PAD
