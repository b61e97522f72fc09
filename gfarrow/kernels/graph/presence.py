"""Each sample's first visit to each segment, made batch by batch as a query reads them."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ids, Ints, arrow, numpy, offsets_of
from gfarrow.core.relation import Bounds, Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.depth import first_visits
from gfarrow.graph.handles import Positions
from gfarrow.kernels.segment_index import SegmentIndex, segments_within, step_index
from gfarrow.kernels.visits import RankedPaths

SCHEMA = pa.schema({"segment_id": pa.int32(), "sample": TEXT})
_PHRASES_AT_ONCE = 1 << 12


def compute(catalog: Catalog) -> Relation:
    paths, indexed = catalog.shared(RankedPaths), step_index(catalog) is not None
    catalog = catalog.without_sql()

    def read(columns: Sequence[str], bounds: Mapping[str, Bounds]) -> Iterator[pa.RecordBatch]:
        index: Positions
        if indexed and "segment_id" in bounds:
            index = Positions(numpy(segments_within(catalog, bounds["segment_id"])["segment_id"]))
        else:
            index = catalog.shared(SegmentIndex)
        last_ranks = np.full(len(index), -1, np.int32)
        for positions, offsets, ranks in _distinct_phrases(paths, index, bounds) if indexed else paths.visits():
            found, counts = first_visits(last_ranks, positions, offsets, ranks)
            arrays = [
                paths.sample_names.take(arrow(np.repeat(ranks[:, 0], counts)))
                if name == "sample"
                else arrow(index.ids.take(found))
                for name in columns
            ]
            yield pa.RecordBatch.from_arrays(arrays, list(columns))

    # Only planning sees the count of rows, so a bound serves.
    samples = len(paths.sample_names.unique())
    rows = min(catalog.relation("steps").rows, samples * catalog.relation("segments").rows)
    return Relation(SCHEMA, rows, partial(read, bounds={}), read_within=read, text_filters=("sample",))


def _distinct_phrases(
    paths: RankedPaths, index: Positions, bounds: Mapping[str, Bounds]
) -> Iterator[tuple[Ids, Ints, Ids]]:
    """Like `RankedPaths.visits`, but of each sample's first occurrence of each phrase."""
    wanted = None
    if "sample" in bounds:
        wanted = numpy(pc.is_in(paths.sample_names, pa.array(bounds["sample"].texts, TEXT)))
    on_segments = {name: bounds[name] for name in bounds.keys() & {"segment_id"}}
    for stretches, ranks, samples in paths.grouped("samples", on_segments, wanted):
        phrases, occurrences = stretches.phrases, stretches.occurrences
        owners = np.repeat(np.arange(len(stretches)), np.diff(stretches.offsets))
        firsts = np.sort(np.unique(samples[owners] * len(phrases) + (occurrences >> 1), return_index=True)[1])
        for start in range(0, len(firsts), _PHRASES_AT_ONCE):
            some = firsts[start : start + _PHRASES_AT_ONCE]
            ids, _ = phrases.steps(occurrences[some])
            yield index.positions(ids), offsets_of(phrases.sizes[occurrences[some] >> 1]), ranks[owners[some]]
