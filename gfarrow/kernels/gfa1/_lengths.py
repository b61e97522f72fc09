"""An overlap's lengths beside those of its two segments."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, arrow, numpy, text_scalar
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.cigar import measure
from gfarrow.kernels.segment_index import SegmentIndex, segment_lengths

CIGAR_COLUMNS = {"is_cigar": pa.bool_(), "from_bases": pa.int64(), "to_bases": pa.int64()}
"""The bases that the overlap covers on either segment: null if it is no CIGAR, and at most the largest int64."""
SEGMENT_COLUMNS = {"from_length": pa.int64(), "to_length": pa.int64()}


def cigar_columns(overlaps: pa.Array) -> dict[str, pa.Array]:
    valid, from_bases, to_bases, _ = measure(overlaps)
    return {"is_cigar": arrow(valid), "from_bases": arrow(from_bases, valid), "to_bases": arrow(to_bases, valid)}


def overlapping_links(catalog: Catalog) -> Relation:
    """The links whose overlap is not * or 0M. Get them with `catalog.shared`."""
    links = catalog.relation("links")

    def stated(batch: pa.RecordBatch) -> pa.Array:
        return pc.not_equal(batch["overlap"], text_scalar("0M"))

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        if count == links.rows:
            yield from links.batches(*columns)
        elif count:
            for batch in links.batches(*dict.fromkeys([*columns, "overlap"])):
                yield batch.select(columns).filter(stated(batch))

    count = sum(stated(batch).true_count for batch in links.batches("overlap"))
    return Relation(links.schema, count, read)


class SegmentLengths:
    """Get it with `catalog.shared(SegmentLengths)`."""

    def __init__(self, catalog: Catalog) -> None:
        self._index = catalog.shared(SegmentIndex)
        self._lengths: Ints = np.append(segment_lengths(catalog), -1)

    def columns(self, batch: pa.RecordBatch) -> dict[str, pa.Array]:
        """The `SEGMENT_COLUMNS` of rows that have `from_id` and `to_id`."""
        sides = {side: self._index.positions(numpy(batch[f"{side}_id"])) for side in ("from", "to")}
        lengths = {f"{side}_length": self._lengths.take(positions) for side, positions in sides.items()}
        return {name: arrow(values, values >= 0) for name, values in lengths.items()}
