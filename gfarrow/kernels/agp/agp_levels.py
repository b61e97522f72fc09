"""The objects that serve as components of other objects, in the order in which they can be built."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, numpy, whole
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.cycles import nesting

SCHEMA = pa.schema(
    {
        "object": TEXT,
        "level": pa.int64(),  # 0 if it needs no other object; null if it is on a cycle, or needs an object that is
        "cycle": pa.int64(),  # a number shared by the objects that need each other, else null
    }
)


def compute(catalog: Catalog) -> pa.Table:
    uses = catalog.relation("_nested_rows").table("object", "component_id")
    names = pc.dictionary_encode(pa.concat_arrays([whole(uses["component_id"]), whole(uses["object"])]))
    inner, outer = numpy(names.indices).reshape(2, -1)
    level, cycle = nesting(len(names.dictionary), outer, inner)
    table = pa.table([names.dictionary, arrow(level, level >= 0), arrow(cycle, cycle >= 0)], SCHEMA)
    return table.take(arrow(np.unique(inner)))
