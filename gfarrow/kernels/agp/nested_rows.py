"""The rows whose component is another object of this file, and is not in --components."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import arrow, whole
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp._neighbours import stored_fields
from gfarrow.kernels.agp._runs import opens_run
from gfarrow.scan.names import NameIndex

SCHEMA = pa.schema(stored_fields("line", "object", "component_id", "component_beg", "component_end"))


def compute(catalog: Catalog) -> pa.Table:
    rows = catalog.relation("agp").table(*SCHEMA.names)
    objects = whole(rows["object"].filter(arrow(opens_run(rows["object"])))).drop_null()
    rows = rows.filter(arrow(NameIndex(objects).find(whole(rows["component_id"]).fill_null("")) >= 0))
    rows = rows.filter(pc.not_equal(rows["component_id"], rows["object"]))
    if not len(rows):
        return rows
    listed = whole(catalog.relation("_component_lengths").table("component_id")["component_id"])
    return rows.filter(pc.invert(pc.is_in(rows["component_id"], listed)))
