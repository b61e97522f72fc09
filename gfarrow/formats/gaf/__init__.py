"""Myers' General Assembly Format of 1999."""

from functools import partial

from gfarrow.formats.base import Format
from gfarrow.formats.common.records import read_blocks
from gfarrow.formats.gaf.markers import last_object_start, recognise
from gfarrow.formats.gaf.read import tokenize
from gfarrow.formats.gaf.schema import TABLES
from gfarrow.formats.gaf.write import write

FORMAT = Format(
    name="gaf",
    title="GAF",
    tables=TABLES,
    recognise=recognise,
    read=partial(read_blocks, tokenize=tokenize, boundary=last_object_start),
    write=write,
    sql=("gaf",),
    rules=("text", "gaf"),
    serials={"_object": "_objects"},
)
