"""Each field of each distinct pattern of tags. `_tag_lines` has the lines of a pattern.

A pattern is a line's tags with 0 for each Z value, and for each i or f value that is a short decimal number; any
other value stands as written. `name`, `type` and `value` are null where the field is not NAME:TYPE:VALUE.
"""

from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph._tag_summary import FORMS, TagSummary

SCHEMA = FORMS


def compute(catalog: Catalog) -> Relation:
    return catalog.shared(TagSummary).forms
