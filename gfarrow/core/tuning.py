"""Process-wide settings that suit the command, and that a library has no right to make."""

import ctypes
import gc
import os
import sys
from collections import defaultdict
from types import SimpleNamespace
from typing import Any

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


class _UnusedModules:
    """Whenever pyarrow converts a list it asks whether that is a pandas Series or holds dateutil's objects.

    Importing pandas takes longer than a small job, and a search for a missing module is repeated every time.
    """

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> None:
        if name in ("pandas", "dateutil") and "distributed" not in sys.modules:
            raise ModuleNotFoundError(f"gfarrow does not use {name}", name=name)


def tune() -> None:
    # No matrix is ever multiplied, and starting OpenBLAS's threads takes a tenth of a small job.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing the engine makes many objects and no garbage.
    gc.set_threshold(200_000)
    sys.meta_path.insert(0, _UnusedModules)
    # On import, pyarrow.compute parses docstrings to write those of 300 functions, which no command shows.
    no_sections: Any = SimpleNamespace(NumpyDocString=lambda text: defaultdict(list))
    sys.modules.setdefault("pyarrow.vendored.docscrape", no_sections)
    # Every block needs the same temporary arrays. By default glibc would give them back and fault them in again.
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 64 << 20)
