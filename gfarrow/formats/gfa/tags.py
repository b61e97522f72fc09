"""The tags that the specifications define, and a `tags` column cut into its fields."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, Words, arrow, offsets_and_bytes
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans
from gfarrow.scan.tags import looks_like_tag

PREDEFINED = {
    "H": "VN:Z",
    "S": "LN:i RC:i FC:i KC:i SH:H UR:Z SN:Z SO:i SR:i",
    "L": "MQ:i NM:i RC:i FC:i KC:i ID:Z",
    "C": "RC:i NM:i ID:Z",
    "J": "SC:i",
}
"""By record type, in GFA1. SN, SO and SR are rGFA's."""


class TagFields(NamedTuple):
    spans: Spans
    row: Ints

    def openings(self, size: int) -> Words:
        """The first `size` bytes of each field as a number, like `opening`."""
        return self.spans.block.words[self.spans.start] & np.uint64((1 << 8 * size) - 1)

    def values(self, name: str) -> "TagFields":
        """The value of each row's first tag with a two-letter `name`, of whatever type."""
        found = np.flatnonzero(self.openings(3) == opening(f"{name}:"))
        found = found[looks_like_tag(self.spans[found])]
        found = found[np.diff(self.row[found], prepend=-1) > 0]
        spans = self.spans[found]
        return TagFields(Spans(spans.block, spans.start + len("LN:i:"), spans.end), self.row[found])

    def integers(self, name: str, rows: int) -> tuple[pa.Array, Mask]:
        """For each of `rows` rows, the value of a tag if it is a plain integer; and whether it has the tag at all."""
        spans, row = self.values(name)
        values, valid, given = np.zeros(rows, np.int64), np.zeros(rows, np.bool_), np.zeros(rows, np.bool_)
        values[row], valid[row], _ = integers(spans, signed=True)
        given[row] = True
        return arrow(values, valid), given


def opening(text: str) -> np.uint64:
    return np.uint64(int.from_bytes(text.encode(), "little"))


def tag_fields(tags: pa.Array) -> TagFields:
    """["a\\tb", null, "c"] -> spans [a, b, c], row [0, 0, 2]."""
    offsets, text = offsets_and_bytes(tags)
    filled = np.flatnonzero(np.diff(offsets))
    block = Block.of(text)
    # Marks the last byte of every field, counting its tab.
    closes = text == ord("\t")
    closes[offsets[filled + 1] - 1] = True
    last = np.flatnonzero(closes)
    start = np.concatenate([[0], last[:-1] + 1])[: len(last)]
    counts = np.diff(np.searchsorted(last, offsets[filled + 1]), prepend=0)
    end = last + (text.take(last) != ord("\t"))
    return TagFields(Spans(block, start + PAD, end + PAD), np.repeat(filled, counts))
