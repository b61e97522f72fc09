"""Lists of oriented names: `1+,2-;3+` with the sign after each name, or `>1<2>3` with a mark before it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.scan.arrays import Ints, Mask, allocate, arrow, offsets_and_bytes, offsets_of
from gfarrow.scan.blocks import NEWLINE, PAD, Block
from gfarrow.scan.numbers import LAST_BYTES, MINUS, PLUS, ZERO, ZEROS, folded, numeric_ids
from gfarrow.scan.spans import Spans

COMMA, SEMICOLON, BACKWARD, FORWARD = b",;<>"

# Large enough that Python's share is small, and small enough that a piece's arrays stay in the CPU's cache.
PIECE = 1 << 20
_UNIFORM_PIECE = 1 << 12
_MAX_UNIFORM_DIGITS = 9


class StepLists(NamedTuple):
    batches: list[pa.RecordBatch]
    """segment_id, reverse, jump; and `_name` where a name is not its own id, which is then null."""
    counts: Ints
    """Steps in each list."""
    gappy: Mask
    """The lists that had an empty step, which is skipped."""


def step_lists(lists: Spans, *, marks: bool, piece: int = PIECE) -> StepLists:
    """The steps of non-empty lists. A list with signs must end in one; a list with marks must begin with one."""
    counts, gappy = np.zeros(len(lists), np.int64), np.zeros(len(lists), np.bool_)
    batches = []
    for rows, part, continued in _pieces(lists, marks, piece):
        for found in _steps_of(part, marks, continued, piece):
            batches += found.batches
            counts[rows] += found.counts
            gappy[rows] |= found.gappy
    return StepLists(batches, counts, gappy)


def _steps_of(part: Spans, marks: bool, continued: bool, piece: int) -> Iterator[StepLists]:
    """A whole piece if it is uniform, else its quarters: most of those may still be, and the rest fit the cache."""
    if found := _uniform_steps(part, marks, continued):
        yield found
    elif len(part) == 1 and part.size[0] > piece // 2:
        for _, quarter, later in _pieces(part, marks, piece // 4 + 1):
            yield _uniform_steps(quarter, marks, continued or later) or _any_steps(quarter, marks, continued or later)
    else:
        yield _any_steps(part, marks, continued)


def _pieces(lists: Spans, marks: bool, piece: int) -> Iterator[tuple[slice, Spans, bool]]:
    """Short lists in runs and long ones in parts, each of about `piece` bytes, with their rows."""
    offsets = offsets_of(lists.size)
    row = 0
    while row < len(lists):
        if lists.size[row] < piece // 8:
            stop = max(int(np.searchsorted(offsets, offsets[row] + piece // 4, "right")) - 1, row + 1)
            yield slice(row, stop), lists[row:stop], False
            row = stop
            continue
        start, end = int(lists.start[row]), int(lists.end[row])
        while start < end:
            cut = _next_cut(lists.block, start + piece, end, marks)
            yield slice(row, row + 1), Spans(lists.block, np.array([start]), np.array([cut])), start > lists.start[row]
            start = cut if marks else cut + 1
        row += 1


def _next_cut(block: Block, low: int, end: int, marks: bool) -> int:
    """The first mark, or separator between two steps, at or after `low`; else `end`."""
    reach = 64
    while low < end - 1:
        window = block.data[low - 1 : min(low + reach, end - 1)]
        found = np.flatnonzero(_is_mark(window[1:]) if marks else _is_sign(window[:-1]) & _is_separator(window[1:]))
        if len(found):
            return low + int(found[0])
        low, reach = low + reach, reach * 4
    return end


def _uniform_steps(part: Spans, marks: bool, continued: bool) -> StepLists | None:
    """The steps of one list whose names are numbers of one width, or None if they are not.

    Neighbours in a sorted graph nearly always have ids of the same width. Then b"101+,102-,104+" is a
    matrix with five bytes to the row, and its columns can be read with no search for separators.
    """
    if len(part) != 1 or part.size[0] < _UNIFORM_PIECE:
        return None
    data, start, end = part.block.data, int(part.start[0]), int(part.end[0])
    first_digit = start + marks
    width = int(np.argmax(data[first_digit : first_digit + _MAX_UNIFORM_DIGITS + 1] - ZERO > 9))
    stride = width + (1 if marks else 2)
    count, left_over = divmod(end - start + (not marks), stride)
    if not width or left_over:
        return None

    signs = data[start + (0 if marks else width) : end : stride].copy()
    if not (_is_mark(signs) if marks else _is_sign(signs)).all():
        return None
    if not marks and not (data[start + width + 1 : end : stride].copy() == COMMA).all():
        return None
    digits = part.block.words[first_digit + width - 8 :: stride][:count].copy()
    digits ^= ZEROS
    if width < 8:
        digits &= LAST_BYTES[width]
    if digits.view(np.uint8).max() > 9:
        return None
    ids = allocate(count, np.int32)
    ids[:] = folded(digits)
    if width == 9:
        leading = data[first_digit:end:stride] - ZERO
        if leading.max() > 9:
            return None
        ids += leading * np.int32(10**8)
    if width > 1 and ids.min() < 10 ** (width - 1):  # a leading zero makes a name text
        return None

    jump = np.zeros(count, np.bool_)
    jump[0] = continued and not marks and data[start - 1] == SEMICOLON
    batch = _batch(arrow(ids), signs == (BACKWARD if marks else MINUS), jump)
    return StepLists([batch], np.array([count]), np.array([False]))


def _any_steps(part: Spans, marks: bool, continued: bool) -> StepLists:
    """The steps of any lists. They are first copied end to end, each closed by a newline."""
    offsets, text = offsets_and_bytes(Spans(part.block, part.start, part.end + 1).binary())
    block = Block.of(text)
    closes = offsets[1:] + (PAD - 1)
    block.data[closes] = NEWLINE
    names, reverse, skipped = _marked_names(block) if marks else _signed_names(block)

    empty = names.size <= 0
    gappy = np.zeros(len(part), np.bool_)
    if skipped is not None or empty.any():
        gappy[np.searchsorted(closes, names.start[empty if skipped is None else empty | skipped])] = True
        names, reverse = names[~empty], reverse[~empty]
    stops = np.searchsorted(names.start, closes)
    counts = np.diff(stops, prepend=0)

    jump = np.zeros(len(names), np.bool_)
    if not marks and len(names) and (continued or (block.text == SEMICOLON).any()):
        jump = block.data.take(names.start - 1) == SEMICOLON
        if not continued:
            jump[(stops - counts)[counts > 0]] = False
        elif names.start[0] == PAD:
            jump[0] = part.block.data[part.start[0] - 1] == SEMICOLON
    batch = _batch(numeric_ids(names), reverse, jump)
    if batch["segment_id"].null_count:
        batch = batch.append_column("_name", names.text())
    return StepLists([batch], counts, gappy)


def _marked_names(block: Block) -> tuple[Spans, Mask, None]:
    """b">a<bc\\n" -> names [a, bc], reverse [F, T]."""
    cuts = np.flatnonzero(_is_mark(block.data) | (block.data == NEWLINE))
    opening, end = cuts[:-1], cuts[1:]
    mark = block.data.take(opening)
    if (mark == NEWLINE).any():
        real = np.flatnonzero(mark != NEWLINE)
        opening, end, mark = opening[real], end[real], mark[real]
    return Spans(block, opening + 1, end), mark == BACKWARD, None


def _signed_names(block: Block) -> tuple[Spans, Mask, Mask | None]:
    """b"a,b+;c-\\n" -> names [a,b  c], reverse [F, T], and which names had stray separators before them.

    A name may hold commas, so a separator counts only after a sign.
    """
    data = block.data
    closing = _is_separator(data[1:])
    closing |= data[1:] == NEWLINE
    closing &= _is_sign(data[:-1])
    end = np.flatnonzero(closing)
    start = np.empty_like(end)
    start[0] = PAD
    np.add(end[:-1], 2, out=start[1:])
    skipped = _is_separator(data.take(start))
    if not skipped.any():
        return Spans(block, start, end), data.take(end) == MINUS, None
    others = np.flatnonzero(~_is_separator(data))
    return Spans(block, others[np.searchsorted(others, start)], end), data.take(end) == MINUS, skipped


def _batch(ids: pa.Array, reverse: Mask, jump: Mask) -> pa.RecordBatch:
    return pa.RecordBatch.from_arrays([ids, arrow(reverse), arrow(jump)], ["segment_id", "reverse", "jump"])


def _is_sign(data: np.ndarray) -> Mask:
    return np.asarray((data == PLUS) | (data == MINUS))


def _is_separator(data: np.ndarray) -> Mask:
    return np.asarray((data == COMMA) | (data == SEMICOLON))


def _is_mark(data: np.ndarray) -> Mask:
    return np.asarray(data | 2 == FORWARD)  # "<" and ">" differ in that one bit
