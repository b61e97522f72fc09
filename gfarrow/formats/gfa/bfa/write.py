"""BFA from GFA1's tables.

A section starts with its count, and losses are listed before anything is written. Both are known only once every
record has been encoded, so the records wait in a spool.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import BYTES, Ids, Mask, arrow, concat, numpy, offsets_and_bytes, text_scalar, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.formats.base import Buffer, Contents
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.text_lines import NumberedLines, merged
from gfarrow.formats.gfa.bfa import bases, overlaps
from gfarrow.formats.gfa.bfa.binary import counted, joined, rejoined, words
from gfarrow.formats.gfa.bfa.layout import (
    CONTAINMENTS,
    HEADER,
    LINKS,
    MAGIC,
    MAX_COUNT,
    MAX_RECORDS,
    PATHS,
    SEGMENTS,
    Section,
)
from gfarrow.formats.gfa.bfa.links import LinkBatch, NumberedLinks
from gfarrow.formats.gfa.bfa.write_paths import PathEncoder
from gfarrow.formats.gfa.bfa.write_tags import encoded_tags
from gfarrow.graph.handles import Positions, handles_of
from gfarrow.graph.steps import paths_with_steps
from gfarrow.scan.tags import count_tag

T = TypeVar("T")
R = TypeVar("R")
_RECORDS = pa.schema({"record": BYTES})


class Encoder:
    """Encodes a graph when it is made."""

    def __init__(self, contents: Contents, settings: Settings, index: Positions) -> None:
        self._contents, self._settings = contents, settings
        self._index, self._rows = index, np.append(index.rows, np.int32(-1))
        self._spool = Spool(settings.table_memory)
        self._sections: dict[Section, Relation] = {}
        self.losses: Counter[str] = Counter()
        tables = contents.tables
        for section in (SEGMENTS, LINKS, CONTAINMENTS, PATHS):
            if tables[section.name].rows > MAX_RECORDS:
                raise GfarrowError(f"{contents.name}: BFA holds at most {MAX_RECORDS:,} {section.name}")

        header = whole(tables["headers"].table("tags")["tags"]).drop_null()
        header = encoded_tags(rejoined(header, np.array([0, len(header)]), "\t"), self.losses)
        self._add_section(HEADER, [NumberedLines(np.array([1]), header)])
        self._add_section(SEGMENTS, self._each(_segments, tables["segments"].batches()))
        links: list[LinkBatch] = []
        self._add_section(LINKS, self._links(links))
        containments = self._each(partial(self._connections, CONTAINMENTS), tables["containments"].batches())
        self._add_section(CONTAINMENTS, (records for records, _ in containments))
        self._add_section(PATHS, self._paths(links))

    def buffers(self) -> Iterator[Buffer]:
        yield MAGIC
        for section, records in self._sections.items():
            if section != HEADER:
                yield records.rows.to_bytes(4, "little")
            for batch in records.batches():
                yield offsets_and_bytes(batch["record"])[1].data

    def _each(
        self, encode: Callable[[T, Counter[str]], R], items: Iterable[T], weight: Callable[[T], int] = lambda _: 0
    ) -> Iterator[R]:
        def with_losses(item: T) -> tuple[R, Counter[str]]:
            losses: Counter[str] = Counter()
            return encode(item, losses), losses

        budget = self._settings.in_flight_memory
        for result, losses in ordered_map(with_losses, items, self._settings.threads, weight=weight, budget=budget):
            self.losses.update(losses)
            yield result

    def _add_section(self, section: Section, records: Iterable[NumberedLines]) -> None:
        """Where the graph came from BFA, the records that were stored as bytes take the place of those encoded anew."""
        if (raw := self._contents.tables.get("_raw_records")) and raw.rows:
            own = (batch.filter(pc.equal(batch["section"], text_scalar(section.name))) for batch in raw.batches())
            records = merged([(NumberedLines(numpy(batch["line"]), batch["record"]) for batch in own), records])
        batches = (pa.RecordBatch.from_arrays([some.text], schema=_RECORDS) for some in records)
        self._sections[section] = self._spool.collect(_RECORDS, batches)

    def _handles(self, ids: pa.Array, reverse: pa.Array) -> Ids:
        """By rows, as BFA counts segments, which differ from positions once a segment is defined twice."""
        rows = self._index.positions(numpy(ids))
        if len(self._index) < self._contents.tables["segments"].rows:
            rows = self._rows.take(rows)
        return handles_of(rows, numpy(reverse))

    def _links(self, links: list[LinkBatch]) -> Iterator[NumberedLines]:
        tables = self._contents.tables
        for records, ends in self._each(partial(self._connections, LINKS), tables["links"].batches()):
            if tables["paths"].rows:
                links.append(ends)
            yield records

    def _connections(
        self, section: Section, batch: pa.RecordBatch, losses: Counter[str]
    ) -> tuple[NumberedLines, LinkBatch]:
        tails, heads = (self._handles(batch[f"{side}_id"], batch[f"{side}_reverse"]) for side in ("from", "to"))
        writable: Mask = (tails >= 0) & (heads >= 0)
        losses[f"{section.name} of undefined segments"] += int((~writable).sum())
        if section == CONTAINMENTS:
            placed = numpy(pc.less_equal(batch["pos"], MAX_COUNT))
            losses[f"containments with no position or one above {MAX_COUNT:,}"] += int((writable & ~placed).sum())
            writable &= placed
        if not writable.all():
            batch, tails, heads = batch.filter(arrow(writable)), tails[writable], heads[writable]
        packed = overlaps.encoded(batch["overlap"])
        unfit = packed.null_count - batch["overlap"].null_count
        losses[f"overlaps that are no CIGAR or have an operation longer than {overlaps.MAX_LENGTH:,}"] += unfit
        packed = packed.fill_null(b"")
        fields = [_references(tails), _references(heads), counted(packed, 4)]
        if section == CONTAINMENTS:
            fields.append(words(numpy(batch["pos"])))
        records = joined(*fields, encoded_tags(batch["tags"], losses))
        return NumberedLines(numpy(batch["line"]), records), (tails, heads, packed)

    def _paths(self, links: list[LinkBatch]) -> Iterator[NumberedLines]:
        tables = self._contents.tables
        if tables["paths"].rows:
            encoder = PathEncoder(self._handles, NumberedLinks(tables["segments"].rows, links), SegmentNames(tables))
            groups = paths_with_steps(tables["paths"], tables["steps"])
            yield from self._each(encoder.records, groups, lambda group: 32 * group[1].num_rows)


def _references(handles: Ids) -> pa.Array:
    """Handles [0, 5] -> the segment numbers [1, -3]."""
    numbers = (handles >> 1) + 1
    return words(np.where(handles & 1, -numbers, numbers))


def _segments(batch: pa.RecordBatch, losses: Counter[str]) -> NumberedLines:
    tags = batch["tags"]
    if batch["sequence"].null_count > batch["length"].null_count:
        # A length that a GFA2-style field gave, and neither the sequence nor a tag would.
        unsaid = numpy(batch["sequence"].is_null()) & numpy(batch["length"].is_valid())
        if (unsaid := unsaid & numpy(count_tag(tags, "LN").is_null())).any():
            tags = pc.if_else(arrow(unsaid), concat(concat("LN:i:", batch["length"]), tags, separator="\t"), tags)
    records = joined(counted(batch["name"]), bases.packed(batch["sequence"], losses), encoded_tags(tags, losses))
    return NumberedLines(numpy(batch["line"]), records)
