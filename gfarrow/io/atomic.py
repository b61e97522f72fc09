"""Outputs that appear whole or not at all.

The work goes to a hidden `.NAME.xxxx.partial` beside the target and is renamed into place. Any failure removes it;
only a kill can leave it behind, and it never harms what was there.
"""

import ctypes
import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from gfarrow.core.errors import GfarrowError
from gfarrow.io.compression import EXTENSIONS, compressing

_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


def split_extension(target: str | os.PathLike[str]) -> tuple[str, str | None]:
    """`a.GFA.gz` -> (".gfa", "gzip")."""
    name = Path(Path(target).name.lower())
    compression = EXTENSIONS.get(name.suffix)
    return (Path(name.stem) if compression else name).suffix, compression


def check_file_target(target: str | os.PathLike[str], *, force: bool) -> None:
    """Raises now what `atomic_file` would raise after the work of making its content."""
    path = Path(target)
    if os.fspath(target) == "-" or _is_stream(path):
        return
    if path.is_dir():
        raise GfarrowError(f"{path}: this is a folder, and the output is a file")
    _check_place(path, force)


@contextmanager
def atomic_file(target: str | os.PathLike[str], *, force: bool) -> Iterator[IO[bytes]]:
    """A file to write, compressed as its extension says. `-`, a pipe or a device is written directly."""
    check_file_target(target, force=force)
    compression = split_extension(target)[1]
    with _write_errors(target), _plain_file(target, force) as file:
        if compression is None:
            yield file
            return
        packed = compressing(file, compression)
        yield packed
        packed.close()


@contextmanager
def _plain_file(target: str | os.PathLike[str], force: bool) -> Iterator[IO[bytes]]:
    if os.fspath(target) == "-":
        sys.stdout.flush()
        with open(sys.stdout.fileno(), "wb", closefd=False) as file:  # buffered even under `python -u`
            yield file
        return
    if _is_stream(Path(target)):
        with open(target, "ab") as file:
            yield file
        return
    path = Path(target).resolve()
    partial = _partial(path)
    try:
        with partial.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        check_file_target(target, force=force)
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()


def check_folder_target(target: Path, *, force: bool, replaceable: Callable[[Path], bool], kind: str) -> None:
    if target.is_dir() and not any(target.iterdir()):
        return
    if target.is_dir() and not replaceable(target):
        raise GfarrowError(f"{target}: this folder is not {kind}, or holds other files too; it is never replaced")
    if _is_stream(target):
        raise GfarrowError(f"{target}: {kind} is a folder, and cannot be written to a pipe or a device")
    _check_place(target, force)


@contextmanager
def atomic_folder(target: Path, *, force: bool, replaceable: Callable[[Path], bool], kind: str) -> Iterator[Path]:
    """A folder to fill. `force` replaces an existing one only if it is `replaceable`: of this `kind`, and no more."""
    check_folder_target(target, force=force, replaceable=replaceable, kind=kind)
    path = target.resolve()
    partial = _partial(path)
    try:
        with _write_errors(target):
            partial.mkdir()
            yield partial
            for entry in (*partial.rglob("*"), partial):
                _sync(entry)
            check_folder_target(target, force=force, replaceable=replaceable, kind=kind)
            _swap(partial, path) if path.exists() else partial.rename(path)
    finally:
        shutil.rmtree(partial, ignore_errors=True)
        with suppress(OSError):
            partial.unlink()


def _is_stream(path: Path) -> bool:
    named = str(path.absolute()).startswith(("/dev/stdout", "/dev/stderr", "/dev/fd/"))
    return named or (path.exists() and not path.is_file() and not path.is_dir())


def _check_place(path: Path, force: bool) -> None:
    if path.exists() and not force:
        raise GfarrowError(f"{path}: this already exists; --force replaces it")
    if not path.resolve().parent.is_dir():
        raise GfarrowError(f"{path}: the folder {path.parent} does not exist")


def _partial(path: Path) -> Path:
    return path.with_name(f".{path.name[:50]}.{os.urandom(4).hex()}.partial")


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _swap(new: Path, old: Path) -> None:
    """Exchanges two paths: in one step on Linux, else by three renames between which both still exist."""
    exchange = getattr(ctypes.CDLL(None), "renameat2", None)
    if exchange and exchange(_AT_FDCWD, os.fsencode(new), _AT_FDCWD, os.fsencode(old), _RENAME_EXCHANGE) == 0:
        return
    aside = old.rename(old.with_name(f"{old.name}.{os.urandom(4).hex()}.old"))
    try:
        new.rename(old)
    except BaseException:
        aside.rename(old)
        raise
    aside.rename(new)


@contextmanager
def _write_errors(target: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        name = "<stdout>" if os.fspath(target) == "-" else os.fspath(target)
        raise GfarrowError(f"{name}: cannot write: {(error.strerror or str(error)).lower()}") from None
