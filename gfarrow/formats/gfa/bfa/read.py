"""The reader. Records are found one run at a time, and each run is decoded in bulk on a thread."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any, TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow
from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Chunk
from gfarrow.formats.gfa.bfa import bases, overlaps
from gfarrow.formats.gfa.bfa.binary import int32_at, rejoined, uint32_at
from gfarrow.formats.gfa.bfa.layout import CONTAINMENTS, HEADER, LINKS, PATHS, SEGMENTS, Section
from gfarrow.formats.gfa.bfa.links import LinkBatch, NumberedLinks
from gfarrow.formats.gfa.bfa.read_paths import read_paths
from gfarrow.formats.gfa.bfa.read_tags import read_tags, tag_texts
from gfarrow.formats.gfa.bfa.runs import Run
from gfarrow.formats.gfa.bfa.sections import Sections
from gfarrow.formats.gfa.bfa.segments import Segments
from gfarrow.graph.handles import handles_of
from gfarrow.io.sources import Source
from gfarrow.scan.numbers import numeric_ids
from gfarrow.scan.spans import Spans
from gfarrow.scan.tags import count_tag

T = TypeVar("T")


def read(source: Source, settings: Settings, pack: bool) -> Iterator[Chunk]:
    sections = Sections(source, settings.block_size)

    def decoded(section: Section, decode: Callable[[Run], T]) -> Iterator[T]:
        return _in_file_order(decode, sections.runs(section), settings)

    def finished(chunk: Chunk) -> Chunk:
        return chunk.packed() if pack else chunk

    yield from decoded(HEADER, _read_header)

    names, numbers = [pa.array([], TEXT)], [pa.array([], pa.int32())]
    for chunk in decoded(SEGMENTS, lambda run: finished(_read_segments(run))):
        [batch] = chunk.tables["segments"]
        names.append(batch["name"])
        numbers.append(batch["segment_id"])
        yield chunk
    segments = Segments(pa.concat_arrays(names), pa.concat_arrays(numbers))
    del names, numbers

    links = []
    for chunk, ends in decoded(LINKS, partial(_read_links, segments)):
        links.append(ends)
        yield chunk
    yield from decoded(CONTAINMENTS, partial(_read_containments, segments))

    # Made here, on the way to the threads, and only if there are paths.
    numbered = cache(partial(NumberedLinks, len(segments.ids), links))
    runs = (run for run in sections.runs(PATHS) if numbered())
    yield from _in_file_order(lambda run: finished(read_paths(segments, numbered(), run)), runs, settings)
    sections.finish(PATHS)


def _in_file_order(decode: Callable[[Run], T], runs: Iterator[Run], settings: Settings) -> Iterator[T]:
    """Decodes on threads. Damage that derails the walk waits for the runs before it, which may hold its cause."""
    errors = []

    def until_damage() -> Iterator[Run]:
        try:
            yield from runs
        except GfarrowError as error:
            errors.append(error)

    def weight(run: Run) -> int:
        return 8 * int(run.bounds[-1] - run.bounds[0])

    yield from ordered_map(decode, until_damage(), settings.threads, weight=weight, budget=settings.in_flight_memory)
    if errors:
        raise errors[0]


def _read_header(run: Run) -> Chunk:
    """One H line, and another wherever a tag's name comes again."""
    if not len(run.tag_starts):
        return Chunk()
    tags = tag_texts(run)
    offsets, seen = [0], set[str]()
    for index, name in enumerate(pc.utf8_slice_codeunits(tags, 0, 2).to_pylist()):
        if name in seen:
            offsets.append(index)
            seen.clear()
        seen.add(name)
    return run.chunk("headers", tags=rejoined(tags, np.array([*offsets, len(tags)]), "\t"))


def _read_segments(run: Run) -> Chunk:
    name_at, sequence_at, tags_at = run.fields
    name, lengths = run.names(name_at, sequence_at), uint32_at(run.block, sequence_at)
    run.keep_raw(name_at[(lengths & 1 == 1) & (run.block.data.take(tags_at - 1) & 15 != 0)])  # a spare half byte in use
    tags, length = read_tags(run), arrow(lengths, lengths > 0)
    return run.chunk(
        "segments",
        segment_id=numeric_ids(Spans(run.block, name_at + 4, sequence_at)),
        name=name,
        length=pc.coalesce(length, count_tag(tags, "LN")) if length.null_count else length,
        sequence=bases.unpacked(Spans(run.block, sequence_at + 4, tags_at).binary(), lengths),
        tags=tags,
    )


def _connections(segments: Segments, run: Run) -> tuple[dict[str, Any], LinkBatch]:
    """The columns that links and containments share; and their tails, heads and packed overlaps."""
    columns, fields, handles = dict[str, Any](), run.fields, []
    for side, at in (("from", fields[0]), ("to", fields[0] + 4)):
        numbers = int32_at(run.block, at)
        rows, reverse = np.abs(numbers) - 1, numbers < 0
        if len(bad := np.flatnonzero((rows < 0) | (rows >= len(segments.ids)))):
            cause = f"it refers to segment {rows[bad[0]] + 1}, and the file has {len(segments.ids):,}, numbered from 1"
            raise run.error(int(at[bad[0]]), cause)
        first = segments.first.take(rows)
        run.keep_raw(at[first != rows])
        handles.append(handles_of(first, reverse))
        name = segments.names.take(arrow(rows))
        columns |= {f"{side}_id": segments.ids.take(rows), f"{side}_name": name, f"{side}_reverse": reverse}
    packed = Spans(run.block, fields[1] + 4, fields[2]).binary()
    run.refuse(fields[1][overlaps.has_unknown_operation(packed)], "its overlap has an unknown CIGAR operation")
    return columns | {"overlap": overlaps.decoded(packed), "tags": read_tags(run)}, (handles[0], handles[1], packed)


def _read_links(segments: Segments, run: Run) -> tuple[Chunk, LinkBatch]:
    columns, ends = _connections(segments, run)
    return run.chunk("links", **columns), ends


def _read_containments(segments: Segments, run: Run) -> Chunk:
    return run.chunk("containments", pos=uint32_at(run.block, run.fields[2]), **_connections(segments, run)[0])
