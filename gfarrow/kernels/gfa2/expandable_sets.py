"""The U lines of a GFA2 file that can be expanded: those that reach no cycle of groups."""

import numpy as np
import pyarrow as pa

from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa2.group_nesting import NestedGroups

SCHEMA = pa.schema({"group_id": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    groups = catalog.shared(NestedGroups)
    groups.check(~groups.ordered & (groups.level < 0), "set", "a cycle of groups")
    return pa.table([np.flatnonzero(~groups.ordered & (groups.level >= 0))], schema=SCHEMA)
