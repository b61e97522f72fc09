"""BFA, the binary draft of GFA1. It is read into GFA1's tables, so GFA1's views and rules answer for it."""

import re

from gfarrow.formats.base import Format
from gfarrow.formats.gfa.bfa.layout import ANY_MAGIC
from gfarrow.formats.gfa.bfa.read import read
from gfarrow.formats.gfa.bfa.schema import TABLES
from gfarrow.formats.gfa.gfa1.schema import REFERENCES

FORMAT = Format(
    name="bfa",
    title="BFA",
    tables=TABLES,
    recognise=lambda head: float(bool(re.match(ANY_MAGIC, head))),
    read=read,
    write=None,
    sql=("graph", "gfa1"),
    rules=("gfa", "gfa1"),
    serials={"path_id": "paths"},
    references=REFERENCES,
)
