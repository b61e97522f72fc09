"""Each GAF assembly that holds or lies in another, with its `level` and `cycle` as in graph/cycles, or NULL.

A recursive query would take quadratic time on deep nesting.
"""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow, numpy
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.cycles import nesting

SCHEMA = pa.schema({"contig_id": pa.int64(), "level": pa.int64(), "cycle": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    return contig_nesting(catalog.relation("_nested_assemblies").table())


def contig_nesting(pairs: pa.Table) -> pa.Table:
    """From two columns of contig ids, the outer and the inner. `cycle` is a contig's id too."""
    ids, nodes = np.unique(np.concatenate([numpy(pairs[0]), numpy(pairs[1])]), return_inverse=True)
    level, cycle = nesting(len(ids), *np.split(nodes, 2))
    return pa.table([ids, arrow(level, level >= 0), arrow(ids[cycle], cycle >= 0)], schema=SCHEMA)
