"""Each distinct wording of the readable gap rows, with the lines that have it. A million gaps have a handful."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, arrow, concat, numpy, offsets_of, text_scalar, whole
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.agp._neighbours import stored_fields
from gfarrow.kernels.agp._runs import breaks_scaffold

_STORED = ("component_type", "gap_type", "linkage", "linkage_evidence")
SCHEMA = pa.schema(
    [
        *stored_fields(*_STORED),
        pa.field("evidence", TEXT),  # the ninth column as written
        pa.field("breaks_scaffold", pa.bool_()),
        pa.field("version", TEXT),  # null before the line that settles it
        pa.field("lines", pa.large_list(pa.int64())),
    ]
)


def compute(catalog: Catalog) -> pa.Table:
    return gap_kinds(catalog, ~numpy(catalog.relation("agp").table("_malformed")["_malformed"]))


def gap_kinds(catalog: Catalog, among: Mask) -> pa.Table:
    """The kinds of the gaps `among` the rows."""
    rows = catalog.relation("agp").table("line", "_gap", *_STORED)
    gaps = rows.filter(arrow(among & numpy(rows["_gap"])))
    if not len(gaps):
        return SCHEMA.empty_table()
    [version] = catalog.relation("_version").table().to_pylist()
    evidence, lines = pc.binary_join(gaps["linkage_evidence"], text_scalar(";")), numpy(gaps["line"])
    wordings = concat(gaps["component_type"], gaps["gap_type"], gaps["linkage"], evidence, separator="\t")
    settled = lines >= (version["version_line"] or np.inf)
    keys = 2 * numpy(pc.dictionary_encode(whole(wordings)).indices) + settled
    counts, order = np.bincount(keys), np.argsort(keys, kind="stable")
    offsets = offsets_of(counts[counts > 0])
    firsts = order[offsets[:-1]]
    kinds = gaps.select(_STORED).append_column("evidence", evidence).take(arrow(firsts))
    versions = pc.if_else(arrow(settled[firsts]), pa.scalar(version["version"], TEXT), None)
    grouped = pa.LargeListArray.from_arrays(arrow(offsets), arrow(lines[order]))
    return pa.Table.from_arrays([*kinds.columns, arrow(breaks_scaffold(kinds)), versions, grouped], schema=SCHEMA)
