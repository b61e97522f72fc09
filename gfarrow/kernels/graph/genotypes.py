"""Each haplotype's allele of each variant. Only the alleles are held; the other columns are made as they are read."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import TEXT, arrow
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.alleles import Block, map_blocks
from gfarrow.kernels.sites import sites_of

PARAMETERS = ("reference",)
SCHEMA = pa.schema({"variant_id": pa.int64(), "sample": TEXT, "haplotype": pa.int64(), "allele": pa.int32()})


def compute(catalog: Catalog, reference: str) -> Relation:
    sites = sites_of(catalog, reference)
    names, offsets, numbers, _ = sites.haplotypes
    samples = np.repeat(np.arange(len(names)), np.diff(offsets))
    spool = Spool(catalog.settings.result_memory)
    alleles = spool.collect(pa.schema([SCHEMA.field("allele")]), map_blocks(_alleles, sites))

    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        start = 0
        for batch in alleles.batches():
            count = len(batch) // len(numbers)
            arrays = {"allele": batch["allele"]}
            if "variant_id" in columns:
                arrays["variant_id"] = arrow(np.repeat(start + np.arange(count), len(numbers)))
            if "sample" in columns:
                arrays["sample"] = names.take(arrow(np.tile(samples, count)))
            if "haplotype" in columns:
                arrays["haplotype"] = arrow(np.tile(numbers, count))
            yield pa.record_batch(arrays).select(columns)
            start += count

    return Relation(SCHEMA, alleles.rows, read)


def _alleles(block: Block) -> pa.RecordBatch:
    alleles = block.genotypes[block.variants].ravel()
    return pa.record_batch({"allele": arrow(alleles, alleles >= 0)})
