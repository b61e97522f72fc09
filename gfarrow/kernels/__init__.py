"""Relations that SQL cannot compute, or only far more slowly, in the same folders as sql/views/.

SQL sees kernels/FOLDER/name.py as `_name`. Each has a `SCHEMA` and a `compute(catalog)` that returns a pyarrow.Table or
a Relation. A module whose name starts with `_` is a helper.
"""

import os
from collections.abc import Callable
from functools import cache, partial
from importlib import import_module
from typing import Any

from gfarrow.core.settings import Settings
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents


def open_catalog(contents: Contents, settings: Settings, *, tag_columns: bool = True, warns: bool = False) -> Catalog:
    """A file's tables, with the views and the kernels of its format."""
    return Catalog(contents, settings, kernels_in, tag_columns=tag_columns, warns=warns)


@cache
def kernels_in(folders: tuple[str, ...]) -> dict[str, Callable[[], Any]]:
    """Each kernel's name in SQL, and a function that imports it. A later folder overrides an earlier one."""
    found: dict[str, Callable[[], Any]] = {}
    for folder in folders:
        path = os.path.join(os.path.dirname(__file__), folder)
        for file in os.listdir(path) if os.path.isdir(path) else ():
            name, extension = os.path.splitext(file)
            if extension == ".py" and name[0].isalpha():
                found[f"_{name}"] = partial(import_module, f"{__name__}.{folder}.{name}")
    return found
