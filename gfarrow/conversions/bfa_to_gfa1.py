"""BFA is read into GFA1's tables, so GFA1's writer writes it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.arrays import Ints, arrow, numpy, text_scalar
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.extraction.rows import paths_with_separators
from gfarrow.formats.base import Contents
from gfarrow.formats.gfa.gfa1.write import write

OPTIONS = ()


def plan(catalog: Catalog, options: Options) -> Plan:
    contents = catalog.contents
    ambiguous = _ambiguous_paths(catalog)
    losses = {
        "paths through segments whose names look like several steps": len(ambiguous),
        "the circularity of one-step paths whose link has no overlap": _bare_loops(contents),
    }
    if len(ambiguous):
        fewer = {name: _without(contents.tables[name], ambiguous) for name in ("paths", "steps")}
        contents = replace(contents, tables={**contents.tables, **fewer})
    return Plan(losses, write(contents, catalog.settings))


def _ambiguous_paths(catalog: Catalog) -> Ints:
    """BFA refers to a segment by number, so its name may hold what separates steps in text."""
    types = catalog.relation("paths").table("record_type")["record_type"]
    found = np.zeros(len(types), np.bool_)
    for record_type in pc.unique(types).to_pylist():
        found |= paths_with_separators(catalog, record_type) & numpy(pc.equal(types, text_scalar(record_type)))
    return np.flatnonzero(found)


def _without(relation: Relation, path_ids: Ints) -> Relation:
    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        for batch in relation.batches():
            yield batch.filter(arrow(~np.isin(numpy(batch["path_id"]), path_ids))).select(columns)

    return Relation(relation.schema, sum(map(len, read(["path_id"]))), read)


def _bare_loops(contents: Contents) -> int:
    """A P line is circular if it has as many overlaps as steps, but one `*` means that it has none."""
    paths, count = contents.tables["paths"].table("line", "n_steps", "overlaps"), 0
    lines = numpy(paths["line"])[(numpy(paths["n_steps"]) == 1) & numpy(paths["overlaps"].is_null())]
    for batch in contents.tables["_raw_records"].batches() if len(lines) else ():
        for record in batch["record"].filter(arrow(np.isin(numpy(batch["line"]), lines))).to_pylist():
            count += record.startswith(b"\xff\xff\xff\xff", 4 + int.from_bytes(record[:4], "little"))
    return count
