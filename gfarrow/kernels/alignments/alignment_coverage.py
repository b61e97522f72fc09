"""The alignments and aligned bases of each segment."""

import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.alignments._placement import Placement
from gfarrow.kernels.alignments._tally import segment_tally

SCHEMA = pa.schema({"segment_id": pa.int32(), **dict.fromkeys(("length", "alignments", "bases"), pa.int64())})


def compute(catalog: Catalog) -> pa.Table:
    placement, tally = catalog.shared(Placement), catalog.shared(segment_tally)
    lengths = arrow(placement.lengths, placement.lengths >= 0)
    return pa.table([arrow(placement.index.ids), lengths, arrow(tally.alignments), arrow(tally.sums)], schema=SCHEMA)
