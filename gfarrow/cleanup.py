"""Temporary folders that must not outlive the process."""

import atexit
import os

_folders: list[tuple[int, str]] = []


def remove_at_exit(folder: str) -> None:
    _folders.append((os.getpid(), folder))


@atexit.register
def run() -> None:
    for owner, folder in _folders:
        if owner == os.getpid() and os.path.isdir(folder):
            import shutil

            shutil.rmtree(folder, ignore_errors=True)
