"""SQL, validation and Parquet archives for genome assembly and pangenome files."""

from typing import TYPE_CHECKING

from gfarrow.api import convert, from_tables, read, report, rules, sql
from gfarrow.core.errors import GfarrowError, GfarrowWarning, LossError
from gfarrow.core.version import __version__ as __version__

if TYPE_CHECKING:
    from gfarrow.dataset import Dataset

__all__ = [
    "Dataset",
    "GfarrowError",
    "GfarrowWarning",
    "LossError",
    "convert",
    "from_tables",
    "read",
    "report",
    "rules",
    "sql",
]


def __getattr__(name: str) -> object:
    if name != "Dataset":
        raise AttributeError(f"module 'gfarrow' has no attribute {name!r}")
    from gfarrow.dataset import Dataset  # on first use, so that `gfarrow --help` does not wait for Arrow and DuckDB

    return Dataset


def __dir__() -> list[str]:
    return __all__
