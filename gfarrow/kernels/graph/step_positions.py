"""Each step's start and end on its path, made batch by batch as a query reads them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, arrow, numpy, offsets_of
from gfarrow.core.relation import Bounds, Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.handles import Positions
from gfarrow.graph.steps import BATCH_STEPS
from gfarrow.kernels.layout import Layout, Placed
from gfarrow.kernels.segment_index import (
    SegmentIndex,
    blunt_index,
    paths_within,
    segment_lengths,
    segments_within,
    step_index,
)

if TYPE_CHECKING:
    from gfarrow.graph.phrases import StepIndex

SCHEMA = pa.schema(
    {
        "path_id": pa.int64(),
        "step": pa.int64(),
        "segment_id": pa.int32(),
        "reverse": pa.bool_(),
        "path_start": pa.int64(),
        "path_end": pa.int64(),
    }
)
_PLACES = {"path_start", "path_end"}
_MOST_READS, _MARGIN = 3, 1 << 13

_COLUMNS: dict[str, Callable[[Placed], pa.Array]] = {
    "path_id": lambda placed: arrow(placed.batch.path_of_steps()),
    "step": lambda placed: arrow(placed.batch.step_numbers()),
    "segment_id": lambda placed: placed.batch.steps["segment_id"],
    "reverse": lambda placed: placed.batch.steps["reverse"],
    "path_start": lambda placed: arrow(placed.starts, placed.known),
    "path_end": lambda placed: arrow(placed.ends, placed.known),
}


def compute(catalog: Catalog) -> Relation:
    index = blunt_index(catalog)
    tables = catalog.without_sql()
    read = partial(_from_phrases, tables, index) if index else partial(_from_layout, tables, catalog.shared(Layout))
    return Relation(SCHEMA, catalog.relation("steps").rows, partial(read, bounds={}), read_within=read)


def _from_layout(
    catalog: Catalog, layout: Layout, columns: Sequence[str], bounds: Mapping[str, Bounds]
) -> Iterator[pa.RecordBatch]:
    """Overlaps count from a path's start, so only whole paths can be skipped."""
    wanted = bounds["path_id"].hold(np.arange(catalog.relation("paths").rows)) if "path_id" in bounds else None
    if "segment_id" in bounds and step_index(catalog):
        wanted = paths_within(catalog, bounds)
    for placed in layout.placed(wanted=wanted):
        yield pa.RecordBatch.from_arrays([_COLUMNS[name](placed) for name in columns], list(columns))


def _from_phrases(
    catalog: Catalog, index: "StepIndex", columns: Sequence[str], bounds: Mapping[str, Bounds]
) -> Iterator[pa.RecordBatch]:
    placed, known = not _PLACES.isdisjoint(columns), _Lengths(catalog)
    for found in index.stretches(bounds, placed=placed):
        for stretches in found.batches(BATCH_STEPS):
            places = {}
            if placed:
                lengths = known.of(stretches.steps[0])
                sums = offsets_of(lengths)
                ends = sums[1:] + np.repeat(stretches.starts - sums[stretches.step_offsets[:-1]], stretches.sizes)
                places = {"path_start": ends - lengths, "path_end": ends}
            arrays = [arrow(places[name]) if name in places else stretches.column(name) for name in columns]
            yield pa.RecordBatch.from_arrays(arrays, list(columns))


class _Lengths:
    """Reads only the segments in the range that it is asked about, until it has been asked about several."""

    _index: Positions

    def __init__(self, catalog: Catalog) -> None:
        self._catalog, self._range, self._reads = catalog, Bounds(1, 0), 0

    def of(self, ids: Ids) -> Ints:
        low, high = int(ids.min()), int(ids.max())
        if low < self._range.low or high > self._range.high:
            self._reads += 1
            if self._reads > _MOST_READS:
                self._range, self._index = Bounds(), self._catalog.shared(SegmentIndex)
                self._lengths = self._catalog.shared(segment_lengths)
            else:
                self._range = Bounds(low - _MARGIN, high + _MARGIN)
                segments = segments_within(self._catalog, self._range, "length")
                self._index = Positions(numpy(segments["segment_id"]))
                self._lengths = numpy(segments["length"]).take(self._index.rows)
        return self._lengths.take(self._index.positions(ids))
