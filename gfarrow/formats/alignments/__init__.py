"""Read alignments: the Graph Alignment Format of vg, minigraph and GraphAligner, and PAF."""

from functools import partial

from gfarrow.formats.alignments.read import recognise, tokenize
from gfarrow.formats.alignments.schema import TABLES
from gfarrow.formats.alignments.write import write
from gfarrow.formats.base import Format
from gfarrow.formats.common.records import read_blocks

FORMAT = Format(
    name="alignments",
    title="GAF alignments",
    tables=TABLES,
    recognise=recognise,
    read=partial(read_blocks, tokenize=tokenize),
    write=write,
    sql=("alignments",),
    rules=("text", "alignments"),
    tokenize=tokenize,
    serials={"alignment_id": "alignments"},
)
