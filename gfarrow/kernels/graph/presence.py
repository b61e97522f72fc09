"""Each sample's first visit to each segment, made batch by batch as a query reads them."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.depth import first_visits
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.kernels.visits import RankedPaths

SCHEMA = pa.schema({"segment_id": pa.int32(), "sample": TEXT})


def compute(catalog: Catalog) -> Relation:
    index, paths = catalog.shared(SegmentIndex), catalog.shared(RankedPaths)

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        last_ranks = np.full(len(index), -1, np.int32)
        for positions, offsets, ranks in paths.visits():
            found, counts = first_visits(last_ranks, positions, offsets, ranks)
            arrays = [
                paths.sample_names.take(arrow(np.repeat(ranks[:, 0], counts)))
                if name == "sample"
                else arrow(index.ids.take(found))
                for name in columns
            ]
            yield pa.RecordBatch.from_arrays(arrays, list(columns))

    return Relation(SCHEMA, int(numpy(catalog.relation("_segment_depth").table("samples")["samples"]).sum()), read)
