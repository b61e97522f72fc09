"""The superbubbles, each read in one of its two directions."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.superbubbles import superbubbles
from gfarrow.kernels.segment_index import SegmentIndex, link_adjacency, segment_lengths

SCHEMA = pa.schema(
    {
        "bubble_id": pa.int64(),
        "parent_id": pa.int64(),
        "level": pa.int64(),
        "source_id": pa.int32(),
        "source_reverse": pa.bool_(),
        "sink_id": pa.int32(),
        "sink_reverse": pa.bool_(),
        "segments": pa.int64(),
        "shortest": pa.int64(),
        "longest": pa.int64(),
    }
)


def compute(catalog: Catalog) -> pa.Table:
    index, lengths = catalog.shared(SegmentIndex), catalog.shared(segment_lengths)
    summable = np.where(lengths < (1 << 62) // max(len(lengths), 1), lengths, -1)
    sources, sinks, parents, levels, segments, *spans = superbubbles(catalog.shared(link_adjacency), summable)
    forward = np.where((sources ^ sinks) & 1, sources < sinks, sources & 1 == 0)
    rows = np.flatnonzero(forward)
    rows = rows[np.argsort(sources[rows])]
    id_at_source = np.empty(2 * len(index), np.int64)
    id_at_source[sources[rows]] = id_at_source[sinks[rows] ^ 1] = np.arange(len(rows))
    columns = [
        arrow(np.arange(len(rows))),
        arrow(id_at_source[sources[parents[rows]]], parents[rows] >= 0),
        arrow(levels[rows]),
        *(arrow(part) for ends in (sources[rows], sinks[rows]) for part in (index.ids[ends >> 1], ends & 1 == 1)),
        arrow(segments[rows]),
        *(arrow(bases[rows], bases[rows] >= 0) for bases in spans),
    ]
    return pa.table(columns, schema=SCHEMA)
