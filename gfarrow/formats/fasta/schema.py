"""The stored tables of a FASTA file. `_width` is the length of a record's first line of sequence."""

import pyarrow as pa

from gfarrow.core.arrays import TEXT
from gfarrow.formats.base import TEXT_TABLES, Table

TABLES = {
    "sequences": Table.of(
        "The records; `line` is the header's, and `name` its first word",
        name=TEXT,
        description=TEXT,
        length=pa.int64(),
        sequence=TEXT,
        _width=pa.int64(),
    ),
    **TEXT_TABLES,
}
