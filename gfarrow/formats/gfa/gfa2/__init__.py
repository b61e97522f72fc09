"""GFA 2.0."""

from functools import partial

from gfarrow.formats.base import Format
from gfarrow.formats.common.records import read_blocks
from gfarrow.formats.gfa.gfa2.read import tokenize
from gfarrow.formats.gfa.gfa2.schema import REFERENCES, TABLES
from gfarrow.formats.gfa.gfa2.write import write
from gfarrow.formats.gfa.version import recognise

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
