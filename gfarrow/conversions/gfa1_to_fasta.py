"""A graph's segments, or the bases of its paths. Asking for FASTA says that the topology is not wanted, so only a
record that cannot be written is a loss. A UR tag is never followed.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Buffer
from gfarrow.formats.fasta.write import fasta_records
from gfarrow.sequences.paths import PathSequences
from gfarrow.sequences.segments import SegmentSequences

OPTIONS = ("paths", "components")


def plan(catalog: Catalog, options: Options) -> Plan:
    sequences = SegmentSequences(catalog, options.components)
    lost = "segments with no sequence" + (" in either file" if options.components else " (see --components)")
    if not options.paths:
        return Plan({lost: int(np.sum(~sequences.present))}, _segments(sequences, catalog.settings.threads))
    paths = PathSequences(catalog, sequences)
    return Plan({f"paths through {lost}": int(np.sum(~paths.complete))}, paths.fasta())


def _segments(sequences: SegmentSequences, threads: int) -> Iterator[Buffer]:
    def records(segments: pa.RecordBatch) -> Buffer:
        if segments["sequence"].null_count:
            segments = segments.filter(segments["sequence"].is_valid())
        return fasta_records(segments["name"], segments["sequence"])

    return ordered_map(records, sequences.batches("name", "sequence"), threads)
