"""FASTA, wrapped or not."""

from functools import partial

from gfarrow.formats.base import Format
from gfarrow.formats.common.records import read_blocks
from gfarrow.formats.fasta.read import last_record_end, recognise, tokenize
from gfarrow.formats.fasta.schema import TABLES
from gfarrow.formats.fasta.write import write

FORMAT = Format(
    name="fasta",
    title="FASTA",
    tables=TABLES,
    recognise=recognise,
    read=partial(read_blocks, tokenize=tokenize, boundary=last_record_end),
    write=write,
    sql=("fasta",),
    rules=("text", "fasta"),
)
