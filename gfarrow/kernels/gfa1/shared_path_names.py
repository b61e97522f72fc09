"""Names that more than one record has: a P line's, or a walk's without its range. Most files have none."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, concat, numpy, whole
from gfarrow.engine.catalog import Catalog
from gfarrow.scan.names import NameIndex

SCHEMA = pa.schema({"name": TEXT})


def compute(catalog: Catalog) -> pa.Table:
    if not catalog.relation("paths").rows:
        return SCHEMA.empty_table()
    paths = catalog.relation("paths").table("record_type", "name", "sample", "haplotype", "contig")
    is_walk = pc.equal(paths["record_type"], "W")
    names = whole(paths["name"].filter(pc.invert(is_walk)))
    contigs = concat(*map(whole, paths.filter(is_walk).columns[2:]), separator="#")
    counted = pc.value_counts(pa.concat_arrays([names, contigs]))
    shared = [counted.field(0).filter(pc.greater(counted.field(1), 1))]
    if len(names):
        index = NameIndex(names)
        has_number = bool(numpy(pc.ascii_is_decimal(names)).any())
        for batch in catalog.relation("segments").batches("segment_id", "name"):
            if has_number or numpy(batch["segment_id"]).min() < 0:
                shared.append(batch["name"].filter(index.find(batch["name"]) >= 0))
    return pa.table([pa.concat_arrays(shared)], schema=SCHEMA)
