"""The stored tables of a BFA graph."""

from gfarrow.core.arrays import BYTES, TEXT
from gfarrow.formats.base import Table
from gfarrow.formats.gfa.gfa1.schema import TABLES as GFA1_TABLES

TABLES = {
    **GFA1_TABLES,
    "_raw_records": Table.of("The records that their columns might not encode again", section=TEXT, record=BYTES),
}
