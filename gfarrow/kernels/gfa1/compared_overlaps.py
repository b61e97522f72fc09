"""Each link and containment whose overlap is `size` matches within both sequences, and how many bases are `different`.

Only the bases that overlaps cover are held in memory, and if even those are too many, the work is done in rounds.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ids, Ints, arrow, numpy, offsets_and_bytes
from gfarrow.core.parallel import ordered_map
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.gfa1.schema import ENDS
from gfarrow.graph.cigar import measure
from gfarrow.kernels.gfa1._lengths import overlapping_links
from gfarrow.kernels.gfa1.prefixes import Prefixes
from gfarrow.kernels.segment_index import SegmentIndex

_STORED = {"line": pa.int64(), **ENDS, "tags": TEXT}
SCHEMA = pa.schema({**_STORED, "size": pa.int64(), "different": pa.int64()})


class _Overlaps(NamedTuple):
    """Some rows, and the arguments of `Prefixes.differences` for them."""

    batch: pa.RecordBatch
    handles: Ids
    starts: Ints
    opposites: Ids
    sizes: Ints


def compute(catalog: Catalog) -> Relation:
    def batches() -> Iterator[pa.RecordBatch]:
        for overlaps, reach in _rounds(catalog):
            yield from ordered_map(partial(_compared, _prefixes(catalog, reach)), overlaps, catalog.settings.threads)

    return Spool(catalog.settings.scratch_memory).collect(SCHEMA, batches())


def _compared(prefixes: Prefixes, overlaps: _Overlaps) -> pa.RecordBatch:
    different = prefixes.differences(*overlaps[1:])
    return pa.record_batch([*overlaps.batch.columns, arrow(overlaps.sizes), arrow(different)], SCHEMA)


def _prefixes(catalog: Catalog, reach: Ints) -> Prefixes:
    index, prefixes = catalog.shared(SegmentIndex), Prefixes(reach)

    def fill(batch: pa.RecordBatch) -> None:
        prefixes.fill(index.positions(numpy(batch["segment_id"])), *offsets_and_bytes(batch["sequence"]))

    for _ in ordered_map(
        fill, catalog.relation("segments").batches("segment_id", "sequence"), catalog.settings.threads
    ):
        pass
    return prefixes


def _rounds(catalog: Catalog) -> Iterator[tuple[list[_Overlaps], Ints]]:
    """As many overlaps as memory allows, and how many bases of each handle they need."""
    waiting: list[_Overlaps] = []
    reach, held = np.zeros(2 * len(catalog.shared(SegmentIndex)), np.int64), 0
    for overlaps in _comparable_overlaps(catalog):
        held += overlaps.batch.nbytes + 24 * overlaps.batch.num_rows
        for handles, needed in (
            (overlaps.handles, overlaps.starts + overlaps.sizes),
            (overlaps.opposites, overlaps.sizes),
        ):
            held += int(np.maximum(needed - reach.take(handles), 0).sum())
            np.maximum.at(reach, handles, needed)
        waiting.append(overlaps)
        if held > _room(catalog.settings):
            yield waiting, reach
            waiting, reach, held = [], np.zeros_like(reach), 0
    if waiting:
        yield waiting, reach


def _room(settings: Settings) -> int:
    return settings.in_flight_memory


def _comparable_overlaps(catalog: Catalog) -> Iterator[_Overlaps]:
    """In batches that each need a small part of the room."""
    tables = ((catalog.shared(overlapping_links), ()), (catalog.relation("containments"), ("pos",)))
    if not any(table.rows for table, _ in tables):
        return
    comparable = partial(_comparable, catalog.shared(SegmentIndex), _sequence_sizes(catalog))
    batches = (batch for table, extra in tables for batch in table.batches(*_STORED, "overlap", *extra))
    for whole in ordered_map(comparable, batches, catalog.settings.threads):
        cuts = np.flatnonzero(
            np.diff(np.cumsum(whole.sizes) // (_room(catalog.settings) // 8 + 1), prepend=-1)
        ).tolist()
        for low, high in zip(cuts, [*cuts[1:], len(whole.sizes)], strict=False):
            yield _Overlaps._make(part[low:high] for part in whole)


def _sequence_sizes(catalog: Catalog) -> Ints:
    """By position. It is 0 for a segment without a sequence, and in one more place, for the undefined ones."""
    batches = catalog.relation("segments").batches("sequence")
    sizes = np.concatenate([np.empty(0, np.int64), *(numpy(pc.binary_length(batch["sequence"])) for batch in batches)])
    return np.append(sizes.take(catalog.shared(SegmentIndex).rows), 0)


def _comparable(index: SegmentIndex, lengths: Ints, batch: pa.RecordBatch) -> _Overlaps:
    _, sizes, _, wanted = measure(batch["overlap"])
    tails, heads = index.ends(batch)
    if "pos" in batch.schema.names:  # it counts along the container's forward strand
        starts = numpy(batch["pos"], -1)
        wanted &= (starts >= 0) & (sizes == lengths.take(heads >> 1))
        handles, opposites = tails & ~1, heads ^ (tails & 1) ^ 1
    else:
        starts, handles, opposites = np.zeros(len(sizes), np.int64), heads, tails ^ 1
    wanted &= (sizes > 0) & (sizes <= lengths.take(handles >> 1) - starts) & (sizes <= lengths.take(opposites >> 1))
    overlaps = _Overlaps(batch.select(list(_STORED)), handles, starts, opposites, sizes)
    if wanted.all():
        return overlaps
    return _Overlaps._make([overlaps.batch.filter(arrow(wanted)), *(values[wanted] for values in overlaps[1:])])
