"""The custom records of a GFA1 file whose letter is one of GFA2's."""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT
from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import TEXT_TABLES
from gfarrow.kernels.gfa1._rows import kept

SCHEMA = TEXT_TABLES["other_lines"].schema
_LETTERS = pa.array(list("EGFOU"), TEXT)


def compute(catalog: Catalog) -> Relation:
    batches = catalog.relation("other_lines").batches()
    return kept(catalog, SCHEMA, (batch.filter(pc.is_in(batch["record_type"], _LETTERS)) for batch in batches))
