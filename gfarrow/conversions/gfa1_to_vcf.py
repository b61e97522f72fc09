"""A graph's variants against a reference. Asking for VCF says that the rest of the graph is not wanted."""

from gfarrow.conversions.plan import Options, Plan
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.sites import Sites
from gfarrow.variants.vcf import vcf_text

OPTIONS = ("reference",)


def plan(catalog: Catalog, options: Options) -> Plan:
    return Plan({}, vcf_text(catalog, Sites(catalog, options.reference)))
