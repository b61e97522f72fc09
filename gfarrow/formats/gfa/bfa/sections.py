"""An input as runs of whole records. A buffer grows only as bytes arrive, whatever a count claims."""

import re
from collections.abc import Iterator

import numpy as np

from gfarrow.core.errors import plural
from gfarrow.formats.gfa.bfa.layout import ANY_MAGIC, HEADER, MAGIC, MAX_RECORDS, Section
from gfarrow.formats.gfa.bfa.runs import Place, Run
from gfarrow.formats.gfa.bfa.walk import Damage, Unfinished, walk
from gfarrow.io.sources import Source
from gfarrow.scan.blocks import PAD, Block


class Sections:
    """Ask for the runs of each section in turn, then `finish`."""

    def __init__(self, source: Source, block_size: int) -> None:
        self._source, self._block_size = source, block_size
        self._size = source.size if source.is_plain_file else None
        opening = source.read(len(MAGIC))
        self._has_magic = opening == MAGIC
        if not self._has_magic and re.fullmatch(ANY_MAGIC, opening):
            raise Place(source, HEADER, 0).error(0, f"this is BFA version {opening[3]}, not 1")
        # The draft has no magic number, so any other opening is the count of the header's tags.
        self._buffer = bytearray(PAD) + opening + bytes(PAD)
        self._at, self._stop = PAD + len(MAGIC) * self._has_magic, PAD + len(opening)
        self._origin = -PAD
        """What to add to a position in the buffer for an offset in the file."""

    def _place(self, section: Section) -> Place:
        return Place(self._source, section, self._origin, self._has_magic)

    def runs(self, section: Section) -> Iterator[Run]:
        count, done = 1 if section == HEADER else self._count(section), 0
        while done < count:
            place, data = self._place(section), np.frombuffer(self._buffer, np.uint8)
            try:
                found = walk(data[: self._stop], self._at, section, count - done, self._block_size)
            except Damage as damage:
                raise place.error(damage.at, damage.cause, done) from None
            except Unfinished as unfinished:
                self._extend(unfinished, place, done)
                continue
            yield Run(Block(data, self._stop), found, place, done)
            self._at, done = int(found.bounds[-1]), done + len(found.bounds) - 1

    def finish(self, last: Section) -> None:
        if self._at < self._stop or self._source.read(1):
            raise self._place(last).error(self._at, "more bytes follow the section's end")

    def _count(self, section: Section) -> int:
        while self._at + 4 > self._stop:
            place = self._place(section)
            self._extend(Unfinished(self._at, f"the count of {section.name}", 4), place)
        count = int.from_bytes(self._buffer[self._at : self._at + 4], "little")
        place = self._place(section)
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
        unread = self._stop - self._at
        more = max(self._block_size, unread)
        if self._size is not None:
            _check_room(needed, self._size - self._origin, place, record)
            more = min(max(more, needed.at + needed.size - self._stop + PAD), self._size - self._origin - self._stop)
        buffer = bytearray(unread + more + 2 * PAD)
        view = memoryview(buffer)[PAD:-PAD]
        view[:unread] = memoryview(self._buffer)[self._at : self._stop]
        if not (arrived := self._source.readinto(view[unread:])):
            _check_room(needed, self._stop, place, record)
        self._origin += self._at - PAD
        self._buffer, self._at, self._stop = buffer, PAD, PAD + unread + arrived


def _check_room(needed: Unfinished, end: int, place: Place, record: int | None = None) -> None:
    if needed.at + needed.size > end:
        cause = f"{needed.what} needs at least {needed.size:,} bytes, and the file ends after {end - needed.at:,}"
        raise place.error(needed.at, f"{cause}; it is cut short or corrupt", record)
