"""The compressed containers: how they are recognised, and how they are written."""

import os
import sys
from pathlib import Path
from typing import Any

from gfarrow.core.parallel import ordered_map

EXTENSIONS = {".gz": "gzip", ".bgz": "bgzip", ".zst": "zstd", ".bz2": "bzip2", ".xz": "xz"}

# The empty block that closes a bgzip file. A file cut between two blocks is valid gzip, so only this shows the cut.
BGZF_END = bytes.fromhex("1f8b08040000000000ff0600424302001b0003000000000000000000")


def split_extension(target: str | os.PathLike[str]) -> tuple[str, str | None]:
    """`a.GFA.gz` -> (".gfa", "gzip")."""
    name = Path(Path(target).name.lower())
    compression = EXTENSIONS.get(name.suffix)
    return (Path(name.stem) if compression else name).suffix, compression


def compression_of(head: bytes) -> str | None:
    if head.startswith(b"\x1f\x8b"):
        return "gzip"
    if head.startswith(b"\x28\xb5\x2f\xfd") or (head[1:4] == b"\x2a\x4d\x18" and head[0] >> 4 == 5):  # or skippable
        return "zstd"
    if head.startswith(b"BZh") and head[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        return "bzip2"
    return "xz" if head.startswith(b"\xfd7zXZ\0") else None


def is_bgzf(head: bytes) -> bool:
    return head.startswith(b"\x1f\x8b\x08\x04") and head[12:14] == b"BC"


def compressing(stream: Any, compression: str, threads: int = 1) -> Any:
    """A writer whose `close` ends the container and leaves `stream` open."""
    if compression == "bgzip":
        return _BgzfWriter(stream, threads)
    if compression == "gzip":  # no name and no time in the header, so that equal data gives equal files
        return library(compression).IGzipFile("", "wb", fileobj=stream, mtime=0)
    if compression == "zstd":  # without a checksum, a changed byte would decompress to other text
        zstd = library(compression)
        return zstd.open(stream, "wb", options={zstd.CompressionParameter.checksum_flag: 1})
    return library(compression).open(stream, "wb")


def library(compression: str) -> Any:
    if compression == "gzip":
        from isal import igzip

        return igzip
    if compression == "bzip2":
        import bz2

        return bz2
    if compression == "xz":
        import lzma

        return lzma
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    return zstd


class _BgzfWriter:
    """Gzip members of under 64 KiB that state their own size, as samtools and tabix need."""

    BLOCK = 0xFF00
    BATCH = 16 * BLOCK

    def __init__(self, stream: Any, threads: int) -> None:
        self._stream, self._threads = stream, threads
        self._pending = bytearray()

    def write(self, data: bytes | memoryview) -> None:
        self._pending += data
        if len(self._pending) >= min(4 * self._threads, 32) * self.BATCH:
            self._compress(len(self._pending) // self.BLOCK * self.BLOCK)

    def close(self) -> None:
        self._compress(len(self._pending))
        self._stream.write(BGZF_END)

    def _compress(self, size: int) -> None:
        """Only the last block is short, so the bytes depend on neither the writes nor the threads."""
        view, self._pending = memoryview(self._pending)[:size], self._pending[size:]
        batches = (view[start : start + self.BATCH] for start in range(0, size, self.BATCH))
        for members in ordered_map(self._members, batches, self._threads):
            self._stream.write(members)

    def _members(self, batch: memoryview) -> bytes:
        compress = library("gzip").compress
        bodies = (compress(batch[start : start + self.BLOCK])[10:] for start in range(0, len(batch), self.BLOCK))
        return b"".join(BGZF_END[:16] + (len(body) + 17).to_bytes(2, "little") + body for body in bodies)
