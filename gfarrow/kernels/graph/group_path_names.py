"""The name of each GFA2 O line, and what it says. The tag gn stands in for a name, and gr:A:W marks a walk."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, whole
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.path_names import FIELDS, name_columns, walk_fields

SCHEMA = pa.schema({"group_id": pa.int64(), "name": TEXT, **FIELDS})


def compute(catalog: Catalog) -> pa.Table:
    groups = catalog.relation("groups").table("group_id", "record_type", "name", "tags")
    groups = groups.filter(pc.equal(groups["record_type"], "O"))
    tags = whole(groups["tags"])
    names = pc.coalesce(whole(groups["name"]), pc.struct_field(pc.extract_regex(tags, "(?:^|\t)gn:Z:(?P<n>[^\t]+)"), 0))
    is_walk = pc.match_substring_regex(tags, "(^|\t)gr:A:W(\t|$)").fill_null(False)
    walks, others = walk_fields(pc.if_else(is_walk, names, None)), name_columns(pc.if_else(is_walk, None, names))
    fields = [pc.coalesce(walks[field], others[field]) for field in FIELDS]
    return pa.table([groups["group_id"], names, *fields], schema=SCHEMA)
