"""Where rGFA's tags place each segment that has any of them. It is empty unless the file has both SN and SO."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import tag_fields
from gfarrow.kernels.gfa1._nodes import sound_lengths
from gfarrow.kernels.gfa1._rows import picked, rows_where
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema(
    {
        "line": pa.int64(),
        "name": TEXT,
        "length": pa.int64(),
        "stable_name": TEXT,
        "start": pa.int64(),
        "rank": pa.int64(),
        "complete": pa.bool_(),
    }
)


def compute(catalog: Catalog) -> pa.Table | Relation:
    if not {"SN", "SO"} <= catalog.contents.facts.tags.get("segments", {}).keys():
        return SCHEMA.empty_table()
    index, lengths = catalog.shared(SegmentIndex), catalog.shared(sound_lengths)

    def placed(batch: pa.RecordBatch) -> pa.RecordBatch | None:
        fields, count = tag_fields(batch["tags"]), batch.num_rows
        (start, has_start), (rank, has_rank) = fields.integers("SO", count), fields.integers("SR", count)
        names = fields.values("SN")
        places = np.full(count, -1)
        places[names.row] = np.arange(len(names.row))
        sound = lengths.take(index.positions(numpy(batch["segment_id"]))) >= 0
        return rows_where(
            SCHEMA,
            (places >= 0) | has_start | has_rank,
            batch,
            length=arrow(numpy(batch["length"]), sound),
            stable_name=names.spans.text().take(arrow(places, places >= 0)),
            start=start,
            rank=rank,
            complete=(places >= 0) & has_start & has_rank,
        )

    batches = catalog.relation("segments").batches("line", "segment_id", "name", "length", "tags")
    return picked(catalog, SCHEMA, placed, batches)
