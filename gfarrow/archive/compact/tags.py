"""The column `tags`, stored as a column for each common tag, and the rest.

    LN:i:4  SO:i:70  xx:Z:a   ->   tag_LN_i true, tag_SO_i 70, tags "xx:Z:a"

A row's fields go to the columns for as long as they come in the columns' order, so joining them gives the text back.
A boolean column stands for the row's `length`.
"""

import re
from collections import Counter
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.archive.compact.bases import with_nulls
from gfarrow.archive.compact.text_loops import take_tag
from gfarrow.core.arrays import (
    TEXT,
    Bytes,
    Ints,
    Mask,
    arrow,
    concat,
    nulls,
    numpy,
    offsets_and_bytes,
    offsets_of,
    text_array,
    text_scalar,
    whole,
)
from gfarrow.graph.bases import joined_stretches

_FIELD = re.compile(r"(?:^|\t)([A-Za-z][A-Za-z0-9]):([AifZJHB]):")
_COLUMN = re.compile(r"tag_(..)_(.)(?:_[0-9]+)?")
_SAMPLE_ROWS, _SAMPLE_BYTES = 2000, 1 << 14
# A column costs more in the footer than it saves on fewer values.
_LEAST_VALUES = 32
_MOST_COLUMNS = 32


def columns_for(rows: pa.Table) -> dict[str, pa.DataType]:
    """The tags that are common in `rows`, in the order in which their lines have them."""
    tags = rows["tags"].drop_null()
    sample = pc.utf8_slice_codeunits(tags[:: len(tags) // _SAMPLE_ROWS + 1], 0, _SAMPLE_BYTES)
    patterns = Counter(tuple(_FIELD.findall(text)) for text in sample.to_pylist())
    counts: Counter[tuple[str, str]] = Counter()
    for pattern, count in patterns.items():
        counts.update(dict.fromkeys(pattern, count))
    common = {tag for tag, count in counts.most_common(_MOST_COLUMNS) if count >= _LEAST_VALUES}
    order: list[tuple[str, str]] = []
    for pattern, _ in patterns.most_common():
        place = 0
        for tag in filter(common.__contains__, pattern):
            if tag not in order:
                order.insert(place, tag)
            place = order.index(tag) + 1
    columns: dict[str, pa.DataType] = {}
    for name, kind in order:
        column = f"tag_{name}_{kind}"
        if column.lower() in map(str.lower, columns):  # SQL ignores case
            column += f"_{len(columns)}"
        is_length = (name, kind) == ("LN", "i") and "length" in rows.column_names
        columns[column] = pa.bool_() if is_length else pa.int64() if kind == "i" else TEXT
    return columns


def columns_among(names: Iterable[str]) -> list[str]:
    return list(filter(_COLUMN.fullmatch, names))


def encoded(rows: pa.Table, columns: dict[str, pa.DataType]) -> dict[str, pa.Array]:
    tags = whole(rows["tags"])
    if not columns:
        return {"tags": tags}
    offsets, text = offsets_and_bytes(tags)
    valid = numpy(tags.is_valid())
    cursors = offsets[:-1].copy()
    ends = np.where(valid, offsets[1:], cursors)
    stored = {}
    for name, kind in columns.items():
        required = np.ascontiguousarray(numpy(rows["length"], -1 << 63)) if kind == pa.bool_() else None
        found, values = take_tag(text, cursors, ends, _prefix(name).encode(), kind != TEXT, required)
        if kind == TEXT:
            stored[name] = texts_at(text, cursors - 1 - values, values, found)
        else:
            stored[name] = arrow(found if kind == pa.bool_() else values, found)
    return stored | {"tags": texts_at(text, cursors, ends - cursors, valid & (cursors <= ends))}


def decoded(stored: pa.Table) -> pa.Array:
    fields = []
    for name in columns_among(stored.column_names):
        values = whole(stored[name])
        if values.type == pa.bool_():
            values = pc.if_else(values, whole(stored["length"]), None)
        fields.append(pc.binary_join_element_wise(text_scalar(_prefix(name)), values.cast(TEXT), text_scalar("")))
    fields = [field for field in (*fields, whole(stored["tags"]).cast(TEXT)) if field.null_count < len(field)]
    if len(fields) < 2:
        return fields[0] if fields else nulls(len(stored), TEXT)
    valid = np.logical_or.reduce([numpy(field.is_valid()) for field in fields])
    return with_nulls(concat(*fields, separator="\t"), valid)


def _prefix(column: str) -> str:
    """tag_SO_i -> SO:i:"""
    return f"{column[4:6]}:{column[7]}:"


def texts_at(text: Bytes, starts: Ints, sizes: Ints, valid: Mask) -> pa.Array:
    sizes = np.where(valid, sizes, 0)
    data = joined_stretches(text, starts[valid], sizes[valid], np.zeros(np.count_nonzero(valid), np.bool_))
    return with_nulls(text_array(offsets_of(sizes), data), valid)
