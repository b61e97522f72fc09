"""How many alignments have a path that the graph lacks or gives another length, and the line of the first."""

import pyarrow as pa

from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.alignments._tally import segment_tally

SCHEMA = pa.schema({"line": pa.int64(), "alignments": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    tally = catalog.shared(segment_tally)
    return pa.table([[tally.first_misfit], [tally.misfits]], schema=SCHEMA)
