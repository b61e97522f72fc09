"""The stored tables of a GFA2 graph.

A position lies between two bases and counts from 0 on the segment as defined, whatever its sign on the line.
`$` marks the last. An edge's `from` and `to` are its first and second segment as written.

    E * a+ b- 6 10$ 4 8$      a  0 ------====> 10$
                              b       8$ <===---- 0

Segments, edges, gaps and groups share one namespace, so a group's item has the id that a segment of its name has, or
would have.
"""

import pyarrow as pa

from gfarrow.core.arrays import TEXT
from gfarrow.formats.base import TEXT_TABLES, Items, Table
from gfarrow.formats.common.ids import UNDEFINED_NAMES
from gfarrow.formats.gfa.gfa1.schema import END_REFERENCES, ENDS
from gfarrow.formats.gfa.gfa1.schema import TABLES as GFA1_TABLES

EDGE_POSITIONS = ("from_begin", "from_end", "to_begin", "to_end")
FRAGMENT_POSITIONS = ("segment_begin", "segment_end", "external_begin", "external_end")


def _positions(names: tuple[str, ...]) -> dict[str, pa.DataType]:
    return dict.fromkeys(names, pa.int64()) | {f"{name}_dollar": pa.bool_() for name in names}


TABLES = {
    "headers": GFA1_TABLES["headers"],
    "segments": GFA1_TABLES["segments"],
    "edges": Table.of(
        "E lines: alignments between two segments; `kind` is dovetail, containment or internal",
        name=TEXT,
        **ENDS,
        **_positions(EDGE_POSITIONS),
        kind=TEXT,
        alignment=TEXT,
        tags=TEXT,
    ),
    "gaps": Table.of(
        "G lines: segments at an estimated distance",
        name=TEXT,
        **ENDS,
        distance=pa.int64(),
        variance=pa.int64(),
        tags=TEXT,
    ),
    "fragments": Table.of(
        "F lines: external sequences placed on a segment",
        segment_id=pa.int32(),
        segment_name=TEXT,
        external_name=TEXT,
        external_reverse=pa.bool_(),
        **_positions(FRAGMENT_POSITIONS),
        alignment=TEXT,
        tags=TEXT,
    ),
    "groups": Table.of(
        "O and U lines: paths and sets", group_id=pa.int64(), record_type=TEXT, name=TEXT, n_items=pa.int64(), tags=TEXT
    ),
    "group_items": Table(
        "One row for each item of each group, as written; `reverse` is NULL in a set",
        pa.schema({"group_id": pa.int64(), "item": pa.int64(), "item_id": pa.int32(), "reverse": pa.bool_()}),
        Items(owner="groups", count="n_items", owner_id="group_id", position="item"),
    ),
    "_undefined_names": UNDEFINED_NAMES,
    **TEXT_TABLES,
}

REFERENCES = {
    "segments": {"segment_id": "name"},
    "edges": END_REFERENCES,
    "gaps": END_REFERENCES,
    "fragments": {"segment_id": "segment_name"},
    "group_items": {"item_id": "_name"},
}
