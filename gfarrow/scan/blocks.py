"""A stream cut into blocks of whole records, so that each block can be tokenized alone."""

import mmap
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Protocol, TypeAlias

import numpy as np

from gfarrow.core.arrays import Bytes, Words
from gfarrow.core.lazy import cached_property

# Spare bytes on both sides of a block, so that a word can be loaded next to any field without a bounds check.
PAD = 32
NEWLINE = 10

# (buffer, low, high) -> where the last whole record that ends in buffer[low:high] ends, or 0.
Boundary: TypeAlias = Callable[[mmap.mmap, int, int], int]
_BOUNDARY_CONTEXT = 64
_BLOCK_LINES = 1 << 14
# Where to sample a block, as shares of it. Even steps could miss every newline of lines of one length.
_SAMPLE = np.sqrt(np.linspace(0, 1, 1 << 11, endpoint=False))


class Readable(Protocol):
    def readinto(self, target: memoryview, /) -> int:
        """Fills `target`; fewer bytes mean that the input has ended."""


@dataclass
class Block:
    """The text is `data[PAD:stop]` and ends in a newline. Every position is an index into `data`."""

    data: Bytes
    stop: int
    added_newline: bool = False
    release: Callable[[], None] = field(default=lambda: None, repr=False)
    """Hands the memory back for the next block: nothing made from a block may point into it."""
    pack: bool = False
    """Whether columns made from it may be packed."""

    @classmethod
    def of(cls, text: bytes | Bytes) -> "Block":
        data = np.zeros(len(text) + 2 * PAD, np.uint8)
        data[PAD:-PAD] = np.frombuffer(text, np.uint8)
        return cls(data, PAD + len(text))

    @property
    def text(self) -> Bytes:
        return self.data[PAD : self.stop]

    @cached_property
    def words(self) -> Words:
        """`words[i]` is the eight bytes from position i, the first of them lowest."""
        return np.ndarray(len(self.data) - 7, "<u8", self.data, strides=(1,))


def last_line_end(buffer: mmap.mmap, low: int, high: int) -> int:
    return buffer.rfind(b"\n", low, high) + 1


def blocks(stream: Readable, most: int, boundary: Boundary = last_line_end) -> Iterator[Block]:
    """Blocks of at most about `most` bytes; a longer record makes a longer block."""
    # Records of many lines take more calls a block, and so gain nothing from small ones.
    size = least = max(most // (8 if boundary is last_line_end else 2), 1)
    spare: list[mmap.mmap] = []

    def holding(carried: memoryview, room: int) -> mmap.mmap:
        needed = len(carried) + room + 2 * PAD + 1
        buffer = spare.pop() if spare else None
        if buffer is None or len(buffer) < needed:
            buffer = _allocate(4 * needed)  # pages cost nothing until they are touched
        np.frombuffer(buffer, np.uint8)[PAD : PAD + len(carried)] = np.frombuffer(carried, np.uint8)  # without the GIL
        return buffer

    def block(buffer: mmap.mmap, stop: int, added_newline: bool = False) -> Block:
        return Block(np.frombuffer(buffer, np.uint8, stop + PAD), stop, added_newline, lambda: spare.append(buffer))

    buffer, filled = holding(memoryview(b""), size), PAD
    while True:
        if len(buffer) < filled + size + PAD + 1:
            buffer = holding(memoryview(buffer)[PAD:filled], size)
        fresh = filled
        filled += stream.readinto(memoryview(buffer)[filled : filled + size])
        if filled < fresh + size:
            break
        if cut := boundary(buffer, max(fresh - _BOUNDARY_CONTEXT, PAD), filled):
            size = _next_size(np.frombuffer(buffer, np.uint8, cut)[PAD:], least, most)
            full, buffer = buffer, holding(memoryview(buffer)[cut:filled], size)
            filled += PAD - cut
            yield block(full, cut)
    if filled > PAD:
        unfinished = buffer[filled - 1] != NEWLINE
        buffer[filled] = NEWLINE
        yield block(buffer, filled + unfinished, unfinished)


def _next_size(text: Bytes, least: int, most: int) -> int:
    """Short lines make many arrays, which should stay in the processor's cache. Long ones only cost calls."""
    sample = text.take((_SAMPLE * len(text)).astype(np.intp))
    line_length = len(sample) // max(int(np.count_nonzero(sample == NEWLINE)), 1)
    return min(max(_BLOCK_LINES * line_length, least), most)


def _allocate(size: int) -> mmap.mmap:
    buffer = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE)
    with suppress(AttributeError, OSError):  # Linux only
        buffer.madvise(mmap.MADV_HUGEPAGE)
    return buffer
