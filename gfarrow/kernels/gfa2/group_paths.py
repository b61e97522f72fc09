"""The O lines of a GFA2 file as paths, with the number of steps that each expands to."""

import numpy as np
import pyarrow as pa

from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa2.group_steps import ExpandedPaths

SCHEMA = pa.schema({"path_id": pa.int64(), "group_id": pa.int64(), "n_steps": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    paths = catalog.shared(ExpandedPaths)
    return pa.table([np.arange(len(paths.n_steps)), paths.group_ids, paths.n_steps], schema=SCHEMA)
