"""The folder of an archive, on a disk or on a server."""

import os
from pathlib import Path
from typing import Protocol

from gfarrow.core.errors import GfarrowError
from gfarrow.io.checked import CheckedFile, Checksums, local
from gfarrow.io.sources import printable_path
from gfarrow.io.urls import PathLike, Url, is_url


class Folder(Protocol):
    """Files are named relative to it, like `steps/part-0.parquet`."""

    name: str
    is_remote: bool
    """Whether bytes are dear, so that none should be read only to check them."""

    def name_of(self, relative: str) -> str:
        """For messages."""

    def read(self, relative: str) -> bytes | None:
        """A small file. If there is none, None or an error that gives the server's answer."""

    def is_known_to_hold(self, relative: str) -> bool:
        """False too where only a listing would tell."""

    def part(self, relative: str, size: int, checksums: Checksums) -> CheckedFile:
        """A part that is missing or has another size is an error: at once on a disk, and on a server when read."""


class LocalFolder:
    is_remote = False

    def __init__(self, path: PathLike) -> None:
        self._path = Path(path)
        self.name = printable_path(self._path)

    def name_of(self, relative: str) -> str:
        return printable_path(self._path / relative)

    def read(self, relative: str) -> bytes | None:
        path = self._path / relative
        return path.read_bytes() if path.is_file() else None

    def is_known_to_hold(self, relative: str) -> bool:
        return os.path.lexists(self._path / relative)

    def part(self, relative: str, size: int, checksums: Checksums) -> CheckedFile:
        path, name = self._path / relative, self.name_of(relative)
        if not path.is_file():
            raise GfarrowError(f"{name}: this part of the archive is missing")
        if (found := path.stat().st_size) != size:
            raise GfarrowError(f"{name}: this part of the archive is cut or altered: {found} bytes, not {size}")
        return CheckedFile(name, size, checksums, local(path))


def is_folder(path: PathLike) -> bool:
    if is_url(path):
        from gfarrow.io.remote.folder import is_archive

        return is_archive(Url.of(os.fspath(path)))
    return os.fspath(path) != "-" and os.path.isdir(path)


def open_folder(path: PathLike) -> Folder:
    if is_url(path):
        from gfarrow.io.remote.folder import RemoteFolder

        return RemoteFolder(Url.of(os.fspath(path)))
    return LocalFolder(path)
