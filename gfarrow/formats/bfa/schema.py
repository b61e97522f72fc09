"""The stored tables of a BFA graph."""

from gfarrow.formats.base import Table
from gfarrow.formats.gfa1.schema import TABLES as GFA1_TABLES
from gfarrow.scan.arrays import BYTES, TEXT

TABLES = {
    **GFA1_TABLES,
    "_raw_records": Table.of("The records that their columns might not encode again", section=TEXT, record=BYTES),
}
