"""Small edits to tables that are about to be written."""

from collections.abc import Callable, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.engine.catalog import Catalog
from gfarrow.relation import Relation
from gfarrow.scan.arrays import Mask, arrow
from gfarrow.scan.names import NameIndex
from gfarrow.spool import Spool

NAME_TAG = "pn"
"""On a W line that was a P line, the name that it had."""


def filtered(catalog: Catalog, relation: Relation, keep: Callable[[pa.RecordBatch], Mask]) -> Relation:
    batches = (batch.filter(arrow(keep(batch))) for batch in relation.batches())
    return Spool(catalog.settings.table_memory // 8).collect(relation.schema, filter(len, batches))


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
