"""GFA 2.0."""

from functools import partial

from gfarrow.formats.base import Format
from gfarrow.formats.gfa.version import recognise
from gfarrow.formats.gfa2.read import tokenize
from gfarrow.formats.gfa2.schema import REFERENCES, TABLES
from gfarrow.formats.gfa2.write import write
from gfarrow.formats.records import read_blocks

FORMAT = Format(
    name="gfa2",
    title="GFA2",
    tables=TABLES,
    recognise=recognise,
    read=partial(read_blocks, tokenize=tokenize),
    write=write,
    sql=("graph", "gfa2"),
    rules=("text", "gfa", "gfa2"),
    tokenize=tokenize,
    serials={"group_id": "groups"},
    references=REFERENCES,
)
