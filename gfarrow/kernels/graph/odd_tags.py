"""The lines whose tags need a closer look, so that the tag rules never take a plain line apart.

A line is plain if its tags are short, well-formed values of type A, i, f or Z, with different names, and none is a
predefined tag of the wrong type.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, arrow, numpy
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import PREDEFINED, opening, tag_fields

SCHEMA = pa.schema({"line": pa.int64()})

_FLOAT = r"[-+]?(?:[0-9]{0,9}\.[0-9]+|[0-9]{1,9})(?:[eE](?:-[0-9]+|\+?[01]?[0-9]))?"
_TAG = rf"[A-Za-z][A-Za-z0-9]:(?:A:[!-~]|i:[-+]?[0-9]{{1,18}}|f:{_FLOAT}|Z:[ -~]+)"
_PLAIN = rf"^{_TAG}(?:\t{_TAG})*$"
_MOST_PLAIN_TAGS = 24

# By a name's two bytes: the type that it must have, or 0.
_REQUIRED = np.zeros(1 << 16, np.uint8)
for _tag in " ".join(PREDEFINED.values()).split():
    _REQUIRED[opening(_tag[:2])] = ord(_tag[3])


def compute(catalog: Catalog) -> pa.Table:
    tables = [table for table in catalog.contents.tables.values() if {"line", "tags"} <= set(table.schema.names)]
    batches = (batch for table in tables for batch in table.batches("line", "tags"))
    tagged = (batch for batch in batches if batch["tags"].null_count < batch.num_rows)
    lines = np.concatenate([np.empty(0, np.int64), *ordered_map(_odd_lines, tagged, catalog.settings.threads)])
    return pa.table([arrow(lines)], schema=SCHEMA)


def _odd_lines(batch: pa.RecordBatch) -> Ints:
    odd = ~numpy(pc.match_substring_regex(batch["tags"], _PLAIN), True)
    fields = tag_fields(batch["tags"])
    names, row = fields.openings(2).view(np.int64), fields.row
    required = _REQUIRED.take(names)
    odd[row[(required != 0) & (required != fields.spans.byte(3))]] = True
    for distance in range(1, _MOST_PLAIN_TAGS + 1):
        same_line = row[distance:] == row[:-distance]
        if not same_line.any():
            break
        if distance < _MOST_PLAIN_TAGS:
            same_line &= names[distance:] == names[:-distance]
        odd[row[distance:][same_line]] = True
    lines: Ints = numpy(batch["line"])[odd]
    return lines
