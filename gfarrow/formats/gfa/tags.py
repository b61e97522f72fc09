"""Reading a `tags` column without taking every line apart."""

from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Bytes, Ints, Mask, arrow, numpy, offsets_and_bytes, text_array
from gfarrow.formats.gfa import tag_loops
from gfarrow.scan._spans import gathered, parsed_integers


def tag_patterns(tags: pa.Array) -> pa.Array:
    """Each row with 0 for the values in which lines mostly differ, so that few distinct rows are left.

    Those are the text of a Z tag, and an i or f tag's number if it has up to 18 digits before any point and no
    exponent: "LN:i:75\\tKC:i:1e6\\tSN:Z:chr1" -> "LN:i:0\\tKC:i:1e6\\tSN:Z:0".
    """
    return text_array(*tag_loops.patterns(*offsets_and_bytes(tags)))


class TagValues(NamedTuple):
    """Row r has `data[starts[r]:ends[r]]`. Both are 0 where it lacks the tag."""

    data: Bytes
    starts: Ints
    ends: Ints

    @classmethod
    def of(cls, tags: pa.Array, name: str) -> "TagValues":
        """The value of each row's first tag with this two-letter name, of whatever type. Nothing is copied."""
        offsets, data = offsets_and_bytes(tags)
        values = cls(data, *tag_loops.values(offsets, data, *name.encode()))
        return values.where(numpy(tags.is_valid())) if tags.null_count else values

    @property
    def present(self) -> Mask:
        return self.starts > 0

    @property
    def filled(self) -> Mask:
        """Present, and not empty."""
        return self.ends > self.starts

    def equal(self, character: str) -> Mask:
        same: Mask = self.ends - self.starts == 1
        same[same] = self.data[self.starts[same]] == ord(character)
        return same

    def where(self, keep: Mask) -> "TagValues":
        return TagValues(self.data, self.starts * keep, self.ends * keep)

    def text(self) -> pa.Array:
        """Empty where the tag is absent."""
        return text_array(*gathered(*self))

    def text_or_null(self) -> pa.Array:
        return pc.if_else(arrow(self.present), self.text(), None)

    def integers(self) -> pa.Array:
        """Null where the value is not an integer."""
        values, valid, _ = parsed_integers(self.data, self.starts, self.ends, True)
        return arrow(values, valid)
