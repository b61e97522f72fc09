"""The stored tables of an AGP file. Coordinates count from 1 and include both ends.

    chr1  1   50   1  W  ctg7  11        60   -          component: bases 60 to 11 of ctg7, complemented
    chr1  51  150  2  U  100   scaffold  yes  map;pcr    gap

The hidden columns:
- `_gap`: columns 6 to 9 were read as a gap's, which their shape decides where the type in column 5 is wrong;
- `_malformed`: a value is missing or unreadable;
- `_separator`: what the line has for tabs, else null;
- `_comment`: a comment at the end of the line.
"""

import pyarrow as pa

from gfarrow.core.arrays import TEXT
from gfarrow.formats.base import TEXT_TABLES, Table

WORDS = pa.large_list(TEXT)

TABLES = {
    "agp": Table.of(
        "The rows, components and gaps alike; `extra` holds any columns after the ninth",
        object=TEXT,
        object_beg=pa.int64(),
        object_end=pa.int64(),
        part_number=pa.int64(),
        component_type=TEXT,
        component_id=TEXT,
        component_beg=pa.int64(),
        component_end=pa.int64(),
        orientation=TEXT,
        gap_length=pa.int64(),
        gap_type=TEXT,
        linkage=TEXT,
        linkage_evidence=WORDS,
        extra=WORDS,
        _gap=pa.bool_(),
        _malformed=pa.bool_(),
        _separator=TEXT,
        _comment=TEXT,
    ),
    **TEXT_TABLES,
}
