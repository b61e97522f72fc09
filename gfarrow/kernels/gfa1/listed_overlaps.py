"""Each entry of each path's list of overlaps, with its place from 1 and the two steps that it stands between.

The steps' columns are null unless the list has one entry fewer than the path has steps, and both segments are defined.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, numpy, offsets_of, ranges
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.steps import paths_with_steps
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema(
    {
        "path_id": pa.int64(),
        "place": pa.int64(),
        "entry": TEXT,
        "from_id": pa.int32(),
        "from_reverse": pa.bool_(),
        "to_id": pa.int32(),
        "to_reverse": pa.bool_(),
        "jump": pa.bool_(),
    }
)
_BYTES_PER_STEP = 96


def compute(catalog: Catalog) -> Relation:
    index, paths, steps = catalog.shared(SegmentIndex), catalog.relation("paths"), catalog.relation("steps")
    count = int(numpy(catalog.relation("_overlap_lists").table("entries")["entries"]).sum())

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        groups = paths_with_steps(paths, steps) if count else ()
        return ordered_map(
            lambda group: _entries(index, *group).select(columns),
            (group for group in groups if group[0]["overlaps"].null_count < group[0].num_rows),
            catalog.settings.threads,
            weight=lambda group: _BYTES_PER_STEP * group[1].num_rows,
            budget=catalog.settings.in_flight_memory,
        )

    return Relation(SCHEMA, count, read)


def _entries(index: SegmentIndex, paths: pa.RecordBatch, steps: pa.Table) -> pa.RecordBatch:
    lists = pc.split_pattern(pc.ascii_rtrim(paths["overlaps"], ","), ",")
    sizes, n_steps = numpy(pc.list_value_length(lists)).astype(np.int64), numpy(paths["n_steps"])
    places = ranges(np.ones_like(sizes), sizes)
    # One more step than there are, so that entries without a pair have something to take.
    ids, reverse, jump = (np.append(values, np.zeros(1, values.dtype)) for values in map(numpy, steps.columns))
    before, defined = ranges(offsets_of(n_steps)[:-1], sizes), index.positions(ids) >= 0
    after = before + 1
    paired = (
        np.repeat(sizes == n_steps - 1, sizes) & defined.take(before, mode="clip") & defined.take(after, mode="clip")
    )
    pair = ((ids, before), (reverse, before), (ids, after), (reverse, after), (jump, after))
    columns = [arrow(np.repeat(numpy(paths["path_id"]), sizes)), arrow(places), lists.flatten()]
    return pa.record_batch(columns + [arrow(values.take(rows, mode="clip"), paired) for values, rows in pair], SCHEMA)
