"""Each sample's first visit to each segment, made batch by batch as a query reads them."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.kernels.visits import RankedPaths, by_segment

SCHEMA = pa.schema({"segment_id": pa.int32(), "sample": TEXT})


def compute(catalog: Catalog) -> Relation:
    index, paths = catalog.shared(SegmentIndex), catalog.shared(RankedPaths)

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        last_ranks = np.full(len(index) + 1, -1, np.int32)
        for visits in paths.visits():
            (positions, ranks), before = by_segment(visits, last_ranks)
            new = (before < paths.sample_starts[ranks]) & (positions >= 0)
            arrays = [
                paths.sample_names.take(arrow(ranks[new])) if name == "sample" else arrow(index.ids[positions[new]])
                for name in columns
            ]
            yield pa.RecordBatch.from_arrays(arrays, list(columns))

    return Relation(SCHEMA, int(numpy(catalog.relation("_segment_depth").table("samples")["samples"]).sum()), read)
