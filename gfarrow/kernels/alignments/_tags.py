"""Which tags a kernel need look for."""

from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.tag_columns import MAX_TAG_COLUMNS


def may_have(catalog: Catalog, name: str) -> bool:
    """False only if no alignment has this tag."""
    known = catalog.contents.facts.tags.get("alignments", {})
    return name in known or len(known) >= MAX_TAG_COLUMNS
