"""Outputs that appear whole or not at all.

The work goes to a hidden `.NAME.xxxx.partial` beside the target and is renamed into place. Any failure removes it;
only a kill can leave it behind, and it never harms what was there. A folder that has to stay where it is, such as the
working folder or a mount point, has the partial one inside it, and is filled from that.
"""

import ctypes
import errno
import io
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import in_background
from gfarrow.io.compression import compressing, split_extension
from gfarrow.io.urls import check_local_target

_AT_FDCWD, _RENAME_EXCHANGE = -100, 2
_PARTIAL = re.compile(r"(?s)\..*\.[0-9a-f]{8}\.partial")
_MAX_LINKS = 40
_WRITE_BACK = 16 << 20
# samtools and tabix can index these only as BGZF, which is still gzip.
_INDEXABLE = (".fa", ".fas", ".fasta", ".fna", ".fsa", ".vcf", ".bed", ".gff", ".gff3", ".gtf")


def check_file_target(target: str | os.PathLike[str], *, force: bool) -> None:
    """Raises now what `atomic_file` would raise after the work of making its content."""
    check_local_target(target)
    path = Path(target)
    with _write_errors(target):
        if is_stream(target):
            return
        if path.is_dir():
            raise GfarrowError(f"{path}: this is a folder, and the output is a file")
        _check_place(path, force)


@contextmanager
def atomic_file(target: str | os.PathLike[str], *, force: bool, threads: int = 1) -> Iterator[IO[bytes]]:
    """A file to write, compressed as its extension says. `-`, a pipe or a device is written directly."""
    check_file_target(target, force=force)
    extension, compression = split_extension(target)
    if compression == "gzip" and extension in _INDEXABLE:
        compression = "bgzip"
    with _write_errors(target), _plain_file(target, force) as file:
        if compression is None:
            yield file
            return
        packed = compressing(file, compression, threads)
        yield packed
        packed.close()


@contextmanager
def _plain_file(target: str | os.PathLike[str], force: bool) -> Iterator[IO[bytes]]:
    if (descriptor := _descriptor(target)) is not None:
        # Opened again by name, a file would get a position of its own, and the shell's next write would cover ours.
        sys.stdout.flush()
        with open(descriptor, "wb", closefd=False) as file:  # buffered even under `python -u`
            yield file
    elif is_stream(target):
        with open(target, "ab") as file:
            yield file
    else:
        partial = _partial(Path(target).resolve())
        try:
            with io.BufferedWriter(raw := _SyncedEarly(partial)) as file:
                yield file
            raw.wait()
            replace_file(partial, target, force=force)
        finally:
            _remove(partial)


class _SyncedEarly(io.FileIO):
    """A file that another thread syncs as it is written, so that the final sync has little to wait for."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "x")
        self._path, self._unsynced = path, 0
        self._syncing: Future[None] | None = None

    def write(self, data: Any, /) -> int:
        count = super().write(data)
        self._unsynced += count
        if self._unsynced >= _WRITE_BACK and (self._syncing is None or self._syncing.done()):
            self.wait()
            self._syncing, self._unsynced = in_background(_sync, self._path), 0
        return count

    def wait(self) -> None:
        """Raises the error of the last sync, which the system reports only once."""
        if self._syncing is not None:
            self._syncing.result()


def replace_file(finished: Path, target: str | os.PathLike[str], *, force: bool) -> None:
    """Puts a file of the same file system in the place of `target`."""
    path = Path(target).resolve()
    _sync(finished)
    check_file_target(target, force=force)
    if path.exists():
        shutil.copymode(path, finished)
    finished.replace(path)
    _sync_folder(path.parent)


@contextmanager
def scratch_beside(target: str | os.PathLike[str], named: Path | None = None) -> Iterator[Path]:
    """A hidden folder for others to work in, from which a file can be renamed to `target`. Errors are of `named`."""
    partial = _partial(Path(target).resolve())
    try:
        with _write_errors(named or target):
            partial.mkdir()
            yield partial
    finally:
        _remove(partial)


def entries_of(folder: Path) -> list[Path]:
    """What a folder holds, but for unfinished outputs."""
    return [entry for entry in folder.iterdir() if not _PARTIAL.fullmatch(entry.name)]


def check_folder_target(target: Path, *, force: bool, replaceable: Callable[[Path], bool], kind: str) -> None:
    check_local_target(target)
    with _write_errors(target):
        if is_stream(target):
            raise GfarrowError(f"{target}: {kind} is a folder, and cannot be written to a pipe or a device")
        if target.is_file():
            raise GfarrowError(f"{target}: this is a file, and {kind} is a folder that replaces only its own kind")
        if target.is_dir() and not entries_of(target):
            return
        if target.is_dir() and not replaceable(target):
            raise GfarrowError(f"{target}: this folder is not {kind}, or holds other files too; it is never replaced")
        _check_place(target, force)


@contextmanager
def atomic_folder(target: Path, *, force: bool, replaceable: Callable[[Path], bool], kind: str) -> Iterator[Path]:
    """A folder to fill. `force` replaces an existing one only if it is `replaceable`: of this `kind`, and no more."""
    check_folder_target(target, force=force, replaceable=replaceable, kind=kind)
    path = target.resolve()
    in_place = path.is_dir() and _must_stay(path)
    with scratch_beside(path / "gfarrow" if in_place else path, named=target) as partial:
        yield partial
        for entry in partial.rglob("*"):
            _sync_folder(entry) if entry.is_dir() else _sync(entry)
        _sync_folder(partial)
        check_folder_target(target, force=force, replaceable=replaceable, kind=kind)
        if in_place:
            _refill(path, partial)
        elif path.exists():
            shutil.copymode(path, partial)
            _swap(partial, path)
        else:
            partial.rename(path)
        _sync_folder(path if in_place else path.parent)


def _must_stay(folder: Path) -> bool:
    """Whether renaming another folder over this one would fail, or strand a shell that is in it."""
    if not entries_of(folder) or os.path.ismount(folder) or not os.access(folder.parent, os.W_OK):
        return True
    with suppress(OSError):
        if folder.samefile("."):
            return True
    with suppress(OSError):  # `ismount` misses a bind mount within one file system
        escaped = re.sub(rb"[ \t\n\\]", lambda match: b"\\%03o" % match[0][0], os.fsencode(folder))
        return any(line.split(b" ")[4] == escaped for line in Path("/proc/self/mountinfo").read_bytes().splitlines())
    return False


def _refill(folder: Path, partial: Path) -> None:
    """Exchanges what two folders hold. Files leave first and arrive last, so a manifest never lacks its parts."""
    leaving, arriving = sorted(entries_of(folder), key=Path.is_dir), sorted(partial.iterdir(), key=Path.is_file)
    aside = _partial(partial / "old")
    aside.mkdir()
    _rename_all([(old, aside / old.name) for old in leaving] + [(new, folder / new.name) for new in arriving])


def _rename_all(moves: Sequence[tuple[Path, Path]]) -> None:
    """Makes every move, or takes back those that it made."""
    begun = []
    try:
        for source, destination in moves:
            begun.append((source, destination))
            source.rename(destination)
    except BaseException:
        for source, destination in reversed(begun):
            if not os.path.lexists(source):
                destination.rename(source)
        raise


def is_stream(target: str | os.PathLike[str]) -> bool:
    """Whether `target` is written as it is, and not replaced: an open descriptor, a pipe or a device."""
    path = Path(target)
    if os.fspath(target) == "-" or _descriptor(target) is not None:
        return True
    return path.exists() and not path.is_file() and not path.is_dir()


def _descriptor(target: str | os.PathLike[str]) -> int | None:
    """The number that `-`, `/dev/stdout`, `/dev/fd/3` or a link to one of them stands for."""
    path = os.fspath(target)
    if path == "-":
        return sys.stdout.fileno()
    for _ in range(_MAX_LINKS):
        folder, name = os.path.split(path)
        if re.fullmatch("[0-9]{1,9}", name) and os.path.realpath(folder) in ("/dev/fd", f"/proc/{os.getpid()}/fd"):
            return int(name)
        if not os.path.islink(path):
            return None
        path = os.path.join(folder, os.readlink(path))
    raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))


def _check_place(path: Path, force: bool) -> None:
    with suppress(FileNotFoundError):
        path.stat()  # raises for a loop of links on the way, which `exists` takes for absence
    if not path.parent.is_dir() or not path.resolve().parent.is_dir():
        raise GfarrowError(f"{path}: the folder {path.parent} does not exist")
    if path.exists() and not force:
        raise GfarrowError(f"{path}: this already exists; --force replaces it")


def _partial(path: Path) -> Path:
    return path.with_name(f".{path.name[:50]}.{os.urandom(4).hex()}.partial")


def _remove(partial: Path) -> None:
    with suppress(OSError):
        if partial.is_dir():  # renamed first, so that a worker that still writes there can add nothing
            with suppress(OSError):
                partial = partial.rename(_partial(partial))
            shutil.rmtree(partial, ignore_errors=True)
        else:
            partial.unlink()


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _sync_folder(folder: Path) -> None:
    """Makes a rename last through a power cut, where the file system and the folder's permissions allow it."""
    try:
        _sync(folder)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP, errno.EACCES, errno.EBADF):
            raise


def _swap(new: Path, old: Path) -> None:
    """Exchanges two paths: in one step on Linux, else by three renames between which both still exist."""
    exchange = getattr(ctypes.CDLL(None), "renameat2", None)
    if exchange and exchange(_AT_FDCWD, os.fsencode(new), _AT_FDCWD, os.fsencode(old), _RENAME_EXCHANGE) == 0:
        return
    aside = old.with_name(f"{old.name}.{os.urandom(4).hex()}.old")
    _rename_all([(old, aside), (new, old), (aside, new)])


@contextmanager
def _write_errors(target: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        name = "<stdout>" if os.fspath(target) == "-" else os.fspath(target)
        raise GfarrowError(f"{name}: cannot write: {(error.strerror or str(error)).lower()}") from None
