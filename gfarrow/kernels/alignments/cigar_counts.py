"""The operations in the `cg` tags of primary alignments, for each batch. Empty if there is no such tag."""

import numpy as np
import pyarrow as pa

from gfarrow.core.parallel import ordered_map
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.tags import TagValues
from gfarrow.graph.cigar import LETTERS, Operations
from gfarrow.kernels.alignments._tags import may_have
from gfarrow.kernels.alignments.ranked_alignments import is_primary

LONG = 50
_KINDS = {"match_runs": "=", "mismatch_runs": "X", "insertions": "I", "deletions": "D"}
SCHEMA = pa.schema(dict.fromkeys([*_KINDS, *(f"long_{kind}" for kind in _KINDS), "single_runs"], pa.int64()))


def compute(catalog: Catalog) -> pa.Table:
    batches = catalog.relation("alignments").batches("n_steps", "mapq", "tags") if may_have(catalog, "cg") else ()
    return pa.Table.from_pylist(list(ordered_map(_counts, batches, catalog.settings.threads)), SCHEMA)


def _counts(rows: pa.RecordBatch) -> dict[str, int]:
    offsets, lengths, codes = Operations.of(TagValues.of(rows["tags"], "cg").where(is_primary(rows)).text())
    counts = {"single_runs": int(np.count_nonzero(np.diff(offsets) == 1))}
    for prefix, some in (("", codes), ("long_", codes[lengths >= LONG])):
        counts |= {prefix + kind: int(np.count_nonzero(some == LETTERS.index(x))) for kind, x in _KINDS.items()}
    return counts
