"""What the line-oriented writers share: making lines, and merging those of the tables back into file order."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import BYTES, Ints, arrow, concat, numpy, offsets_and_bytes, text_scalar
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Buffer, Contents

_LONG_LINE = 1 << 16


class NumberedLines(NamedTuple):
    """Lines without their newline, and their ascending line numbers."""

    numbers: Ints
    text: pa.Array


def fields(*parts: str | pa.Array) -> pa.Array:
    """Tab-separated lines. A null part is left out, which suits optional fields."""
    return concat(*parts, separator="\t")


def starred(column: pa.Array) -> pa.Array:
    """A column as text, with `*` for null."""
    return column.cast(pa.large_string()).fill_null("*")


def signs(reverse: pa.Array, forward: str = "+", backward: str = "-") -> pa.Array:
    return pc.if_else(reverse, text_scalar(backward), text_scalar(forward))


def file_bytes(lines: pa.Array | pa.ChunkedArray) -> Buffer:
    """Lines as the bytes of a file."""
    return offsets_and_bytes(_ended(lines, None))[1].data


def write_lines(
    contents: Contents,
    settings: Settings,
    writers: Mapping[str, Callable[[pa.RecordBatch], pa.Array]],
    *others: Iterable[NumberedLines],
) -> Iterator[Buffer]:
    """The file that `contents` was read from. `writers` turn rows of a table into lines; `others` add more."""

    def written(table: str, write: Callable[[pa.RecordBatch], pa.Array]) -> Iterator[NumberedLines]:
        return ordered_map(
            lambda batch: NumberedLines(numpy(batch["line"]), write(batch)),
            contents.tables[table].batches(),
            settings.threads,
        )

    def text(batch: pa.RecordBatch) -> pa.Array:
        return batch["text"]

    trailing = _Queue(written("_trailing", text))
    # Where two streams have the same line the earlier one wins, so the verbatim lines go first.
    streams = [written("_verbatim", text), written("other_lines", text)]
    streams += [written(table, write) for table, write in writers.items()]
    last: Buffer = b""
    for numbers, lines in merged([*streams, *others]):
        for buffer in _with_newlines(lines, _suffixes(numbers, trailing)):
            yield last
            last = buffer
    yield last if contents.facts.final_newline else last[:-1]


def _with_newlines(lines: pa.Array, suffixes: pa.Array | None) -> Iterator[Buffer]:
    """Long lines come one by one, to spare a copy of them."""
    offsets, text = offsets_and_bytes(lines)
    if suffixes is not None or len(text) < _LONG_LINE * len(lines):
        yield offsets_and_bytes(_ended(lines, suffixes))[1].data
        return
    for start, end in pairwise(offsets):
        yield text[start:end].data
        yield b"\n"


def merged(streams: Iterable[Iterable[NumberedLines]]) -> Iterator[NumberedLines]:
    """The lines of all streams in line order, holding one batch of each at a time."""
    queues = [_Queue(stream) for stream in streams]
    while queues := [queue for queue in queues if queue.ready()]:
        horizon = min(int(queue.current.numbers[-1]) for queue in queues)
        parts = [part for queue in queues for part in queue.up_to(horizon)]
        if len(parts) == 1:
            yield parts[0]
            continue
        numbers, rows = np.unique(np.concatenate([part.numbers for part in parts]), return_index=True)
        yield NumberedLines(numbers, pa.concat_arrays([part.text for part in parts]).take(arrow(rows)))


class _Queue:
    def __init__(self, stream: Iterable[NumberedLines]) -> None:
        self._stream = iter(stream)
        self.current = NumberedLines(np.empty(0, np.int64), pa.array([], BYTES))

    def ready(self) -> bool:
        while not len(self.current.numbers) and (following := next(self._stream, None)) is not None:
            self.current = NumberedLines(following.numbers, following.text.cast(BYTES))
        return len(self.current.numbers) > 0

    def up_to(self, line: int) -> Iterator[NumberedLines]:
        while self.ready() and (count := int(np.searchsorted(self.current.numbers, line, "right"))):
            numbers, text = self.current
            self.current = NumberedLines(numbers[count:], text[count:])
            yield NumberedLines(numbers[:count], text[:count])


def _suffixes(numbers: Ints, trailing: _Queue) -> pa.Array | None:
    """The white space that each of these lines ended in, or null."""
    if not (parts := list(trailing.up_to(int(numbers[-1])))):
        return None
    ended = np.concatenate([part.numbers for part in parts])
    rows = np.minimum(np.searchsorted(ended, numbers), len(ended) - 1)
    return pa.concat_arrays([part.text for part in parts]).take(arrow(rows, ended[rows] == numbers))


def _ended(lines: pa.Array, suffixes: pa.Array | None) -> pa.Array:
    return concat(lines, *([] if suffixes is None else [suffixes]), "\n", kind=BYTES)


def percent_escaped(names: pa.Array, pattern: str) -> pa.Array:
    """With the ASCII characters that `pattern` matches written as in a URL: `a;b` -> `a%3Bb`."""
    if not (unsafe := pc.match_substring_regex(names, pattern)).true_count:
        return names
    escaped = [
        re.sub(pattern, lambda match: f"%{ord(match[0]):02X}", name) for name in names.filter(unsafe).to_pylist()
    ]
    return pc.replace_with_mask(names, unsafe, pa.array(escaped, names.type))
