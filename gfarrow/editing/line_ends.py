"""A conversion ends every line in LF and drops a byte-order mark. An edit puts them back."""

import codecs
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from gfarrow import formats
from gfarrow.core.arrays import Ints, Mask
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Buffer, Contents


def crlf_edges_after(source: Contents, lines: int, moved: Callable[[Ints], Ints]) -> list[int]:
    """Those of a result with so many lines. A new line ends as the one before it does."""
    edges, ended = np.array(source.crlf_edges, np.int64), source.facts.lines - (not source.facts.final_newline)
    if not len(edges):
        return []
    if (edges[1::2] - edges[::2]).sum() >= ended:
        return [1, lines + 1]
    old = np.arange(1, ended + 1)
    origins = np.zeros(lines + 2, np.int64)
    origins[np.minimum(moved(old), lines + 1)] = old
    origins[0] = 1
    last_old_line = np.maximum.accumulate(np.arange(lines + 1) * (origins[:-1] > 0))
    has_crlf = _inside(edges, origins[last_old_line[1:]])
    changes: list[int] = (np.flatnonzero(np.diff(has_crlf, prepend=False, append=False)) + 1).tolist()
    return changes


def with_own_line_ends(contents: Contents) -> Contents:
    facts, write = contents.facts, formats.named(contents.format.name).write
    mark = codecs.BOM_UTF8 if facts.byte_order_mark and facts.encoding == "utf-8" else b""
    if write is None or not (contents.crlf_edges or facts.line_ends == "CR" or mark):
        return contents

    def write_as_read(contents: Contents, settings: Settings) -> Iterator[Buffer]:
        edges, line = np.array(contents.crlf_edges, np.int64), 1
        yield mark
        for buffer in write(contents, settings):
            if facts.line_ends == "CR":
                yield bytes(buffer).replace(b"\n", b"\r")
                continue
            text = np.frombuffer(buffer, np.uint8)
            ends = np.flatnonzero(text == ord("\n"))
            yield np.insert(text, ends[_inside(edges, line + np.arange(len(ends)))], ord("\r")).data
            line += len(ends)

    return replace(contents, format=replace(contents.format, write=write_as_read))


def _inside(edges: Ints, lines: Ints) -> Mask:
    """Edges [2, 4] -> true for the lines 2 and 3."""
    inside: Mask = np.searchsorted(edges, lines, "right") % 2 == 1
    return inside
