"""A run of whole records, and the chunk that is made of it."""

from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Ints, Mask, arrow, offsets_and_bytes, text_scalar
from gfarrow.core.errors import GfarrowError
from gfarrow.formats.base import Chunk
from gfarrow.formats.gfa.bfa.binary import spans_of, split
from gfarrow.formats.gfa.bfa.layout import HEADER, Section
from gfarrow.formats.gfa.bfa.schema import TABLES
from gfarrow.formats.gfa.bfa.walk import Walk
from gfarrow.io.sources import Source
from gfarrow.scan.blocks import Block
from gfarrow.scan.spans import Spans
from gfarrow.scan.tags import tag_census


class Place(NamedTuple):
    source: Source
    section: Section
    origin: int
    """The offset in the file of position 0."""
    has_magic: bool = True

    def error(self, at: int, cause: str, record: int | None = None) -> GfarrowError:
        offset = f"byte {self.origin + at}{' after decompression' if self.source.compression else ''}"
        which = "" if record is None or self.section == HEADER else f"{self.section.record} {record + 1}: "
        doubt = "" if self.has_magic else "; the file does not start with BFA\\1, so it may not be BFA at all"
        return GfarrowError(f"{self.source.name}: {self.section.name} section, {offset}: {which}{cause}{doubt}")


class Run:
    def __init__(self, block: Block, walk: Walk, place: Place, first: int) -> None:
        self.block, self.bounds, self.fields, self.tag_starts = block, walk.bounds, walk.fields, walk.tags
        self.first = first
        """How many records of the section come before these."""
        self._place = place
        self._raw = np.zeros(len(self), np.bool_)
        self._faults: dict[tuple[str, str], Mask] = {}

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def _rows(self, at: Ints) -> Ints:
        return np.searchsorted(self.bounds, at, "right") - 1

    def error(self, at: int, cause: str) -> GfarrowError:
        return self._place.error(at, cause, self.first + int(self._rows(np.array([at]))[0]))

    def refuse(self, at: Ints, cause: str) -> None:
        """Raises for the first of these positions, if there are any."""
        if len(at):
            raise self.error(int(at[0]), cause)

    def keep_raw(self, at: Ints) -> None:
        """Marks the records around these positions as ones that their columns might not encode again."""
        self._raw[self._rows(at)] = True

    def fault(self, at: Ints, rule: str, message: str) -> None:
        if len(at):
            self._faults.setdefault((rule, message), np.zeros(len(self), np.bool_))[self._rows(at)] = True

    def text(self, spans: Spans, what: str) -> pa.Array:
        """The spans as text that can be a field of a GFA line."""
        raw = spans.binary()
        offsets, data = offsets_and_bytes(raw)
        if data.view(np.int8).min(initial=ord(" ")) >= ord(" "):
            return raw.view(TEXT)
        unprintable = np.flatnonzero(data.view(np.int8) < ord(" "))
        rows, byte = np.searchsorted(offsets, unprintable, "right") - 1, data[unprintable]
        at = spans.start[rows] + unprintable - offsets[rows]
        self.refuse(at[(byte == ord("\t")) | (byte == ord("\n"))], f"{what} has a tab or a line break")
        self.fault(at[byte > 127], "non-ascii", "the record has characters beyond ASCII")
        self.fault(at[byte < 128], "control-character", "the record has a control character")
        try:
            return raw.cast(TEXT)
        except pa.ArrowInvalid:
            row = next(row for row in np.unique(rows) if not _is_utf8(raw[row].as_py()))
            raise self.error(int(spans.start[row]), f"{what} is not UTF-8") from None

    def names(self, at: Ints, end: Ints) -> pa.Array:
        """The counted names from `at` to `end`."""
        self.refuse(at[end == at + 4], "its name is empty")
        return self.text(Spans(self.block, at + 4, end), "its name")

    def chunk(self, table: str, **columns: Any) -> Chunk:
        """Columns are Arrow or NumPy arrays, and include `tags`."""
        tags = columns["tags"]
        chunk = Chunk({table: [_batch(table, line=np.arange(1, len(tags) + 1), **columns)]}, lines=len(tags))
        if tags.null_count < len(tags):
            for (name, kind), count in tag_census(spans_of(split(tags, "\t")[0])).items():
                chunk.tags[table, name, kind] = count
        if len(rows := np.flatnonzero(self._raw)):
            section = pa.repeat(text_scalar(self._place.section.name), len(rows))
            record = Spans(self.block, self.bounds[rows], self.bounds[rows + 1]).binary()
            chunk.tables["_raw_records"] = [_batch("_raw_records", line=rows + 1, section=section, record=record)]
        if self._faults:
            kinds = sorted(self._faults)
            rows, which = np.nonzero(np.stack([self._faults[kind] for kind in kinds], axis=1))
            rule, message = (pa.array(texts, TEXT).take(which) for texts in zip(*kinds, strict=True))
            chunk.tables["_faults"] = [_batch("_faults", line=rows + 1, rule=rule, message=message)]
        return chunk


def _batch(table: str, **columns: Any) -> pa.RecordBatch:
    schema = TABLES[table].schema
    arrays = [arrow(array) if isinstance(array, np.ndarray) else array for array in map(columns.get, schema.names)]
    return pa.RecordBatch.from_arrays(arrays, schema=schema)


def _is_utf8(text: bytes) -> bool:
    return text.decode(errors="replace").encode() == text
