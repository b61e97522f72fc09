"""Keeps an output from replacing an input. Files are compared by identity, so no spelling of a path gets past."""

import os
import stat
from collections.abc import Iterable
from pathlib import Path

from gfarrow.core.errors import GfarrowError

PathLike = str | os.PathLike[str]
Identity = tuple[int, int]


def check_spares_inputs(target: PathLike, inputs: Iterable[PathLike]) -> None:
    """Raises if writing `target` would replace one of `inputs`, a file in one that is a folder, or a folder around one.

    The input `-` is the file that standard input is redirected from. Inputs that do not exist are passed over.
    """
    if os.fspath(target) == "-" or (replaced := _identity(target)) is None:
        return
    around_target = _folders_around(target)
    for path in inputs:
        name = "standard input" if os.fspath(path) == "-" else f"the input {os.fspath(path)}"
        if (identity := _identity(0 if os.fspath(path) == "-" else path)) is None:
            continue
        if identity == replaced:
            relation = "is"
        elif identity in around_target or replaced in _linked_from(path):
            relation = "is part of"
        elif os.fspath(path) != "-" and replaced in _folders_around(path):
            relation = "holds"
        else:
            continue
        raise GfarrowError(f"{os.fspath(target)}: this {relation} {name}, so it is never replaced; name another output")


def _identity(path: PathLike | int) -> Identity | None:
    """None for what cannot be replaced: a pipe, a device, or nothing at all."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode) else None


def _folders_around(path: PathLike) -> set[Identity | None]:
    return {_identity(folder) for folder in Path(os.path.realpath(path)).parents}


def _linked_from(folder: PathLike) -> set[Identity | None]:
    """What the symbolic links in a folder lead to. A workflow manager may stage an archive as links to its parts."""
    entries = (Path(top, name) for top, folders, files in os.walk(folder) for name in (*folders, *files))
    return {_identity(entry) for entry in entries if entry.is_symlink()}
