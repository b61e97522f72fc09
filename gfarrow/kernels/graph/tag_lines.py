"""Each line that has tags, with its pattern in `_tag_forms`."""

from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph._tag_summary import LINES, TagSummary

SCHEMA = LINES


def compute(catalog: Catalog) -> Relation:
    return catalog.shared(TagSummary).lines
