"""The links and containments with an all-match overlap of `size` bases, of which some are `different`.

Only the bases that overlaps cover are held in memory, and if even those are too many, the work is done in rounds.
"""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, Ids, Ints, arrow, numpy
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._cigars import cigars
from gfarrow.kernels.gfa1._nodes import ENDS, end_nodes, sound_lengths
from gfarrow.kernels.gfa1._prefixes import Prefixes
from gfarrow.kernels.gfa1._rows import kept, rows_where
from gfarrow.kernels.segment_index import SegmentIndex

_SHOWN = {
    "line": pa.int64(),
    "from_name": TEXT,
    "from_reverse": pa.bool_(),
    "to_name": TEXT,
    "to_reverse": pa.bool_(),
    "tags": TEXT,
}
SCHEMA = pa.schema({**_SHOWN, "size": pa.int64(), "different": pa.int64()})
_BASES_AT_ONCE = 1 << 20


class _Overlaps(NamedTuple):
    """Some rows, and the arguments of `Prefixes.differences` for them."""

    batch: pa.RecordBatch
    nodes: Ids
    starts: Ints
    opposites: Ids
    sizes: Ints


def compute(catalog: Catalog) -> Relation:
    def found() -> Iterator[pa.RecordBatch | None]:
        for pieces, reach in _rounds(catalog):
            yield from ordered_map(partial(_different, Prefixes(catalog, reach)), pieces, catalog.settings.threads)

    return kept(catalog, SCHEMA, found())


def _different(prefixes: Prefixes, overlaps: _Overlaps) -> pa.RecordBatch | None:
    different = prefixes.differences(*overlaps[1:])
    return rows_where(SCHEMA, different > 0, overlaps.batch, size=overlaps.sizes, different=different)


def _rounds(catalog: Catalog) -> Iterator[tuple[list[_Overlaps], Ints]]:
    """As many overlaps as memory allows, and how many bases of each node they need."""
    pieces: list[_Overlaps] = []
    reach, held = np.zeros(2 * len(catalog.shared(SegmentIndex)), np.int64), 0
    for piece in _pieces(catalog):
        for nodes, needed in ((piece.nodes, piece.starts + piece.sizes), (piece.opposites, piece.sizes)):
            held += int(np.maximum(needed - reach.take(nodes), 0).sum())
            np.maximum.at(reach, nodes, needed)
        pieces.append(piece)
        held += piece.batch.nbytes + 24 * piece.batch.num_rows
        if held > _room(catalog.settings):
            yield pieces, reach
            pieces, reach, held = [], np.zeros_like(reach), 0
    if pieces:
        yield pieces, reach


def _room(settings: Settings) -> int:
    return settings.in_flight_memory


def _pieces(catalog: Catalog) -> Iterator[_Overlaps]:
    index, lengths = catalog.shared(SegmentIndex), catalog.shared(_sequence_lengths)
    columns = dict.fromkeys([*_SHOWN, *ENDS, "overlap"])
    batches = (
        batch
        for table, extra in (("links", ()), ("containments", ("pos",)))
        for batch in catalog.relation(table).batches(*columns, *extra)
    )
    for whole in ordered_map(partial(_comparable, index, lengths), batches, catalog.settings.threads):
        if whole is not None:
            cuts = np.flatnonzero(np.diff(np.cumsum(whole.sizes) // _BASES_AT_ONCE, prepend=-1))
            for low, high in pairwise([*cuts.tolist(), len(whole.sizes)]):
                yield _Overlaps._make(part[low:high] for part in whole)


def _sequence_lengths(catalog: Catalog) -> np.ndarray:
    """`sound_lengths`, but NaN also where there is no sequence."""
    index, lengths = catalog.shared(SegmentIndex), catalog.shared(sound_lengths).copy()
    for batch in catalog.relation("segments").batches("segment_id", "sequence"):
        if batch["sequence"].null_count:
            lengths[index.positions(numpy(batch["segment_id"])[numpy(batch["sequence"].is_null())])] = np.nan
    return lengths


def _comparable(index: SegmentIndex, lengths: np.ndarray, batch: pa.RecordBatch) -> _Overlaps | None:
    overlaps = cigars(batch["overlap"])
    sizes = overlaps.from_length
    if not (wanted := overlaps.all_match & (sizes > 0)).any():
        return None
    tails, heads = end_nodes(index, batch)
    if "pos" in batch.schema.names:  # it counts along the container's forward strand
        starts = numpy(batch["pos"])
        wanted &= numpy(batch["pos"].is_valid()) & (sizes == lengths.take(heads >> 1))
        nodes, opposites = tails & ~1, heads ^ (tails & 1) ^ 1
    else:
        starts, nodes, opposites = np.zeros(len(sizes), np.int64), heads, tails ^ 1
    wanted &= (starts + sizes <= lengths.take(nodes >> 1)) & (sizes <= lengths.take(opposites >> 1))
    if not wanted.any():
        return None
    shown = batch.select(list(_SHOWN))
    shown = shown if wanted.all() else shown.filter(arrow(wanted))
    return _Overlaps(shown, nodes[wanted], starts[wanted], opposites[wanted], sizes[wanted].astype(np.int64))
