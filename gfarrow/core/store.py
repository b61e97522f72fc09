"""Bytes of any amount as one array."""

import mmap
import tempfile
from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gfarrow.core.arrays import Bytes
from gfarrow.core.errors import GfarrowError


def joined(parts: Iterable[Bytes], budget: int) -> Bytes:
    """Read-only. Beyond `budget` bytes they are kept in a mapped temporary file."""
    held, rest = bytearray(), iter(parts)
    for part in rest:
        if len(held) + part.nbytes > budget:
            rest = chain(iter([np.frombuffer(held, np.uint8), part]), rest)
            del held, part
            return _mapped(rest)
        held += part.data
    return np.frombuffer(memoryview(held).toreadonly(), np.uint8)


def release_pages(data: NDArray[Any]) -> None:
    """If `data` is from `joined` and mapped, what has been read of it stops counting as this process's memory."""
    owner: Any = data
    while isinstance(owner, np.ndarray | memoryview):
        owner = owner.base if isinstance(owner, np.ndarray) else owner.obj
    if isinstance(owner, mmap.mmap):
        owner.madvise(mmap.MADV_DONTNEED)


def _mapped(parts: Iterable[Bytes]) -> Bytes:
    try:
        with tempfile.TemporaryFile(prefix="gfarrow-") as file:
            for part in parts:
                file.write(part.data)
            file.flush()
            return np.frombuffer(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), np.uint8)
    except OSError as error:
        raise GfarrowError(
            f"cannot spill to {tempfile.gettempdir()}: {error.strerror}; set TMPDIR to a folder with more room"
        ) from None
