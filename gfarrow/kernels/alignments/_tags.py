"""The values of an alignment's tags, where they lie in the `tags` column."""

from typing import NamedTuple

import pyarrow as pa

from gfarrow.core.arrays import Bytes, Ints, Mask, numpy, offsets_and_bytes, text_array
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.tag_columns import MAX_TAG_COLUMNS
from gfarrow.formats.gfa import tag_loops
from gfarrow.scan._spans import gathered


class Values(NamedTuple):
    """Row r has `data[starts[r]:ends[r]]`, which is empty where it lacks the tag."""

    data: Bytes
    starts: Ints
    ends: Ints

    @classmethod
    def of(cls, tags: pa.Array, name: str) -> "Values":
        offsets, data = offsets_and_bytes(tags)
        starts, ends = tag_loops.values(offsets, data, *name.encode())
        return cls(data, starts, ends).where(numpy(tags.is_valid())) if tags.null_count else cls(data, starts, ends)

    @property
    def present(self) -> Mask:
        return self.ends > self.starts

    def equal(self, character: str) -> Mask:
        same: Mask = self.ends - self.starts == 1
        same[same] = self.data[self.starts[same]] == ord(character)
        return same

    def where(self, keep: Mask) -> "Values":
        return Values(self.data, self.starts * keep, self.ends * keep)

    def text(self) -> pa.Array:
        return text_array(*gathered(*self))


def may_have(catalog: Catalog, name: str) -> bool:
    """False only if no alignment has this tag."""
    known = catalog.contents.facts.tags.get("alignments", {})
    return name in known or len(known) >= MAX_TAG_COLUMNS
