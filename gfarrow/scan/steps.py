"""Lists of oriented names: `1+,2-;3+` with the sign after each name, or `>1<2>3` with a mark before it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, allocate, arrow, offsets_and_bytes, offsets_of, zeros
from gfarrow.scan.blocks import NEWLINE, PAD, Block
from gfarrow.scan.numbers import LAST_BYTES, MINUS, PLUS, ZERO, ZEROS, folded, numeric_ids
from gfarrow.scan.spans import Spans

COMMA, SEMICOLON, BACKWARD, FORWARD = b",;<>"

# Large enough that Python's share is small, and small enough that a piece's arrays stay in the CPU's cache.
PIECE = 2 << 20
_SHORTEST_RUN, _GLANCE = 1024, 256
_MAX_UNIFORM_DIGITS = 9
_FORWARD_STEP, _REVERSE_STEP = np.frombuffer(b"+,-,", "<u2")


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
    for rows, found in _pieces(lists, marks, piece):
        batches += found.batches
        counts[rows] += found.counts
        gappy[rows] |= found.gappy
    return StepLists(batches, counts, gappy)


def _pieces(lists: Spans, marks: bool, piece: int) -> Iterator[tuple[slice, StepLists]]:
    """The steps of many short lists at once, or of a part of a long one, with their rows."""
    offsets = offsets_of(lists.size)
    row = 0
    while row < len(lists):
        stop = row + 1
        if lists.size[row] < piece // 16:
            stop = max(int(np.searchsorted(offsets, offsets[row] + piece // 4, "right")) - 1, stop)
            yield slice(row, stop), _any_steps(lists[row:stop], marks, continued=False)
        else:
            parts = _parts(lists.block, int(lists.start[row]), int(lists.end[row]), marks, piece)
            yield from ((slice(row, stop), part) for part in parts)
        row = stop


def _parts(block: Block, first: int, end: int, marks: bool, piece: int) -> Iterator[StepLists]:
    """One long list: its uniform runs, and between those stretches that grow for as long as none is found."""
    start, stretch = first, piece // 32
    while start < end:
        continued = start > first
        if run := _uniform_run(block, start, end, piece, marks, continued):
            batch, start = run
            yield StepLists([batch], np.array([batch.num_rows]), np.array([False]))
            # Short runs cost more in calls than they save, so they let the stretches grow.
            stretch = piece // 32 if batch.num_rows > 16 * _SHORTEST_RUN else stretch
            continue
        cut = _next_cut(block, start + max(stretch, 1), end, marks)
        if end - cut < stretch:
            cut = end
        yield _any_steps(Spans(block, np.array([start]), np.array([cut])), marks, continued)
        start, stretch = cut if marks else cut + 1, min(2 * stretch, piece // 4)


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


def _uniform_run(
    block: Block, start: int, end: int, piece: int, marks: bool, continued: bool
) -> tuple[pa.RecordBatch, int] | None:
    """The steps from `start` on while their names are numbers of one width, and where the next begins.

    Neighbours in a sorted graph nearly always have ids of the same width. Then b"101+,102-,104+" is a
    matrix with five bytes to the row, and its columns can be read with no search for separators.
    """
    data, first_digit = block.data, start + marks
    width = int(np.argmax(data[first_digit : first_digit + _MAX_UNIFORM_DIGITS + 1] - ZERO > 9))
    stride = width + (1 if marks else 2)
    left = end - start + (not marks)  # as if the last step had its comma too
    rows = min(left, piece) // stride
    if not width or rows < _SHORTEST_RUN or len(_run_signs(block, start, width, _GLANCE, marks)) < _GLANCE - 1:
        return None
    reverse = _run_signs(block, start, width, rows, marks, to_end=rows * stride == left)
    if len(reverse) < _SHORTEST_RUN or (ids := _run_ids(block, first_digit, width, stride, len(reverse))) is None:
        return None
    after = start + len(ids) * stride
    jump = None
    if continued and not marks and data[start - 1] == SEMICOLON:
        jump = np.arange(len(ids)) == 0
    return _batch(arrow(ids), reverse, jump), after


def _run_signs(block: Block, start: int, width: int, rows: int, marks: bool, to_end: bool = False) -> Mask:
    """Which rows are reversed, up to the first that is not a whole step."""
    reverse: Mask
    if marks:
        column = block.data[start :: width + 1][:rows].copy()
        reverse, whole = column == BACKWARD, _is_mark(column)
    else:
        column = np.ndarray(rows, "<u2", block.data, start + width, (width + 2,)).copy()
        if to_end:
            column.view(np.uint8)[-1] = COMMA
        reverse = column == _REVERSE_STEP
        whole = reverse | (column == _FORWARD_STEP)
    broken = int(whole.argmin())
    if whole[broken] and to_end:
        return reverse
    count = rows if whole[broken] else broken
    return reverse[: max(count - marks, 0)]  # only the next mark shows where a marked name ends


def _run_ids(block: Block, first_digit: int, width: int, stride: int, count: int) -> Ids | None:
    """The numbers in a column of `width` bytes, or None unless each is its own id."""
    digits = block.words[first_digit + width - 8 :: stride][:count].copy()
    digits ^= ZEROS
    if width < 8:
        digits &= LAST_BYTES[width]
    if digits.view(np.uint8).max() > 9:
        return None
    ids = allocate(count, np.int32)
    ids[:] = folded(digits)
    if width == 9:
        leading = block.data[first_digit::stride][:count] - ZERO
        if leading.max() > 9:
            return None
        ids += leading * np.int32(10**8)
    return ids if width == 1 or ids.min() >= 10 ** (width - 1) else None  # a leading zero makes a name text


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

    jump = None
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


def _batch(ids: pa.Array, reverse: Mask, jump: Mask | None) -> pa.RecordBatch:
    jumps = (
        arrow(jump)
        if jump is not None
        else pa.Array.from_buffers(pa.bool_(), len(ids), [None, zeros(len(ids) // 8 + 1)])
    )
    return pa.RecordBatch.from_arrays([ids, arrow(reverse), jumps], ["segment_id", "reverse", "jump"])


def _is_sign(data: np.ndarray) -> Mask:
    return np.asarray((data == PLUS) | (data == MINUS))


def _is_separator(data: np.ndarray) -> Mask:
    return np.asarray((data == COMMA) | (data == SEMICOLON))


def _is_mark(data: np.ndarray) -> Mask:
    return np.asarray(data | 2 == FORWARD)  # "<" and ">" differ in that one bit
