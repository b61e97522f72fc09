"""The blocks of a remote archive that have been fetched. Each is fetched once, and neighbours in one request."""

import os
import tempfile
import threading
import weakref
from collections.abc import Callable
from contextvars import copy_context
from functools import partial
from itertools import groupby

from gfarrow.core import cleanup
from gfarrow.core.errors import GfarrowError, warn
from gfarrow.io.checked import BLOCK
from gfarrow.io.remote.file import RemoteFile
from gfarrow.io.remote.replies import Denied, Missing

# In blocks. A reader that has gone straight on for this long gets as much again in advance, up to a limit.
_SCAN, _MOST_AHEAD = 8, 256


class BlockStore:
    """A temporary file with no name, so that a large archive costs no memory and a kill leaves nothing behind."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._size = 0
        self._warned = False

    def reserve(self, size: int) -> int:
        """The offset of a stretch of this size. It takes no room until it is written."""
        self._size += size
        return self._size - size

    def write(self, offset: int, data: bytes) -> None:
        view = memoryview(data)
        try:
            while view:
                count = os.pwrite(self._file.fileno(), view, offset)
                offset, view = offset + count, view[count:]
        except OSError as error:
            cause = f"cannot store what was fetched in {tempfile.gettempdir()}: {str(error.strerror).lower()}"
            raise GfarrowError(f"{self._name}: {cause}; TMPDIR names another folder") from None

    def read(self, offset: int, size: int) -> bytes:
        return os.pread(self._file.fileno(), size, offset)

    def warn_of_whole_parts(self) -> None:
        if not self._warned:
            self._warned = True
            warn(f"{self._name}: the server ignores ranges, so each part that is needed is downloaded whole")


class _Background:
    """Work on another thread. Ctrl-C cannot reach a DuckDB thread that waits for a server, but can end this wait."""

    def __init__(self, work: Callable[[], None]) -> None:
        self._over = threading.Event()
        self._failure: Exception | None = GfarrowError("the download was interrupted")
        cleanup.connections.add(self)
        threading.Thread(target=copy_context().run, args=[self._run, work], daemon=True).start()

    def _run(self, work: Callable[[], None]) -> None:
        try:
            work()
            self._failure = None
        except Exception as error:
            self._failure = error
        self._over.set()

    def interrupt(self) -> None:
        self._over.set()

    def wait(self) -> None:
        self._over.wait()
        if failure := self._failure:
            raise failure


class CachedPart:
    def __init__(self, file: RemoteFile, size: int, store: BlockStore) -> None:
        self._file, self._size, self._store = file, size, store
        self._offset = store.reserve(size)
        self._blocks = -(-size // BLOCK)
        self._held: set[int] = set()
        self._scan = range(0)
        """The blocks of the latest requests, as far back as each began where the one before had ended."""
        self._lock = threading.Lock()

    def fetch(self, start: int, stop: int) -> bytes:
        wanted = range(start // BLOCK, -(-stop // BLOCK))
        if not self._held.issuperset(wanted):
            _Background(partial(self._complete, wanted)).wait()
        return self._store.read(self._offset + start, stop - start)

    def _complete(self, wanted: range) -> None:
        with self._lock:
            for held, run in groupby(wanted, self._held.__contains__):
                if not held:
                    blocks = list(run)
                    self._download(blocks[0], blocks[-1] + 1)

    def _download(self, first: int, end: int) -> None:
        behind = len(self._scan) if self._scan.stop == first else 0
        limit = min(end + min(behind, _MOST_AHEAD), self._blocks) if behind >= _SCAN else end
        while end < limit and end not in self._held:
            end += 1
        self._scan = range(first - behind, end)
        start, stop = first * BLOCK, min(end * BLOCK, self._size)
        low, high = start, stop
        try:
            for offset, chunk in self._file.chunks(start, stop):
                self._store.write(self._offset + offset, chunk)
                low, high = min(low, offset), max(high, offset + len(chunk))
        except Denied as error:  # as a plain GfarrowError, which is known again when it comes out of DuckDB
            missing = f"{self._file.name}: this part of the archive is missing (404)"
            raise GfarrowError(missing if isinstance(error, Missing) else str(error)) from None
        self._held.update(range(low // BLOCK, self._blocks if high == self._size else high // BLOCK))
        if (high - low) - (stop - start) > _SCAN * BLOCK:
            self._store.warn_of_whole_parts()
