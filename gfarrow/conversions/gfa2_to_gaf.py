"""Segments become contigs, fragments layouts in the delta style, edges overlaps and gaps distance constraints."""

from collections.abc import Iterator

from gfarrow.conversions.gaf_tables import BATCH_ROWS, gaf_text
from gfarrow.conversions.plan import Options, Plan
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer

OPTIONS = ()

# Each query can read the results of those before it, as `_name`.
_STEPS = ("parts", "pairs", "operations", "slots", "layouts", "overlaps", "constraints")


def plan(catalog: Catalog, options: Options) -> Plan:
    for name in _STEPS:
        catalog.attach(f"_{name}", catalog.spool(_query(name)))
    return Plan(catalog.row(_query("losses")), _text(catalog))


def _text(catalog: Catalog) -> Iterator[Buffer]:
    tables = {name: catalog.relation(f"_{name}") for name in ("layouts", "overlaps", "constraints")}
    tables |= {name: catalog.spool(_query(name), BATCH_ROWS) for name in ("contigs", "relations", "info")}
    yield from gaf_text(catalog, tables)


def _query(name: str) -> str:
    return sqlfiles.query(f"conversions/gfa2_to_gaf/{name}")
