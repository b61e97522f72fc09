"""BFA is read into GFA1's tables, so GFA1's writer spells it."""

from gfarrow.conversions.plan import Options, Plan
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa1.write import write

OPTIONS = ()


def plan(catalog: Catalog, options: Options) -> Plan:
    return Plan({}, write(catalog.contents, catalog.settings))
