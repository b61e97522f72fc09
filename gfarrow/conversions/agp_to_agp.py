"""An AGP file of any version as plain, tab-separated AGP 2.1."""

from collections.abc import Iterator

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.errors import GfarrowError
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.agp.write import HEADER, row_lines
from gfarrow.formats.base import Buffer
from gfarrow.formats.common.text_lines import file_bytes
from gfarrow.sequences.building import refuse_obstacles

OPTIONS = ("agp_version",)


def plan(catalog: Catalog, options: Options) -> Plan:
    if options.agp_version != "2.1":
        raise GfarrowError(f"gfarrow writes AGP 2.1, not {options.agp_version}")
    refuse_obstacles(catalog, "conversions/agp/values")
    return Plan(catalog.row(sqlfiles.query("conversions/agp_to_agp/losses")), _lines(catalog))


def _lines(catalog: Catalog) -> Iterator[Buffer]:
    yield HEADER
    yield from (file_bytes(batch["text"]) for batch in catalog.relation("_comments").batches())
    yield from (file_bytes(row_lines(batch)) for batch in catalog.relation("_upgraded").batches())
