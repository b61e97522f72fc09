"""SQL, validation and Parquet archives for genome assembly and pangenome files."""

from importlib import import_module
from typing import TYPE_CHECKING

from gfarrow.core.errors import GfarrowError, GfarrowWarning, LossError

if TYPE_CHECKING:
    from gfarrow.conversions import convert
    from gfarrow.dataset import Dataset, read, sql
    from gfarrow.reporting import report
    from gfarrow.validation.rules import rules

__version__ = "0.1.0"
__all__ = ["Dataset", "GfarrowError", "GfarrowWarning", "LossError", "convert", "read", "report", "rules", "sql"]

# Imported on first use, so that `gfarrow --help` does not wait for Arrow and DuckDB.
_HOMES = {
    "Dataset": "dataset",
    "convert": "conversions",
    "read": "dataset",
    "report": "reporting",
    "rules": "validation.rules",
    "sql": "dataset",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'gfarrow' has no attribute {name!r}")
    return getattr(import_module(f"gfarrow.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
