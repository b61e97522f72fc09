"""What has to be stopped or removed when the process ends."""

import atexit
import os
from typing import Any
from weakref import WeakSet

connections: WeakSet[Any] = WeakSet()
_folders: list[tuple[int, str]] = []


def remove_at_exit(folder: str) -> None:
    _folders.append((os.getpid(), folder))


@atexit.register
def run() -> None:
    for owner, folder in _folders:
        if owner == os.getpid() and os.path.isdir(folder):
            import shutil

            shutil.rmtree(folder, ignore_errors=True)
