"""Bytes of any amount as one array."""

import mmap
import tempfile
from collections.abc import Iterable

import numpy as np

from gfarrow.core.arrays import Bytes
from gfarrow.core.errors import GfarrowError


def joined(parts: Iterable[Bytes], budget: int) -> Bytes:
    """Beyond `budget` bytes they are kept in a mapped temporary file."""
    try:
        with tempfile.SpooledTemporaryFile(budget, prefix="gfarrow-") as file:
            for part in parts:
                file.write(part.data)
            spilled = file.tell() > budget
            file.seek(0)
            data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) if spilled else file.read()
    except OSError as error:
        raise GfarrowError(
            f"cannot spill to {tempfile.gettempdir()}: {error.strerror}; set TMPDIR to a folder with more room"
        ) from None
    return np.frombuffer(data, np.uint8)
