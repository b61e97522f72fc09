"""Process-wide settings that suit the command, and that a library has no right to make."""

import ctypes
import gc
import os
import sys
import threading
from collections import defaultdict
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType, SimpleNamespace
from typing import Any, cast

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_replacing = threading.Lock()


class _UnusedModules:
    """Whenever pyarrow converts a list it asks whether that is a pandas Series or holds dateutil's objects.

    Importing pandas takes longer than a small job, and a search for a missing module is repeated every time.
    """

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> None:
        if name in ("pandas", "dateutil") and "distributed" not in sys.modules:
            raise ModuleNotFoundError(f"gfarrow does not use {name}", name=name)


class _StandIn(ModuleType):
    """A module that is imported when one of its names is first used."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # importlib and inspect ask every module for some
            raise AttributeError(name)
        with _replacing:
            if sys.modules.get(self.__name__) is self:
                del sys.modules[self.__name__]
        value = getattr(import_module(self.__name__), name)
        setattr(self, name, value)
        return value


class _DeferredCompute:
    """Most of our modules import pyarrow.compute, which takes 20 ms, and a simple query never calls it."""

    def __init__(self) -> None:
        self._specs = {"pyarrow.compute": ModuleSpec("pyarrow.compute", cast(Any, self))}

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return self._specs.pop(name, None)

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _StandIn(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """The stand-in has no code."""


def tune() -> None:
    # No matrix is ever multiplied, and starting OpenBLAS's threads takes a tenth of a small job.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing the engine makes many objects and no garbage.
    gc.set_threshold(200_000)
    sys.meta_path[:0] = _UnusedModules, _DeferredCompute()
    # On import, pyarrow.compute parses docstrings to write those of 300 functions, which no command shows.
    no_sections: Any = SimpleNamespace(NumpyDocString=lambda text: defaultdict(list))
    sys.modules.setdefault("pyarrow.vendored.docscrape", no_sections)
    # NumPy has two modules that do nothing but attach docstrings.
    for name in ("numpy._core._add_newdocs", "numpy._core._add_newdocs_scalars"):
        sys.modules.setdefault(name, ModuleType(name))
    # Every block needs the same temporary arrays. By default glibc would give them back and fault them in again.
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 64 << 20)
