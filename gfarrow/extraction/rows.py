"""Small edits to tables that are about to be written."""

from collections.abc import Callable, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Mask, arrow, numpy
from gfarrow.core.relation import Bounds, Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.segment_index import steps_of
from gfarrow.scan.names import NameIndex

NAME_TAG = "pn"
"""On a W line that was a P line, the name that it had."""
_SEPARATORS = {"P": "(^|[-+])[,;]", "W": "[<>]"}


def filtered(
    catalog: Catalog,
    relation: Relation,
    keep: Callable[[pa.RecordBatch], Mask],
    bounds: Mapping[str, Bounds] | None = None,
) -> Relation:
    """The rows to `keep`, of which none is outside `bounds`."""
    batches = (batch.filter(arrow(keep(batch))) for batch in relation.within(bounds or {}))
    return Spool(catalog.settings.scratch_memory).collect(relation.schema, filter(len, batches))


def with_columns(table: pa.Table, columns: Mapping[str, pa.Array]) -> pa.Table:
    return pa.table([columns.get(name, table[name]) for name in table.column_names], schema=table.schema)


def without_tags(tags: pa.Array, pattern: str) -> pa.Array:
    """`tags` less the fields that start with `pattern` and a colon; null where none is left."""
    rest = pc.ascii_ltrim(pc.replace_substring_regex(tags, f"(?:^|\t)(?:{pattern}):[^\t]*", ""), "\t")
    return pc.if_else(pc.equal(pc.binary_length(rest), 0), None, rest)


def repeated(names: pa.Array) -> Mask:
    """[a, b, a] -> [F, F, T]."""
    again: Mask = NameIndex(names).first != np.arange(len(names))
    return again


def paths_with_separators(catalog: Catalog, record_type: str) -> Mask:
    """The paths that visit a segment whose name holds what separates the steps of a P line, or of a W line."""
    found = np.zeros(catalog.relation("paths").rows, np.bool_)
    ids = [
        numpy(batch["segment_id"].filter(pc.match_substring_regex(batch["name"], _SEPARATORS[record_type])))
        for table in ("segments", "_undefined_names")
        for batch in catalog.relation(table).batches("segment_id", "name")
    ]
    if any(map(len, ids)):
        for batch in steps_of(catalog):
            found[batch.path_of_steps()[np.isin(batch.ids, np.concatenate(ids))]] = True
    return found
