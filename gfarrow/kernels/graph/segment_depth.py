"""How many steps, paths, haplotypes and samples visit each segment. SQL would keep every distinct pair in memory."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, arrow
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import SegmentIndex
from gfarrow.kernels.visits import RankedPaths, by_segment

SCHEMA = pa.schema(
    {"segment_id": pa.int32(), **{name: pa.int64() for name in ("steps", "paths", "haplotypes", "samples")}}
)


def compute(catalog: Catalog) -> pa.Table:
    index, paths = catalog.shared(SegmentIndex), catalog.shared(RankedPaths)
    # The extra row takes the undefined segments, at position -1.
    steps = np.zeros(len(index) + 1, np.int64)
    tallies = np.zeros((len(index) + 1, 4), np.int32)  # paths, haplotypes, samples, and the rank of the last path
    tallies[:, 3] = -1
    for visits in paths.visits():
        np.add.at(steps, visits.positions, 1)
        if len(visits.ranks) == 1:
            rank = int(visits.ranks[0])
            _count_path(tallies, visits.positions, (rank, paths.haplotype_starts[rank], paths.sample_starts[rank]))
            continue
        (positions, ranks), before = by_segment(visits, tallies[:, 3])
        news = [before < ranks, before < paths.haplotype_starts[ranks], before < paths.sample_starts[ranks]]
        for column, new in enumerate(news):
            np.add.at(tallies[:, column], positions[new], np.int32(1))
    counts = [steps[:-1], *(tallies[:-1, column].astype(np.int64) for column in range(3))]
    return pa.table([arrow(index.ids), *map(arrow, counts)], schema=SCHEMA)


def _count_path(tallies: Ids, positions: Ints, starts: tuple[int, int, int]) -> None:
    """Counts steps of one path. A segment that occurs twice is written twice with the same row, so it counts once."""
    rows = tallies.take(positions, axis=0)
    before = rows[:, 3].copy()
    for column, start in enumerate(starts):
        rows[:, column] += before < start
    rows[:, 3] = starts[0]
    # As one 16-byte item each, the rows are scattered several times faster.
    tallies.view(np.complex128)[:, 0][positions] = rows.view(np.complex128)[:, 0]
