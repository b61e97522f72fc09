"""Where each path starts on its contig, counted from 0, if it says."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import arrow, numpy
from gfarrow.engine.catalog import Catalog

SCHEMA = pa.schema({"path_id": pa.int64(), "start": pa.int64()})


def compute(catalog: Catalog) -> pa.Table:
    stated = catalog.relation("paths").table("seq_start")["seq_start"]
    starts, ranged = numpy(stated).copy(), catalog.relation("_named_ranges").table()
    start, end = numpy(ranged["seq_start"]), numpy(ranged["seq_end"])
    # samtools counts from 1 and includes the end, so that c:101-111 has 11 bases. vg's brackets never do.
    from_one = (numpy(ranged["length"]) == end - start + 1) & (start > 0) & (start <= end)
    starts[numpy(ranged["path_id"])] -= from_one & ~numpy(pc.ends_with(ranged["name"], "]"))
    return pa.table([arrow(np.arange(len(starts))), arrow(starts, numpy(stated.is_valid()))], schema=SCHEMA)
