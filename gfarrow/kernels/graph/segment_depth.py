"""How many steps, paths, haplotypes and samples visit each segment. SQL would keep every distinct pair in memory."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, arrow, numpy
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Bounds, Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.depth import count_visits
from gfarrow.graph.handles import Positions
from gfarrow.kernels.segment_index import SegmentIndex, segments_within, step_index
from gfarrow.kernels.visits import RankedPaths

if TYPE_CHECKING:
    from gfarrow.graph.phrase_loops import Phrases
    from gfarrow.graph.phrases import StepIndex, Stretches

SCHEMA = pa.schema(
    {"segment_id": pa.int32(), **{name: pa.int64() for name in ("steps", "paths", "haplotypes", "samples")}}
)
# The stretches through so many segments can be held for all the columns.
_FEW = 1 << 17
# Each takes 16 bytes a segment.
_MOST_THREADS = 4


def compute(catalog: Catalog) -> pa.Table | Relation:
    if phrases := step_index(catalog):
        return _from_phrases(catalog, phrases)
    index = catalog.shared(SegmentIndex)
    steps, tallies = np.zeros(len(index), np.int64), np.tile(np.array([0, 0, 0, -1], np.int32), (len(index), 1))
    for visits in catalog.shared(RankedPaths).visits():
        count_visits(steps, tallies, *visits)
    counts = [steps, *(tallies[:, column].astype(np.int64) for column in range(3))]
    return pa.table([arrow(index.ids), *map(arrow, counts)], schema=SCHEMA)


def _from_phrases(catalog: Catalog, phrases: "StepIndex") -> Relation:
    """Each column is counted when a query first needs it, and only for the segments that the query allows."""
    from gfarrow.graph.phrases import joined_stretches

    paths, catalog = catalog.shared(RankedPaths), catalog.without_sql()

    def counted(
        column: str, index: Positions, bounds: Mapping[str, Bounds], among: "Stretches | None" = None
    ) -> pa.Array:
        if column == "segment_id":
            return arrow(index.ids)
        counts = np.zeros(len(index), np.int64)
        for stretches, _, groups in paths.grouped("paths" if column == "steps" else column, bounds, among=among):
            found, occurrences = stretches.phrases, stretches.occurrences
            if column == "steps":
                counts += found.count_steps(index, np.bincount(occurrences >> 1, minlength=len(found)))
            else:
                groups = np.repeat(groups, np.diff(stretches.offsets))
                for some in _counted_in_shares(found, index, occurrences, groups, catalog.settings.threads):
                    counts += some
        return arrow(counts)

    whole = cache(lambda column: counted(column, catalog.shared(SegmentIndex), {}))

    def read(columns: Sequence[str], bounds: Mapping[str, Bounds]) -> Iterator[pa.RecordBatch]:
        count: Callable[[str], pa.Array] = whole
        if "segment_id" in bounds:
            index = Positions(numpy(segments_within(catalog, bounds["segment_id"])["segment_id"]))
            bounds = {"segment_id": bounds["segment_id"]}
            among = joined_stretches(list(phrases.stretches(bounds))) if len(index) <= _FEW else None
            count = partial(counted, index=index, bounds=bounds, among=among)
        yield from pa.table(list(map(count, columns)), list(columns)).to_batches(1 << 18)

    # The count of rows is too high by the segments that are defined twice, which only planning sees.
    return Relation(SCHEMA, catalog.relation("segments").rows, partial(read, bounds={}), read_within=read)


def _counted_in_shares(
    phrases: "Phrases", index: Positions, occurrences: Ints, groups: Ints, threads: int
) -> Iterator[Ints]:
    """Counts of distinct groups add up, so each thread takes some of the rounds of 64."""
    rounds = np.arange(groups[0] >> 6, (groups[-1] >> 6) + 1) if len(groups) else groups
    firsts = [64 * some[0] for some in np.array_split(rounds, min(threads, _MOST_THREADS)) if len(some)]
    shares = [slice(*ends) for ends in pairwise([*np.searchsorted(groups, firsts), len(groups)])]
    return ordered_map(lambda rows: phrases.count_groups(index, occurrences[rows], groups[rows]), shares, threads)
