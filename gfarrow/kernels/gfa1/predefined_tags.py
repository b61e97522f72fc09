"""The tags that GFA1 and rGFA define, with their types."""

import pyarrow as pa

from gfarrow.core.arrays import TEXT
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import PREDEFINED

SCHEMA = pa.schema({"record_type": TEXT, "name": TEXT, "required": TEXT})


def compute(catalog: Catalog) -> pa.Table:
    rows = [(record_type, *tag.split(":")) for record_type, tags in PREDEFINED.items() for tag in tags.split()]
    return pa.table(list(map(list, zip(*rows, strict=True))), schema=SCHEMA)
