"""A file with known checksums, of which every byte is verified as it is read.

Nothing is trusted for having been right before, so a file that is damaged or replaced later gives an error too.
"""

import io
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from isal import isal_zlib

from gfarrow.core.errors import GfarrowError

BLOCK = 1 << 16
"""Archives store a checksum for each block of this size, so it cannot change."""
_BATCH = 16 * BLOCK

Fetch = Callable[[int, int], bytes]
"""A file's bytes from a start to a stop. It is all that a place must offer to hold an archive."""


class Checksums(NamedTuple):
    whole: int
    blocks: Sequence[int]

    @classmethod
    def of(cls, fetch: Fetch, size: int) -> "Checksums":
        whole, blocks = 0, list[int]()
        for start in range(0, size, _BATCH):
            data = fetch(start, min(start + _BATCH, size))
            whole = isal_zlib.crc32(data, whole)
            blocks += _block_sums(data)
        return cls(whole, blocks)


def _block_sums(data: bytes) -> Iterator[int]:
    view = memoryview(data)
    return (isal_zlib.crc32(view[start : start + BLOCK]) for start in range(0, len(view), BLOCK))


def local(path: Path) -> Fetch:
    return partial(_read_range, path.absolute())


def _read_range(path: Path, start: int, stop: int) -> bytes:
    with open(path, "rb") as file:
        file.seek(start)
        return file.read(stop - start)


class CheckedFile:
    """The checksum of the whole decides. Those of the blocks only spare reading the whole, and may be absent."""

    def __init__(self, name: str, size: int, checksums: Checksums, fetch: Fetch) -> None:
        self.name, self.size = name, size
        self._whole, self._blocks = checksums
        self._fetch = fetch
        self._learning = threading.Lock()

    def read(self, start: int, stop: int) -> bytes:
        start, stop = min(start, self.size), min(stop, self.size)
        if start >= stop:
            return b""
        first, last = start // BLOCK, (stop - 1) // BLOCK
        data = self._fetched(first * BLOCK, min((last + 1) * BLOCK, self.size))
        self._check(first, last, _block_sums(data))
        return data[start - first * BLOCK : stop - first * BLOCK]

    def verify(self) -> None:
        """Reads the whole, which also gives the checksums of its blocks."""
        found = Checksums.of(self._fetched, self.size)
        if found.whole != self._whole:
            raise self._damaged()
        self._blocks = found.blocks

    def _check(self, first: int, last: int, sums: Iterable[int]) -> None:
        found, known = list(sums), self._blocks
        if found == list(known[first : last + 1]):
            return
        with self._learning:
            if self._blocks is known:
                self.verify()
        if found != list(self._blocks[first : last + 1]):
            raise self._damaged()

    def _fetched(self, start: int, stop: int) -> bytes:
        try:
            data = self._fetch(start, stop)
        except OSError as error:
            cause = (error.strerror or str(error)).lower()
            raise GfarrowError(f"{self.name}: this part of the archive cannot be read: {cause}") from None
        if len(data) != stop - start:
            raise self._damaged()
        return data

    def _damaged(self) -> GfarrowError:
        return GfarrowError(
            f"{self.name}: this part of the archive is damaged, or was replaced while open: its checksum differs"
        )


class CheckedReader(io.RawIOBase):
    """A CheckedFile as a file object. Each thread has its own position, since DuckDB's threads share one."""

    def __init__(self, file: CheckedFile) -> None:
        self._file = file
        self._positions: dict[int, int] = {}

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._positions.get(threading.get_ident(), 0)

    def seek(self, offset: int, whence: int = 0) -> int:
        position = self._positions[threading.get_ident()] = (0, self.tell(), self._file.size)[whence] + offset
        return position

    def read(self, size: int | None = -1) -> bytes:
        start = self.tell()
        data = self._file.read(start, self._file.size if size is None or size < 0 else start + size)
        self.seek(start + len(data))
        return data
