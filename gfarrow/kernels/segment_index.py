"""A catalog's graph as arrays, which is how kernels look anything up. Get each part with `catalog.shared`."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, numpy, whole
from gfarrow.core.relation import Bounds
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.adjacency import Adjacency
from gfarrow.graph.handles import Positions
from gfarrow.graph.steps import BATCH_STEPS, StepBatch, path_offsets, step_batches

if TYPE_CHECKING:
    from gfarrow.graph.phrases import StepIndex

ENDS = ("from_id", "from_reverse", "to_id", "to_reverse")


class SegmentIndex(Positions):
    """The positions of the defined segments. `rows` are rows of `segments`."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(numpy(catalog.relation("segments").table("segment_id")["segment_id"]))

    def ends(self, links: pa.RecordBatch | pa.Table) -> tuple[Ids, Ids]:
        """The tails and heads of rows that have the columns `ENDS`."""
        from_id, from_reverse, to_id, to_reverse = (numpy(links[column]) for column in ENDS)
        return self.handles(from_id, from_reverse), self.handles(to_id, to_reverse)

    def adjacency(self, links: Iterable[pa.RecordBatch | pa.Table]) -> Adjacency:
        """Of links, jumps or any other rows that have the columns `ENDS`, numbered through the batches."""
        none = np.empty(0, np.int32)
        tails, heads = zip((none, none), *map(self.ends, links), strict=True)
        return Adjacency(len(self), np.concatenate(tails), np.concatenate(heads))


def segment_lengths(catalog: Catalog) -> Ints:
    """For each position of the SegmentIndex; -1 if unknown."""
    return numpy(catalog.relation("segments").table("length")["length"], -1).take(catalog.shared(SegmentIndex).rows)


def segment_names(catalog: Catalog) -> pa.Array:
    """For each position of the SegmentIndex."""
    return whole(catalog.relation("segments").table("name")["name"]).take(arrow(catalog.shared(SegmentIndex).rows))


def link_adjacency(catalog: Catalog) -> Adjacency:
    return catalog.shared(SegmentIndex).adjacency(catalog.relation("links").batches(*ENDS))


def step_index(catalog: Catalog) -> "StepIndex | None":
    """The phrases of a compact archive."""
    index: StepIndex | None = catalog.relation("steps").index
    return index


def blunt_index(catalog: Catalog) -> "StepIndex | None":
    """The same, if it also knows where steps lie on their paths."""
    return index if (index := step_index(catalog)) and index.blunt else None


def paths_within(catalog: Catalog, bounds: Mapping[str, Bounds]) -> Mask | None:
    """The paths that may have steps within `bounds`. None if no index tells."""
    if not (index := step_index(catalog)):
        return None
    wanted = np.zeros(catalog.relation("paths").rows, np.bool_)
    for stretches in index.stretches(bounds):
        wanted[stretches.path_ids] = True
    return wanted


def segments_within(catalog: Catalog, allowed: Bounds, *columns: str) -> pa.Table:
    """These columns of the S lines whose ids are `allowed`. It runs no SQL."""
    segments, names = catalog.relation("segments"), ["segment_id", *columns]
    batches = segments.within({"segment_id": allowed}, *names)
    inside = [batch.filter(arrow(allowed.hold(numpy(batch["segment_id"])))) for batch in batches]
    return pa.Table.from_batches(inside, pa.schema(map(segments.schema.field, names)))


def steps_of(catalog: Catalog, size: int = BATCH_STEPS) -> Iterator[StepBatch]:
    """Every step of the graph. Once this has returned, drawing them runs no SQL."""
    return step_batches(catalog.relation("steps"), path_offsets(catalog.relation("paths")), size)
