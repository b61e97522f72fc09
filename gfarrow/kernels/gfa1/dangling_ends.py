"""The L, C and J lines that name an undefined segment. The name of an end that is defined is null."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.gfa1._rows import among, picked, rows_where
from gfarrow.kernels.gfa1._unread import unread_segments
from gfarrow.kernels.segment_index import SegmentIndex

SCHEMA = pa.schema({"line": pa.int64(), "record": TEXT, "from_name": TEXT, "to_name": TEXT})


def compute(catalog: Catalog) -> Relation:
    index, unread = catalog.shared(SegmentIndex), catalog.shared(unread_segments)

    def dangling(item: tuple[str, pa.RecordBatch]) -> pa.RecordBatch | None:
        record, batch = item
        ends = {f"{side}_name": numpy(batch[f"{side}_id"]) for side in ("from", "to")}
        missing = {name: (index.positions(ids) < 0) & ~among(ids, unread) for name, ids in ends.items()}
        if not (either := missing["from_name"] | missing["to_name"]).any():
            return None
        names = {name: pc.if_else(arrow(where), batch[name], None) for name, where in missing.items()}
        return rows_where(SCHEMA, either, batch, record=record, **names)

    batches = (
        (record, batch)
        for record in ("link", "containment", "jump")
        for batch in catalog.relation(f"{record}s").batches("line", "from_id", "from_name", "to_id", "to_name")
    )
    return picked(catalog, SCHEMA, dangling, batches)
