"""An input as runs of whole records. A buffer grows only as bytes arrive, whatever a count claims."""

from collections.abc import Iterator

import numpy as np

from gfarrow.core.errors import plural
from gfarrow.formats.gfa.bfa.layout import HEADER, MAGIC, MAX_RECORDS, SEGMENTS, Section
from gfarrow.formats.gfa.bfa.runs import Place, Run
from gfarrow.formats.gfa.bfa.walk import Damage, Unfinished, walk
from gfarrow.io.sources import Source
from gfarrow.scan.blocks import PAD, Block


class Sections:
    """Ask for the runs of each section in turn, then `finish`."""

    def __init__(self, source: Source, block_size: int) -> None:
        self._source, self._block_size = source, block_size
        self._size = source.size if source.is_plain_file else None
        magic = source.read(len(MAGIC))
        if magic != MAGIC:
            other_version = len(magic) == 4 and magic.startswith(b"BFA")
            cause = f"this is BFA version {magic[3]}, not 1" if other_version else "it does not start with BFA\\1"
            raise Place(source, HEADER, 0).error(0, cause)
        self._buffer = bytearray(2 * PAD)
        self._at = self._stop = PAD
        self._origin = len(MAGIC) - PAD
        """What to add to a position in the buffer for an offset in the file."""
        self._segments = 0

    def runs(self, section: Section) -> Iterator[Run]:
        count, done = 1 if section == HEADER else self._count(section), 0
        if section == SEGMENTS:
            self._segments = count
        while done < count:
            place = Place(self._source, section, self._origin)
            try:
                found = walk(
                    self._buffer, self._at, self._stop, section, count - done, self._block_size, self._segments
                )
            except Damage as damage:
                raise place.error(damage.at, damage.cause, done) from None
            except Unfinished as unfinished:
                self._extend(unfinished, place, done)
                continue
            yield Run(Block(np.frombuffer(self._buffer, np.uint8), self._stop), found, place, done)
            self._at, done = int(found.bounds[-1]), done + len(found.bounds) - 1

    def finish(self, last: Section) -> None:
        if self._at < self._stop or self._source.read(1):
            raise Place(self._source, last, self._origin).error(self._at, "more bytes follow the section's end")

    def _count(self, section: Section) -> int:
        while self._at + 4 > self._stop:
            place = Place(self._source, section, self._origin)
            self._extend(Unfinished(self._at, f"the count of {section.name}", 4), place)
        count = int.from_bytes(self._buffer[self._at : self._at + 4], "little")
        place = Place(self._source, section, self._origin)
        needed = Unfinished(
            self._at, f"a section of {plural(count, section.record)}", 4 + count * section.smallest_record
        )
        if self._size is not None:
            _check_room(needed, self._size - self._origin, place)
        if count > MAX_RECORDS:
            raise place.error(self._at, f"the count of {count:,} is above the limit of {MAX_RECORDS:,}")
        self._at += 4
        return count

    def _extend(self, needed: Unfinished, place: Place, record: int | None = None) -> None:
        """Moves the unread bytes to a new buffer, since earlier runs still use the old one, and reads on."""
        kept = self._stop - self._at
        more = max(self._block_size, kept)
        if self._size is not None:
            _check_room(needed, self._size - self._origin, place, record)
            more = min(max(more, needed.at + needed.size - self._stop + PAD), self._size - self._origin - self._stop)
        buffer = bytearray(kept + more + 2 * PAD)
        view = memoryview(buffer)[PAD:-PAD]
        view[:kept] = memoryview(self._buffer)[self._at : self._stop]
        if not (arrived := self._source.readinto(view[kept:])):
            _check_room(needed, self._stop, place, record)
        self._origin += self._at - PAD
        self._buffer, self._at, self._stop = buffer, PAD, PAD + kept + arrived


def _check_room(needed: Unfinished, end: int, place: Place, record: int | None = None) -> None:
    if needed.at + needed.size > end:
        cause = f"{needed.what} needs at least {needed.size:,} bytes, and the file ends after {end - needed.at:,}"
        raise place.error(needed.at, f"{cause}; it is cut short or corrupt", record)
