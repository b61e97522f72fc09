"""A graph's segments, or its paths spelled out. Asking for FASTA says that the topology is not wanted, so only a
record that cannot be written is a loss. A UR tag is never followed.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from gfarrow.conversions.plan import Options, Plan
from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Piece
from gfarrow.formats.fasta.write import fasta_records
from gfarrow.sequences.paths import SpelledPaths
from gfarrow.sequences.segments import SegmentSequences

OPTIONS = ("paths", "components")


def plan(catalog: Catalog, options: Options) -> Plan:
    sequences = SegmentSequences(catalog, options.components)
    lost = "segments with no sequence" + (" in either file" if options.components else " (see --components)")
    if not options.paths:
        return Plan({lost: int(np.sum(~sequences.present))}, _segments(sequences, catalog.settings.threads))
    paths = SpelledPaths(catalog, sequences)
    return Plan({f"paths through {lost}": int(np.sum(~paths.complete))}, paths.fasta())


def _segments(sequences: SegmentSequences, threads: int) -> Iterator[Piece]:
    def records(batch: tuple[pa.Array, pa.Array]) -> Piece:
        names, bases = batch
        return fasta_records(names.filter(bases.is_valid()), bases.drop_null())

    return ordered_map(records, sequences.batches(), threads)
