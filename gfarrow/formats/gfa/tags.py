"""Reading a `tags` column without taking every line apart."""

from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Mask, arrow, numpy, offsets_and_bytes, text_array
from gfarrow.formats.gfa import tag_loops
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.numbers import integers
from gfarrow.scan.spans import Spans


def tag_patterns(tags: pa.Array) -> pa.Array:
    """Each row with 0 for the values in which lines mostly differ, so that few distinct rows are left.

    Those are the text of a Z tag, and an i or f tag's number if it has up to 18 digits before any point and no
    exponent: "LN:i:75\\tKC:i:1e6\\tSN:Z:chr1" -> "LN:i:0\\tKC:i:1e6\\tSN:Z:0".
    """
    return text_array(*tag_loops.patterns(*offsets_and_bytes(tags)))


class TagValues(NamedTuple):
    spans: Spans
    present: Mask

    def text(self) -> pa.Array:
        return pc.if_else(arrow(self.present), self.spans.text(), None)

    def integers(self) -> pa.Array:
        """Null where the value is not a plain integer."""
        numbers = integers(self.spans, signed=True)
        return arrow(numbers.values, numbers.valid & self.present)


def tag_values(tags: pa.Array, *names: str) -> list[TagValues]:
    """For each two-letter name, the value of each row's first tag of that name, of whatever type."""
    offsets, text = offsets_and_bytes(tags)
    block, tagged = Block.of(text), numpy(tags.is_valid())
    found = (tag_loops.values(offsets, text, *name.encode()) for name in names)
    return [TagValues(Spans(block, start + PAD, end + PAD), tagged & (start > 0)) for start, end in found]
