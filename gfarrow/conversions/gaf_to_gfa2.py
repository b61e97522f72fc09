"""Contigs become segments, layout members fragments, overlaps edges and distance constraints gaps."""

from gfarrow.conversions.gaf_tables import SIZE_RULES, lines, query, refuse_errors
from gfarrow.conversions.plan import Options, Plan
from gfarrow.engine.catalog import Catalog

OPTIONS = ()

_RANGE_RULES = ("member-span", "layout-range", "overlap-range", "alignment-range", "alignment-length")


def plan(catalog: Catalog, options: Options) -> Plan:
    refuse_errors(catalog, SIZE_RULES + _RANGE_RULES)
    return Plan(catalog.row(query("gfa2_losses")), lines(catalog, "gfa2"))
