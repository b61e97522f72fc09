"""Reads a file of one or more compressed streams, exactly when the compressor's own `-t` ends with status 0.

The libraries' `open` functions will not do: those of bzip2 and xz end in silence at a later stream that they cannot
read. So the libraries get one stream at a time, and what may lie between and after streams is decided here.
"""

import io
import re
from typing import Any

from gfarrow.io.compression import is_bgzf, library

_INPUT = 1 << 18
_OUTPUT = 1 << 20
_HEADER = 18


class Streams(io.RawIOBase):
    """The plain bytes. Raises EOFError if the file is cut short, and ValueError or a library's error if damaged."""

    ignored = 0
    """How many bytes at the end belong to no stream, where the format allows that."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self._unread = b""
        self._stream: Any = None

    def _next_stream(self) -> Any:
        """A decompressor for the stream that comes next, or None at a proper end."""
        raise NotImplementedError

    def readinto(self, target: Any) -> int:
        while len(target):
            if self._stream is None:
                self._stream = self._next_stream()
                if self._stream is None:
                    break
            data = b""
            if self._stream.needs_input:
                data, self._unread = self._unread or self._file.read(_INPUT), b""
            starved = self._stream.needs_input and not data
            plain = self._stream.decompress(data, min(len(target), _OUTPUT))
            if self._stream.eof:
                self._unread, self._stream = self._stream.unused_data, None
            elif starved and not plain:
                raise EOFError
            if plain:
                self._produced()
                target[: len(plain)] = plain
                return len(plain)
        return 0

    def _produced(self) -> None:
        """Called when the present stream gives bytes."""

    def _peek(self, size: int) -> bytes:
        while len(self._unread) < size and (more := self._file.read(_INPUT)):
            self._unread += more
        return self._unread[:size]

    def _skip_zeros(self) -> int:
        skipped = 0
        while self._peek(1) == b"\0":
            rest = self._unread.lstrip(b"\0")
            skipped, self._unread = skipped + len(self._unread) - len(rest), rest
        return skipped


class _Gzip(Streams):
    """Zeros may end the file. Anything else may be a lost stream: gzip's "trailing garbage", with status 2."""

    _in_bgzf = _needs_end_block = False

    def _next_stream(self) -> Any:
        from isal.igzip_lib import DECOMP_GZIP, IgzipDecompressor

        padded = self._skip_zeros()
        if not (header := self._peek(_HEADER)):
            if self._needs_end_block:  # cut between two blocks, which is valid gzip
                raise MissingEndBlock
            return None
        if padded or not b"\x1f\x8b".startswith(header[:2]):
            raise ValueError("what follows its last whole stream is not gzip")
        if len(header) < _HEADER:
            raise EOFError
        if header[3] & 0xE0:
            raise ValueError("a stream's header has unknown flags")
        self._in_bgzf, self._needs_end_block = is_bgzf(header), False
        if header[3] and (header[3], header[10:12]) != (4, b"\6\0"):  # the library needs a long header whole
            self._peek(_INPUT // 2)
        return IgzipDecompressor(DECOMP_GZIP)

    def _produced(self) -> None:
        self._needs_end_block = self._in_bgzf


class MissingEndBlock(EOFError):
    """bgzip ends every file with an empty block."""


class _Bzip2(Streams):
    """Whatever does not start like a stream ends the file. bzip2 warns of it, with status 0."""

    _first = True

    def _next_stream(self) -> Any:
        if self._first or re.fullmatch(rb"B|BZ|BZh[1-9]?", self._peek(4)):
            self._first = False
            return library("bzip2").BZ2Decompressor()
        zeros = self._skip_zeros()
        while self._peek(1):
            self.ignored, self._unread, zeros = self.ignored + zeros + len(self._unread), b"", 0
        return None


class _Xz(Streams):
    """Zeros may follow any stream, in fours."""

    def _next_stream(self) -> Any:
        if self._skip_zeros() % 4:
            raise ValueError("the padding after a stream is not a multiple of 4 bytes")
        lzma = library("xz")
        return lzma.LZMADecompressor(lzma.FORMAT_XZ) if self._peek(1) else None


class _Zstd(Streams):
    """Nothing but frames. A window may have the 2 GiB of `zstd --long=31`."""

    def _next_stream(self) -> Any:
        zstd = library("zstd")
        window = zstd.DecompressionParameter.window_log_max
        return zstd.ZstdDecompressor(options={window: window.bounds()[1]}) if self._peek(1) else None


def decompressing(file: Any, compression: str) -> Streams:
    return {"gzip": _Gzip, "bzip2": _Bzip2, "xz": _Xz, "zstd": _Zstd}[compression](file)
