"""`functools.cached_property` with a lock for each value. Python 3.11's has one for all instances, and 3.12's none."""

from collections.abc import Callable
from threading import RLock
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class cached_property(Generic[T]):
    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute, self._name, self.__doc__ = compute, compute.__name__, compute.__doc__
        self._lock_name = f"{self._name} lock"

    def __get__(self, instance: Any, owner: object = None) -> T:
        known = instance.__dict__
        with known.setdefault(self._lock_name, RLock()):
            try:
                if self._name not in known:
                    known[self._name] = self._compute(instance)
            finally:
                known.pop(self._lock_name, None)  # it could not be pickled
        value: T = known[self._name]
        return value
