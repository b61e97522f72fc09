"""The records of the VCF, without their genotypes."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ids, arrow, concat, offsets_of, ranges, text_array
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.graph.bases import joined_stretches
from gfarrow.kernels.alleles import Block, map_blocks
from gfarrow.kernels.segment_index import segment_names
from gfarrow.kernels.sites import sites_of

PARAMETERS = ("reference",)
SCHEMA = pa.schema(
    {
        "variant_id": pa.int64(),
        "chrom": TEXT,
        "pos": pa.int64(),
        "id": TEXT,
        "ref": TEXT,
        "alt": pa.large_list(TEXT),
        "ac": pa.large_list(pa.int64()),
        "an": pa.int64(),
    }
)


def compute(catalog: Catalog, reference: str) -> Relation:
    sites, names = sites_of(catalog, reference), segment_names(catalog)

    def oriented(handles: Ids) -> pa.Array:
        return concat(pc.if_else(arrow(handles & 1 == 1), "<", ">"), names.take(arrow(handles >> 1)))

    def columns(block: Block) -> list[pa.Array]:
        rows, sequences = block.variants, _sequences(block)
        references, counts = block.alleles[rows], np.diff(block.alleles)[rows] - 1
        others, offsets = ranges(references + 1, counts), arrow(offsets_of(counts))
        return [
            sites.contig_names.take(arrow(block.contigs[rows])),
            arrow(block.positions[rows]),
            concat(oriented(block.entries[rows]), oriented(block.exits[rows])),
            sequences.take(arrow(references)),
            pa.LargeListArray.from_arrays(offsets, sequences.take(arrow(others))),
            pa.LargeListArray.from_arrays(offsets, arrow(block.counts[others])),
            arrow(block.called[rows]),
        ]

    def batches() -> Iterator[pa.RecordBatch]:
        start = 0
        for arrays in map_blocks(columns, sites):
            yield pa.record_batch([arrow(start + np.arange(len(arrays[0]))), *arrays], SCHEMA)
            start += len(arrays[0])

    return Spool(catalog.settings.result_memory).collect(SCHEMA, batches())


def _sequences(block: Block) -> pa.Array:
    """Each allele, after its record's anchor."""
    records = np.repeat(np.arange(len(block.anchors)), np.diff(block.alleles))
    starts = np.column_stack([len(block.bases) + records, block.base_starts]).ravel()
    sizes = np.column_stack([block.anchors[records] > 0, block.base_counts]).ravel()
    data = joined_stretches(np.append(block.bases, block.anchors), starts, sizes, np.zeros(len(sizes), np.bool_))
    return text_array(offsets_of(sizes)[::2].copy(), data)
