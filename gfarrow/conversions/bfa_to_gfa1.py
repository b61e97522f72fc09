"""BFA is read into GFA1's tables, so GFA1's writer spells it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.conversions.plan import Options, Plan
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents
from gfarrow.formats.gfa1.write import write
from gfarrow.relation import Relation
from gfarrow.scan.arrays import Ints, arrow, numpy, text_scalar

OPTIONS = ()

# BFA refers to a segment by number, so its name may hold what separates the steps of a P or a W line.
_SEPARATORS = {"P": "^[,;]|[-+][,;]", "W": "[<>]"}


def plan(catalog: Catalog, options: Options) -> Plan:
    contents = catalog.contents
    unspellable = _unspellable_paths(contents)
    losses = {
        "paths through segments whose names look like several steps": len(unspellable),
        "the circularity of one-step paths whose link has no overlap": _bare_loops(contents),
    }
    if len(unspellable):
        fewer = {name: _without(contents.tables[name], unspellable) for name in ("paths", "steps")}
        contents = replace(contents, tables={**contents.tables, **fewer})
    return Plan(losses, write(contents, catalog.settings))


def _unspellable_paths(contents: Contents) -> Ints:
    tables, found = contents.tables, [np.empty(0, np.int64)]
    paths = tables["paths"].table("record_type")["record_type"]
    for record_type in pc.unique(paths).to_pylist():
        segments = tables["segments"].table("segment_id", "name")
        ids = numpy(segments["segment_id"].filter(pc.match_substring_regex(segments["name"], _SEPARATORS[record_type])))
        of_type = numpy(pc.equal(paths, text_scalar(record_type)))
        for steps in tables["steps"].batches("path_id", "segment_id") if len(ids) else ():
            through = np.unique(numpy(steps["path_id"])[np.isin(numpy(steps["segment_id"]), ids)])
            found.append(through[of_type[through]])
    return np.unique(np.concatenate(found))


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
