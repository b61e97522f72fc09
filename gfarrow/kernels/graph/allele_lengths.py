"""The length of each ALT allele and of its REF. Neither counts the anchor base."""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.alleles import Block, map_blocks
from gfarrow.kernels.sites import sites_of

PARAMETERS = ("reference",)
SCHEMA = pa.schema({"ref_length": pa.int64(), "alt_length": pa.int64()})


def compute(catalog: Catalog, reference: str) -> Relation:
    return Spool(catalog.settings.result_memory).collect(SCHEMA, map_blocks(_lengths, sites_of(catalog, reference)))


def _lengths(block: Block) -> pa.RecordBatch:
    references = block.alleles[:-1]
    ref_lengths = np.repeat(block.base_counts[references], np.diff(block.alleles) - 1)
    return pa.record_batch([arrow(ref_lengths), arrow(np.delete(block.base_counts, references))], SCHEMA)
