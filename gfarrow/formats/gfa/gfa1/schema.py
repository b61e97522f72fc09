"""The stored tables of a GFA1 graph.

A link joins the end of one oriented segment to the start of another. Read backwards it is its complement:

    L a + b -      a ------->  <------- b
    L b + a -      b ------->  <------- a
"""

import pyarrow as pa

from gfarrow.core.arrays import TEXT
from gfarrow.formats.base import TEXT_TABLES, Table
from gfarrow.formats.common.ids import UNDEFINED_NAMES
from gfarrow.formats.common.positions import STEPS_TABLE
from gfarrow.formats.revisions import Derived, revised
from gfarrow.graph.path_names import FIELDS, corrected_columns

ENDS = {
    "from_id": pa.int32(),
    "from_name": TEXT,
    "from_reverse": pa.bool_(),
    "to_id": pa.int32(),
    "to_name": TEXT,
    "to_reverse": pa.bool_(),
}

_PATHS = Table.of(
    "P and W lines",
    path_id=pa.int64(),
    record_type=TEXT,
    name=TEXT,
    **FIELDS,
    n_steps=pa.int64(),
    overlaps=TEXT,
    tags=TEXT,
)

TABLES = {
    "headers": Table.of("H lines", tags=TEXT),
    "segments": Table.of(
        "S lines: the nodes of the graph", segment_id=pa.int32(), name=TEXT, length=pa.int64(), sequence=TEXT, tags=TEXT
    ),
    "links": Table.of(
        "L lines: the end of one segment joined to the start of another", **ENDS, overlap=TEXT, tags=TEXT
    ),
    "containments": Table.of(
        "C lines: `to` lies inside `from`, at `pos`", **ENDS, pos=pa.int64(), overlap=TEXT, tags=TEXT
    ),
    "jumps": Table.of("J lines: segments joined across a gap", **ENDS, distance=pa.int64(), tags=TEXT),
    "paths": revised(_PATHS, Derived(("name", *FIELDS), ("record_type", "name", *FIELDS), corrected_columns)),
    "steps": STEPS_TABLE,
    "_undefined_names": UNDEFINED_NAMES,
    **TEXT_TABLES,
}

END_REFERENCES = {"from_id": "from_name", "to_id": "to_name"}
REFERENCES = {
    "segments": {"segment_id": "name"},
    "links": END_REFERENCES,
    "containments": END_REFERENCES,
    "jumps": END_REFERENCES,
    "steps": {"segment_id": "_name"},
}
