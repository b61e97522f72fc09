"""Where records begin. Nothing marks that: each begins where the one before it ends.

Short records are too many to step through. So their starts are guessed, the end of every guess is worked out at once,
and the chain of ends is followed from a start that is known. A bad guess costs time, but cannot change the result.
"""

import struct
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import numpy as np

from gfarrow.core.arrays import Ints, Mask
from gfarrow.formats.gfa.bfa.binary import int32_at, uint32_at
from gfarrow.formats.gfa.bfa.layout import ARRAY, ELEMENT_SIZES, HEX, JSON, NAME, STRING, VALUE_SIZES, Section
from gfarrow.scan.blocks import Block

# Guessing pays only for many records that are short, and gives up on a record with very many tags.
_MANY_RECORDS, _SHORT_RECORD, _MOST_TAGS = 16, 1024, 40

_UINT32, _INT32 = struct.Struct("<I").unpack_from, struct.Struct("<i").unpack_from
_VALUE_SIZES, _ELEMENT_SIZES = VALUE_SIZES.tolist(), ELEMENT_SIZES.tolist()


class Damage(Exception):
    def __init__(self, at: int, cause: str) -> None:
        self.at, self.cause = at, cause


class Unfinished(Exception):
    """`what`, which starts `at`, needs `size` bytes or more, and the buffer ends sooner."""

    def __init__(self, at: int, what: str, size: int) -> None:
        self.at, self.what, self.size = at, what, size


class Walk(NamedTuple):
    bounds: Ints
    """The start of each record, and the end of the last."""
    tags: Ints
    """The start of each tag."""


def walk(buffer: bytearray, start: int, stop: int, section: Section, most: int, reach: int, segments: int) -> Walk:
    """The record at `start`, and the sound ones that follow within `reach` bytes, up to `most` in all."""
    tags: list[int] = []
    bounds = [start, _record_end(buffer, start, stop, section, tags)]
    stop = min(stop, bounds[-1] + reach)
    chained = Walk(np.empty(0, np.int64), np.empty(0, np.int64))
    if most > _MANY_RECORDS and bounds[1] - start < _SHORT_RECORD:
        block = Block(np.frombuffer(buffer, np.uint8), stop)
        for guesses in _guesses(block, start, bounds[1] - start, section, segments):
            chained = _chain(block, guesses, section, most)
            if len(chained.bounds) > min(most, len(guesses) - 1):
                break
        if len(chained.bounds) > 1:
            bounds, tags = [int(chained.bounds[-1])], []
    before = chained.bounds[:-1]
    with suppress(Damage, Unfinished):  # the next walk starts there, and meets it again
        while len(before) + len(bounds) <= most:
            bounds.append(_record_end(buffer, bounds[-1], stop, section, tags))
    all_tags = np.concatenate([chained.tags, np.array(tags, np.int64)])
    return Walk(np.concatenate([before, bounds]), all_tags[all_tags < bounds[-1]])


def _record_end(buffer: bytearray, at: int, stop: int, section: Section, tags: list[int]) -> int:
    """Steps over one record, and adds the starts of its tags to `tags`."""
    for what, bits, counted, signed in section.fields:
        size = 4 + (abs((_INT32 if signed else _UINT32)(buffer, at)[0]) * bits + 7) // 8 if counted else bits // 8
        if at + size > stop:
            raise Unfinished(at, f"its {what}", 4 if counted and at + 4 > stop else size)
        at += size
    [count] = _UINT32(buffer, at) if at + 4 <= stop else [0]
    if at + 4 + 4 * count > stop:
        raise Unfinished(at, "its list of tags", 4 + 4 * count)
    at += 4
    for _ in range(count):
        tags.append(at)
        at = _tag_end(buffer, at, stop)
    return at


def _tag_end(buffer: bytearray, at: int, stop: int) -> int:
    kind = buffer[at + 2]
    if at + 4 > stop:
        size = 4
    elif _VALUE_SIZES[kind]:
        size = 3 + _VALUE_SIZES[kind]
    elif kind in (STRING, JSON):
        size = (buffer.find(0, at + 3, stop) + 1 or stop + 1) - at
    elif kind == HEX:
        size = 7 + (_UINT32(buffer, at + 3)[0] if at + 7 <= stop else 0)
    elif kind != ARRAY:
        raise Damage(at + 2, f"a tag has the unknown type {chr(kind)!a}")
    elif width := _ELEMENT_SIZES[buffer[at + 3]]:
        size = 8 + (_UINT32(buffer, at + 4)[0] * width if at + 8 <= stop else 0)
    else:
        raise Damage(at + 3, f"an array has the unknown element type {chr(buffer[at + 3])!a}")
    if at + size > stop:
        raise Unfinished(at, "a tag", size)
    return at + size


def _guesses(block: Block, start: int, size: int, section: Section, segments: int) -> Iterator[Ints]:
    """Ascending positions from `start` at which a record may begin; the cheapest guess comes first."""
    if section.fields[0] == NAME:  # a size of one byte, then a printable character
        found = _small_counts(block, start + 1)
        likely = (block.data.take(found) > 0) & (block.data.take(found + 4) > ord(" "))
    else:  # records of one size, or else two segments and then a small count
        yield np.arange(start, block.stop, size)
        found = _small_counts(block, start + 9) - 8
        one, other = np.abs(int32_at(block, found)), np.abs(int32_at(block, found + 4))
        likely = (np.minimum(one, other) > 0) & (np.maximum(one, other) <= segments)
    yield np.concatenate([[start], found[likely]])


def _small_counts(block: Block, low: int) -> Ints:
    """The positions from `low` on that hold a uint32 below 256, which is any byte and then three zeros."""
    zero: Mask = block.data[low + 1 : block.stop] == 0
    return np.flatnonzero(zero[:-2] & zero[1:-1] & zero[2:]) + low


def _chain(block: Block, guesses: Ints, section: Section, most: int) -> Walk:
    """The records that lead on from the first guess, each ending where the next begins; no bounds if there are none."""
    ends, tag_rows, tags = _tags_at(block, field_starts(block, guesses, section)[-1])
    whole = np.flatnonzero(ends <= block.stop)
    if not len(whole) or whole[0]:
        return Walk(whole[:0], whole[:0])
    rows = whole[_followed(guesses[whole], ends[whole])[:most]]
    chosen = np.zeros(len(guesses), np.bool_)
    chosen[rows] = True
    return Walk(np.append(guesses[rows], ends[rows[-1]]), np.sort(tags[chosen.take(tag_rows)]))


def _followed(starts: Ints, ends: Ints) -> Ints:
    """starts [0, 4, 9, 20], ends [9, 7, 20, 31] -> rows [0, 2, 3]. Each round doubles the stride and the chain."""
    count = len(starts)
    if np.array_equal(starts[1:], ends[:-1]):
        return np.arange(count)
    following = np.searchsorted(starts, ends)
    following[starts.take(following, mode="clip") != ends] = count
    following, rows = np.append(following, count), np.zeros(1, np.int64)
    while rows[-1] < count:
        rows, following = np.concatenate([rows, following.take(rows)]), following.take(following)
    return rows[rows < count]


def field_starts(block: Block, starts: Ints, section: Section) -> list[Ints]:
    """Where each field of the records at `starts` begins, and lastly their count of tags; `block.stop` at most."""
    places = [starts]
    for _, bits, counted, signed in section.fields:
        at, size = places[-1], np.int64(bits // 8)
        if counted:
            count = np.abs(int32_at(block, at)) if signed else uint32_at(block, at)
            at, size = at + ((count * bits + 7) >> 3), np.int64(4)
        places.append(np.minimum(at + size, block.stop))
    return places


def _tags_at(block: Block, at: Ints) -> tuple[Ints, Ints, Ints]:
    """The end of each list of tags (past `block.stop` if it makes no sense), and the list and start of every tag.

    Each round steps over one tag of every list that has one left.
    """
    nowhere = block.stop + 1

    @cache
    def zeros() -> Ints:
        return np.append(np.flatnonzero(block.data[at.min() : block.stop] == 0) + at.min(), nowhere)

    counts = uint32_at(block, at)
    ends = np.where(counts > _MOST_TAGS, nowhere, at + 4)
    rows = np.flatnonzero((counts > 0) & (ends < nowhere))
    all_rows, all_starts = [rows[:0]], [rows[:0]]
    while len(rows):
        start = ends[rows]
        all_rows.append(rows)
        all_starts.append(start)
        kind = block.data.take(start + 2)
        end = start + 3 + VALUE_SIZES.take(kind)
        if len(varying := np.flatnonzero(end == start + 3)):
            kind, value = kind[varying], end[varying]
            width = ELEMENT_SIZES.take(block.data.take(value))
            sized = [value + 4 + uint32_at(block, value), value + 5 + width * uint32_at(block, value + 1)]
            end[varying] = np.select([kind == HEX, (kind == ARRAY) & (width > 0)], sized, nowhere)
            if (text := (kind == STRING) | (kind == JSON)).any():
                end[varying[text]] = zeros().take(np.searchsorted(zeros(), value[text]), mode="clip") + 1
        ends[rows] = end
        rows = rows[(counts[rows] >= len(all_rows)) & (end < nowhere)]
    return ends, np.concatenate(all_rows), np.concatenate(all_starts)
