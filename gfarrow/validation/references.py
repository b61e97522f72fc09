"""The tables that `--components` and `--objects` add for the rules."""

from typing import TYPE_CHECKING

from gfarrow.engine.catalog import Catalog
from gfarrow.errors import GfarrowError

if TYPE_CHECKING:
    from gfarrow.validation.runner import Checks


def attach_references(catalog: Catalog, checks: "Checks") -> None:
    raise GfarrowError(f"{catalog.contents.name}: --components, --objects, --mode and --submission are for AGP files")
