"""Each distinct byte of the segments' sequences."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow, offsets_and_bytes
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.graph.distinct_loops import present_bytes

SCHEMA = pa.schema({"byte": pa.uint8()})


def compute(catalog: Catalog) -> pa.Table:
    texts = (offsets_and_bytes(batch["sequence"])[1] for batch in catalog.relation("segments").batches("sequence"))
    present = np.zeros(256, np.bool_)
    for found in ordered_map(present_bytes, texts, catalog.settings.threads):
        present |= found
    return pa.table([arrow(np.flatnonzero(present).astype(np.uint8))], schema=SCHEMA)
