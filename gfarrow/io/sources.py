"""Files, URLs, pipes and standard input as one stream of plain UTF-8 bytes."""

import codecs
import io
import os
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import chain
from types import TracebackType
from typing import IO, Any, Self

from gfarrow.core.errors import GfarrowError, plural, warn
from gfarrow.io.compression import compression_of
from gfarrow.io.decompression import MissingEndBlock, Streams, decompressing
from gfarrow.io.urls import Url, is_url, without_credentials

HEAD_SIZE = 1 << 17
MAX_COMPRESSION_LAYERS = 3
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class _Peekable(io.RawIOBase):
    """A stream whose next bytes can be looked at. It counts what it has read."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self.ahead = b""
        self.position = 0

    def readable(self) -> bool:
        return True

    def peek(self, size: int) -> bytes:
        while len(self.ahead) < size:
            more = bytearray(size - len(self.ahead))
            if not (count := self._fill(memoryview(more))):
                break
            self.ahead += more[:count]
        return self.ahead[:size]

    def readinto(self, target: Any) -> int:
        view = memoryview(target).cast("B")
        if not self.ahead:
            return self._fill(view)
        count = min(len(view), len(self.ahead))
        view[:count], self.ahead = self.ahead[:count], self.ahead[count:]
        return count

    def _fill(self, view: memoryview) -> int:
        count: int = self._stream.readinto(view)
        self.position += count
        return count


class _Joined(io.RawIOBase):
    """An iterator of byte strings as a stream."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks
        self._block = memoryview(b"")

    def readinto(self, target: Any) -> int:
        while not self._block:
            if (block := next(self._blocks, None)) is None:
                return 0
            self._block = memoryview(block)
        count = min(len(target), len(self._block))
        target[:count], self._block = self._block[:count], self._block[count:]
        return count


def _blocks(stream: Any) -> Iterator[bytes]:
    while block := stream.read(1 << 20):
        yield block


def _encoding_of(head: bytes) -> tuple[str, bytes]:
    """The encoding and its byte-order mark. Without a mark, ASCII text in UTF-16 shows as a NUL in every pair."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding, mark
    first, second = head[0:32:2], head[1:32:2]
    if len(second) >= 2 and not any(second) and all(first):
        return "utf-16-le", b""
    if len(second) >= 2 and not any(first) and all(second):
        return "utf-16-be", b""
    return "utf-8", b""


class Source:
    """An open input, decompressed and decoded. `head` holds its first bytes, which have not been consumed."""

    def __init__(self, origin: str | os.PathLike[str] | Iterator[bytes], name: str | None = None) -> None:
        self.path = os.fspath(origin) if isinstance(origin, str | os.PathLike) else None
        self.name = name or ("<stdin>" if self.path == "-" else printable_path(self.path or "<stream>"))
        self.size: int | None = None
        self.compression: str | None = None
        self._layers: list[Streams] = []
        self._resources = ExitStack()
        try:
            with self._explained():
                self._raw = _Peekable(_Joined(origin) if isinstance(origin, Iterator) else self._opened())
                self._stream = self._decoded(self._decompressed(self._raw))
                self.head = self._stream.peek(HEAD_SIZE)
        except BaseException:
            self._resources.close()
            raise

    def _opened(self) -> IO[bytes] | _Joined:
        if is_url(str(self.path)):
            return self._downloading()
        if self.path == "-" and (sys.stdin is None or sys.stdin.isatty()):
            raise GfarrowError("standard input is a terminal or closed; pipe a file in, or name one")
        file = open(0 if self.path == "-" else str(self.path), "rb", 0, closefd=self.path != "-")  # noqa: SIM115
        self._resources.enter_context(file)
        status = os.fstat(file.fileno())
        self.size = status.st_size if stat.S_ISREG(status.st_mode) else None
        return file

    def _downloading(self) -> _Joined:
        from gfarrow.io.remote.file import RemoteFile

        file = RemoteFile(Url.of(str(self.path)))
        chunks = self._resources.enter_context(closing(file.stream()))
        first = next(chunks, b"")
        self.size = file.size
        return _Joined(chain([first], chunks))

    def _decompressed(self, stream: _Peekable) -> _Peekable:
        for _ in range(MAX_COMPRESSION_LAYERS):
            if not (compression := compression_of(stream.peek(16))):
                break
            self.compression = self.compression or compression
            self._layers.append(decompressing(stream, compression))
            stream = _Peekable(self._layers[-1])
        return stream

    def _decoded(self, stream: _Peekable) -> _Peekable:
        self.encoding, mark = _encoding_of(stream.peek(32))
        self.byte_order_mark = bool(mark)
        stream.read(len(mark))
        if self.encoding != "utf-8":
            stream = _Peekable(_Joined(text.encode() for text in codecs.iterdecode(_blocks(stream), self.encoding)))
        # A lone CR ends a line only in a file that has no LF; elsewhere it is a stray byte, and is kept.
        head = stream.peek(HEAD_SIZE)
        while b"\n" not in head and b"\r" not in head[:-1] and len(head) < len(longer := stream.peek(4 * len(head))):
            head = longer
        self.cr_line_ends = b"\r" in head and b"\n" not in head and not head.startswith(b"BFA\1")
        return _Peekable(_Joined(_with_lf(_blocks(stream)))) if self.cr_line_ends else stream

    @property
    def position(self) -> int:
        """Bytes consumed of the `size` that the file has on disk."""
        return self._raw.position

    @property
    def is_plain_file(self) -> bool:
        """Whether byte ranges of `path` are byte ranges of the text."""
        rewritten = self.compression or self.encoding != "utf-8" or self.byte_order_mark or self.cr_line_ends
        return self._can_reopen and not rewritten

    @property
    def _can_reopen(self) -> bool:
        path = str(self.path)
        return self.size is not None and path != "-" and not path.startswith(("/dev/", "/proc/")) and not is_url(path)

    def readinto(self, target: memoryview) -> int:
        """Fills `target`; fewer bytes mean that the input has ended."""
        filled = 0
        with self._explained():
            while filled < len(target) and (count := self._stream.readinto(target[filled:])):
                filled += count
        while filled < len(target) and self._layers:
            if ignored := self._layers.pop().ignored:
                size = plural(ignored, "byte")
                warn(f"{self.name}: ignored {size} after the last bzip2 stream, as bzip2 does; text may be missing")
        return filled

    def read(self, size: int) -> bytes:
        buffer = bytearray(size)
        return bytes(memoryview(buffer)[: self.readinto(memoryview(buffer))])

    @contextmanager
    def lookahead(self) -> Iterator[Iterator[bytes]]:
        """The unread input in blocks, without consuming it. That of a pipe or a URL goes to a temporary file."""
        if self._can_reopen:
            with Source(str(self.path), self.name) as again:
                again._layers.clear()  # its warnings would repeat ours
                yield iter(lambda: again.read(1 << 20), b"")
            return
        seen = self._resources.enter_context(tempfile.SpooledTemporaryFile(32 << 20))  # noqa: SIM115

        def recorded() -> Iterator[bytes]:
            while block := self.read(1 << 20):
                seen.write(block)
                yield block

        yield recorded()
        seen.seek(0)
        streams = (seen, self._stream)
        self._stream = _Peekable(_Joined(block for stream in streams for block in _blocks(stream)))

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except GfarrowError:
            raise
        except MissingEndBlock:
            raise GfarrowError(f"{self.name}: the bgzip data is cut short: its end-of-file block is missing") from None
        except EOFError:
            raise GfarrowError(f"{self.name}: the {self.compression} data is cut short; copy the file again") from None
        except UnicodeDecodeError as error:
            raise GfarrowError(f"{self.name}: the {self.encoding} text is damaged: {error.reason}") from None
        except Exception as error:  # each decompressor has an error class of its own
            if isinstance(error, OSError) and error.strerror:
                raise GfarrowError(f"{self.name}: {error.strerror.lower()}") from None
            if not self.compression or isinstance(error, MemoryError):
                raise
            raise GfarrowError(f"{self.name}: the {self.compression} data is damaged: {error}") from None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, trace: TracebackType | None) -> None:
        self._resources.close()


def _with_lf(blocks: Iterator[bytes]) -> Iterator[bytes]:
    decoder = io.IncrementalNewlineDecoder(None, translate=True)
    for block in blocks:
        yield decoder.decode(block.decode("latin-1")).encode("latin-1")
    yield decoder.decode("", final=True).encode("latin-1")


def printable_path(path: str | os.PathLike[str]) -> str:
    """A path as valid Unicode, whatever bytes its name has. A URL loses its login and its query."""
    if is_url(path):
        return str(Url.of(os.fspath(path)))
    return without_credentials(os.fsencode(path).decode("utf-8", "backslashreplace"))
