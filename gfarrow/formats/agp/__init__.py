"""AGP 1.1, 2.0 and 2.1."""

from functools import partial

from gfarrow.formats.agp.read import recognise, tokenize
from gfarrow.formats.agp.schema import TABLES
from gfarrow.formats.agp.write import write
from gfarrow.formats.base import Format
from gfarrow.formats.common.records import read_blocks

FORMAT = Format(
    name="agp",
    title="AGP",
    tables=TABLES,
    recognise=recognise,
    read=partial(read_blocks, tokenize=tokenize),
    write=write,
    sql=("agp",),
    rules=("text", "agp"),
    tokenize=tokenize,
)
