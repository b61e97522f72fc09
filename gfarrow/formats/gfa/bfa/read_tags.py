"""Binary tags as GFA text."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Ints, arrow, concat, offsets_and_bytes
from gfarrow.formats.gfa.bfa import layout
from gfarrow.formats.gfa.bfa.binary import grouped, rejoined, rows_with, scattered
from gfarrow.formats.gfa.bfa.runs import Run
from gfarrow.formats.gfa.bfa.write_tags import narrowest_types
from gfarrow.scan.spans import Spans

_HEX_DIGITS = np.frombuffer(bytes(range(256)).hex().upper().encode(), np.uint16)
_GFA_TYPES = np.arange(256, dtype=np.uint8)
_GFA_TYPES[list(b"cCsSIlL")] = layout.INTEGER


def read_tags(run: Run) -> pa.Array:
    """The `tags` column."""
    if not len(run.tag_starts):
        return pa.nulls(len(run), TEXT)
    return rejoined(tag_texts(run), np.searchsorted(run.tag_starts, run.bounds), "\t")


def tag_texts(run: Run) -> pa.Array:
    """Every tag of the run: 4c 4e 43 07 -> `LN:i:7`."""
    data, start = run.block.data, run.tag_starts
    end = np.minimum(np.append(start[1:], run.bounds[-1]), run.bounds[np.searchsorted(run.bounds, start)])
    opening = np.full((len(start), 5), ord(":"), np.uint8)
    opening[:, 0], opening[:, 1], kinds = (data.take(start + index) for index in range(3))
    opening[:, 3] = _GFA_TYPES.take(kinds)
    named = layout.TAG_NAME_BYTES.take(opening[:, 0]) & layout.TAG_NAME_BYTES.take(opening[:, 1])
    run.refuse(start[~named], "a tag's name is not two letters or digits")
    parts = []
    for kind in np.flatnonzero(np.bincount(kinds)).tolist():
        rows = np.flatnonzero(kinds == kind)
        parts.append((rows, _values(run, kind, Spans(run.block, start[rows] + 3, end[rows]))))
    return concat(
        grouped(opening.ravel(), 5 * np.arange(len(start) + 1)).view(TEXT), scattered(parts, len(start), TEXT)
    )


def _values(run: Run, kind: int, values: Spans) -> pa.Array:
    block, start, end = run.block, values.start, values.end
    if kind in (layout.STRING, layout.JSON):
        return run.text(Spans(block, start, end - 1), "a tag")
    if kind == layout.CHARACTER:
        run.refuse(start[values.byte(0) - ord(" ") > ord("~") - ord(" ")], "a tag of type A is not printable")
        return values.text()
    if kind == layout.HEX:
        offsets, data = offsets_and_bytes(Spans(block, start + 4, end).binary())
        return grouped(_HEX_DIGITS.take(data), offsets).view(TEXT)
    if kind == layout.ARRAY:
        return _arrays(run, values)
    number_type = layout.NUMBER_TYPES[kind]
    numbers = block.words[start].astype(f"<u{number_type.itemsize}").view(number_type)
    if kind == layout.FLOAT:
        run.keep_raw(start[np.isnan(numbers)])  # text has one NaN for all of them
    else:
        run.keep_raw(start[narrowest_types(numbers.astype(np.uint64), numbers < 0) != kind])
    return arrow(numbers).cast(TEXT)


def _arrays(run: Run, values: Spans) -> pa.Array:
    """63 02 00 00 00 f9 64 -> `c,-7,100`."""
    letters, parts = values.byte(0), list[tuple[Ints, pa.Array]]()
    for letter in np.unique(letters).tolist():
        rows, element = np.flatnonzero(letters == letter), layout.ELEMENT_TYPES[letter]
        offsets, data = offsets_and_bytes(Spans(run.block, values.start[rows] + 5, values.end[rows]).binary())
        numbers, offsets = data.view(element), offsets // element.itemsize
        run.keep_raw(values.start[rows[rows_with(np.isnan(numbers), offsets)]])
        parts.append((rows, concat(chr(letter), rejoined(arrow(numbers), offsets, ","), separator=",")))
    return scattered(parts, len(values), TEXT)
