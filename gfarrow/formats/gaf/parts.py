"""The columns that each kind of body holds. The bodies have been checked against the grammar."""

from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, arrow, offsets_and_bytes, offsets_of, text_array
from gfarrow.formats.gaf.words import Words, decoded, lists, trimmed
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans

Columns = dict[str, Any]


class Rows(NamedTuple):
    """Several rows from each body."""

    body: Ints
    position: Ints
    columns: Columns


def _names(words: Words, named: Any) -> pa.Array:
    return pc.if_else(arrow(named), decoded(words.spans[words.first[:-1]].binary()), None)


def header(bodies: Spans, *fields: str) -> Columns:
    """b"read7 7", b"8" with the field "id" -> name ["read7", null], id [7, 8]."""
    words = Words.of(bodies)
    last = {field: words.integers[words.first[1:] + back] for back, field in enumerate(fields, -len(fields))}
    return {"name": _names(words, np.diff(words.first) > len(fields)), **last}


def ranged(beg: Ints, end: Ints, prefix: str = "") -> Columns:
    return {
        f"{prefix}start": np.minimum(beg, end),
        f"{prefix}stop": np.maximum(beg, end),
        f"{prefix}reverse": beg > end,
    }


def positions(bodies: Spans) -> Columns:
    return ranged(*Words.of(bodies).integers.reshape(-1, 2).T)


def specs(bodies: Spans) -> Columns:
    a, a_beg, a_end, b, b_beg, b_end = Words.of(bodies, b"(,)").integers.reshape(-1, 6).T
    return {"a_id": a, **ranged(a_beg, a_end, "a_"), "b_id": b, **ranged(b_beg, b_end, "b_")}


def constraints(bodies: Spans) -> Columns:
    words = Words.of(bodies)
    a, b, relation, _ = words.integers.reshape(-1, 4).T
    last = words.spans[3::4]
    must = last.equals(b"must") | last.equals(b"hard") | last.equals(b"1")
    strength = pa.array(["may", "must"], TEXT).take(must.astype(np.int8))
    return {"a_id": a, "b_id": b, "relation_id": relation, "strength": strength}


def integer_lists(bodies: Spans) -> pa.Array:
    words = Words.of(bodies)
    return lists(words.first, words.integers)


def deltas(bodies: Spans) -> Columns:
    """b"2 4 19" -> _delta_count [2], delta [[4, 19]]."""
    words = Words.of(bodies)
    counts = words.first[:-1]
    delta = lists(offsets_of(np.diff(words.first) - 1), np.delete(words.integers, counts))
    return {"delta": delta, "_delta_count": words.integers[counts]}


def sequences(bodies: Spans) -> tuple[pa.Array, Spans]:
    """The bodies without their white space, and the words that they were joined from."""
    words = Words.of(bodies)
    offsets, letters = offsets_and_bytes(words.spans.binary())
    return text_array(offsets[words.first], letters), words.in_file(words.spans)


def members(bodies: Spans) -> Rows:
    """b"7(1,40) (60,21)" -> member_id [7, null], start [1, 21], stop [40, 60], reverse [F, T]."""
    words = Words.of(bodies, b"(,)")
    beg = np.searchsorted(words.spans.start, np.flatnonzero(words.block.data == ord("(")))
    named = np.diff(beg, prepend=-2) == 3
    first = words.spans[beg - named]
    columns = {
        "member_id": arrow(words.integers[beg - 1], named),
        **ranged(words.integers[beg], words.integers[beg + 1]),
    }
    return Rows(words.body_at(first.start), words.in_file(first).start, columns)


def relations(bodies: Spans) -> tuple[Columns, Rows]:
    """The relations and their items. One has a name if its second word is a number, as no item starts with one."""
    words = Words.of(bodies)
    first = words.first[:-1]
    named = (np.diff(words.first) > 1) & integers(words.spans).valid.take(first + 1, mode="clip")
    items = Spans(bodies.block, words.in_file(words.spans[first + named]).end, bodies.end)
    text = pc.replace_substring_regex(trimmed(items).text(), r"\s+", " ")
    return {"name": _names(words, named), "relation_id": words.integers[first + named], "items": text}, _items(items)


def _items(bodies: Spans) -> Rows:
    """b"same distance 0 5 (10,20)" -> same and distance. The last two numbers of an item are its limits."""
    words = Words.of(bodies, b"(,)")
    rows = np.flatnonzero(words.spans.byte(0) >= ord("A"))
    numbers = np.diff(rows, append=len(words.spans)) - 1

    def number(index: Ints | int, least: int) -> pa.Array:
        return arrow(words.integers.take(rows + index, mode="clip"), numbers >= least)

    names = words.spans[rows]
    columns = {
        "item": names.text(),
        "a_anchor": number(1, 4),
        "b_anchor": number(2, 4),
        "minimum": number(numbers - 1, 2),
        "maximum": number(numbers, 2),
    }
    return Rows(words.body_at(names.start), words.in_file(names).start, columns)
