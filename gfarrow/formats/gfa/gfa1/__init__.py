"""GFA 1.0, 1.1 and 1.2."""

from functools import partial

from gfarrow.formats.base import Format
from gfarrow.formats.common.records import read_blocks
from gfarrow.formats.gfa.gfa1.read import tokenize
from gfarrow.formats.gfa.gfa1.schema import REFERENCES, TABLES
from gfarrow.formats.gfa.gfa1.write import write
from gfarrow.formats.gfa.version import recognise

FORMAT = Format(
    name="gfa1",
    title="GFA1",
    tables=TABLES,
    recognise=recognise,
    read=partial(read_blocks, tokenize=tokenize),
    write=write,
    sql=("graph", "gfa1"),
    rules=("text", "gfa", "gfa1"),
    tokenize=tokenize,
    serials={"path_id": "paths"},
    references=REFERENCES,
)
