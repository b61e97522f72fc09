"""GFA's tags in binary. One that has no binary form is left out, and counted as a loss."""

import re
from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from gfarrow.core.arrays import BYTES, Bytes, Ints, Mask, Words, arrow, numpy, offsets_and_bytes, offsets_of
from gfarrow.formats.common.records import matches
from gfarrow.formats.gfa.bfa import layout
from gfarrow.formats.gfa.bfa.binary import (
    counted,
    grouped,
    joined,
    rows_with,
    scattered,
    sliced,
    spans_of,
    split,
    words,
)
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans
from gfarrow.scan.tags import looks_like_tag

_DECIMAL = r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)"
_WHOLE = re.compile(rf"(?=.{{1,64}}$){_DECIMAL}([eE][-+]?[0-9]{{1,3}})?")
_INTEGER_LETTERS = np.frombuffer(b"CSILcsil", np.uint8)


def encoded_tags(tags: pa.Array, losses: Counter[str]) -> pa.Array:
    """["LN:i:7", null] -> [01 00 00 00 4c 4e 43 07, 00 00 00 00]."""
    if tags.null_count == len(tags):
        return words(np.zeros(len(tags), np.uint32))
    texts, offsets = split(tags, "\t")
    encoded = _each_encoded(spans_of(texts))
    writable = numpy(encoded.is_valid())
    blank = numpy(pc.equal(pc.binary_length(texts), 0))
    losses["tags with a long name, an unknown type or a value unlike its type"] += int((~writable & ~blank).sum())
    byte_offsets, data = offsets_and_bytes(encoded)
    return joined(words(np.diff(offsets_of(writable)[offsets])), grouped(data, byte_offsets[offsets]))


def _each_encoded(tags: Spans) -> pa.Array:
    named = looks_like_tag(tags) & layout.TAG_NAME_BYTES.take(tags.byte(0)) & layout.TAG_NAME_BYTES.take(tags.byte(1))
    kinds, parts = np.where(named, tags.byte(3), 0), []
    for kind, encode in _ENCODERS.items():
        if len(rows := np.flatnonzero(kinds == kind)):
            start = tags.start[rows]
            valid, values = encode(Spans(tags.block, start + 5, tags.end[rows]))
            opening = Spans(tags.block, start, start + 2).binary()
            typed = [] if kind == layout.INTEGER else [bytes([kind])]
            parts.append((rows[valid], joined(opening, *typed, values).filter(arrow(valid))))
    return scattered(parts, len(tags), BYTES)


def narrowest_types(bits: Words, negative: Mask) -> Bytes:
    """The type letter for each integer, given in two's complement: 7, 70000, -300 -> C, I, s."""
    size = np.where(negative, ~bits << np.uint64(1), bits)
    rank = (size > 0xFF).astype(np.uint8) + (size > 0xFFFF) + (size > 0xFFFFFFFF)
    return _INTEGER_LETTERS.take(rank + 4 * negative)


def _whole_numbers(texts: Spans) -> tuple[Mask, Words, Mask]:
    """Which are whole numbers that fit in 64 bits, signed or not; their bits; and which are negative."""
    values, valid, _ = integers(texts, signed=True)
    bits, negative = values.view(np.uint64), values < 0
    if len(rows := np.flatnonzero(~valid)):
        coded = pc.dictionary_encode(texts[rows].text())
        exact, which = [_unusual_whole_number(text) for text in coded.dictionary.to_pylist()], numpy(coded.indices)
        valid[rows] = np.array([number is not None for number in exact])[which]
        bits[rows] = np.array([(number or 0) % 2**64 for number in exact], np.uint64)[which]
        negative[rows] = np.array([(number or 0) < 0 for number in exact])[which]
    return valid, bits, negative


def _unusual_whole_number(text: str) -> int | None:
    """`1.5e+06`, or a number beyond int64."""
    if _WHOLE.fullmatch(text) and (number := Fraction(text)).denominator == 1 and -(2**63) <= number < 2**64:
        return int(number)
    return None


def _real_numbers(texts: Spans) -> tuple[Mask, NDArray[np.float64]]:
    text = texts.text()
    is_number = pc.match_substring_regex(text, rf"^({_DECIMAL}([eE][-+]?[0-9]+)?|[-+]?(?i:nan|inf|infinity))$")
    numbers = numpy(pc.if_else(is_number, pc.ascii_ltrim(text, "+"), None).cast(pa.float64()))
    overflowed = np.isinf(numbers) & (texts.byte(-1) <= ord("9"))
    return numpy(is_number) & ~overflowed, numbers


def _integers(values: Spans) -> tuple[Mask, pa.Array]:
    """Unlike the other encoders, this one chooses the type letter, and gives it with the value."""
    valid, bits, negative = _whole_numbers(values)
    typed = np.empty(len(values), [("letter", "u1"), ("bits", "<u8")])
    typed["letter"], typed["bits"] = narrowest_types(bits, negative), bits
    start = typed.itemsize * np.arange(len(values))
    return valid, sliced(typed.view(np.uint8), start, start + 1 + layout.VALUE_SIZES.take(typed["letter"])).binary()


def _floats(values: Spans) -> tuple[Mask, pa.Array]:
    valid, numbers = _real_numbers(values)
    return valid, grouped(numbers, np.arange(len(values) + 1))


def _characters(values: Spans) -> tuple[Mask, pa.Array]:
    return matches(values, "^[ -~]$"), values.binary()


def _strings(values: Spans) -> tuple[Mask, pa.Array]:
    text = values.binary()
    offsets, data = offsets_and_bytes(text)
    return ~rows_with(data == 0, offsets), joined(text, b"\0")


def _hex(values: Spans) -> tuple[Mask, pa.Array]:
    valid = matches(values, "^([0-9A-Fa-f]{2})*$")
    offsets, digits = offsets_and_bytes(values.where(valid).binary())
    return valid, counted(grouped(np.frombuffer(bytes.fromhex(digits.tobytes().decode()), np.uint8), offsets // 2))


def _arrays(values: Spans) -> tuple[Mask, pa.Array]:
    """`c,-7,100` -> 63 02 00 00 00 f9 64."""
    letters = np.where((values.size == 1) | (values.size > 1) & (values.byte(1) == ord(",")), values.byte(0), 0)
    parts: list[tuple[Ints, pa.Array]] = []
    for letter, element in layout.ELEMENT_TYPES.items():
        if len(rows := np.flatnonzero(letters == letter)):
            some = values[rows]
            lists = Spans(some.block, np.minimum(some.start + 2, some.end), some.end).text(some.size > 1)
            texts, offsets = split(lists, ",")
            valid, numbers = _elements(spans_of(texts), element)
            whole = ~rows_with(~valid, offsets)
            encoded = joined(bytes([letter]), counted(grouped(numbers, offsets), element.itemsize))
            parts.append((rows[whole], encoded.filter(arrow(whole))))
    arrays = scattered(parts, len(values), BYTES)
    return numpy(arrays.is_valid()), arrays


def _elements(texts: Spans, element: np.dtype[Any]) -> tuple[Mask, NDArray[Any]]:
    if element.kind == "f":
        return _real_numbers(texts)
    valid, bits, negative = _whole_numbers(texts)
    numbers = bits.astype(element)
    return valid & (numbers.astype(np.uint64) == bits) & ((numbers < 0) == negative), numbers


_ENCODERS: dict[int, Callable[[Spans], tuple[Mask, pa.Array]]] = {
    layout.INTEGER: _integers,
    layout.FLOAT: _floats,
    layout.CHARACTER: _characters,
    layout.STRING: _strings,
    layout.JSON: _strings,
    layout.HEX: _hex,
    layout.ARRAY: _arrays,
}
