"""The U lines of a GFA2 file that can be expanded: those that reach no cycle of groups."""

import numpy as np
import pyarrow as pa

from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa2.group_faults import check_nesting, nesting, ordered_groups

SCHEMA = pa.schema({"group_id": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    sets, sound = ~catalog.shared(ordered_groups), catalog.shared(nesting).depth >= 0
    check_nesting(catalog, sets & ~sound, "set", "a cycle of groups")
    return pa.table([np.flatnonzero(sets & sound)], schema=SCHEMA)
