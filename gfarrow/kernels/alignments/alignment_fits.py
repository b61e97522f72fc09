"""Each alignment that has a path, beside what the graph makes of that path.

`graph_length` is what column 7 should be, if the graph says. `unknown_step` is the first written step that the graph
does not have, and `unlinked_step` the first that no link leads to, from the handle `tail` to the handle `head`: twice
a segment's id, and one more if it is reversed. Each is null if there is none. `first_bases` and `last_bases` are the
aligned bases of the outer segments.
"""

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ints, Mask, arrow, nulls, numpy
from gfarrow.core.batches import rows_where
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.alignments._placement import Placed, Placement

_STORED = ("line", "alignment_id", "path_length")
_FAULTS = ("unknown_step", "unknown_steps", "unlinked_step", "unlinked_steps", "tail", "head")
SCHEMA = pa.schema(dict.fromkeys((*_STORED, "graph_length", "first_bases", "last_bases", *_FAULTS), pa.int64()))


def compute(catalog: Catalog) -> Relation:
    placement = catalog.shared(Placement)
    batches = placement.map(lambda placed: _fits(placed, placement))
    return Spool(catalog.settings.scratch_memory).collect(SCHEMA, batches)


def _fits(placed: Placed, placement: Placement) -> pa.RecordBatch:
    offsets, handles = placed.walks[:2]
    filled = np.diff(offsets) > 0
    columns = {name: placed.rows[name] for name in _STORED}
    columns["graph_length"] = arrow(placed.path_lengths, placed.path_lengths >= 0)
    for name, steps in (("first_bases", offsets[:-1][filled]), ("last_bases", offsets[1:][filled] - 1)):
        bases = np.zeros(len(filled), np.int64)
        bases[filled] = placed.span_ends[steps] - placed.span_starts[steps]
        columns[name] = arrow(bases, placed.path_lengths >= 0)

    unknown, unlinked = handles < 0, placed.links < 0
    unlinked[offsets[:-1][filled]] = False
    if unknown.any():
        unlinked[1:] &= ~unknown[1:] & ~unknown[:-1]
        _, columns["unknown_step"], columns["unknown_steps"] = _firsts(placed, unknown)
    if unlinked.any():
        steps, columns["unlinked_step"], columns["unlinked_steps"] = _firsts(placed, unlinked)
        for name, some in (("tail", handles[steps - 1]), ("head", handles[steps])):
            columns[name] = arrow(2 * placement.index.ids[some >> 1].astype(np.int64) + (some & 1), steps > 0)
    arrays = [columns[name] if name in columns else nulls(len(filled), pa.int64()) for name in SCHEMA.names]
    fits, mapped = pa.record_batch(arrays, SCHEMA), numpy(placed.rows["n_steps"]) > 0
    return rows_where(fits, mapped)


def _firsts(placed: Placed, chosen: Mask) -> tuple[Ints, pa.Array, pa.Array]:
    """For each alignment: its first chosen step in the batch, or 0; that step's number as written; and their count."""
    steps = np.flatnonzero(chosen)
    counts = np.bincount(placed.row_of_steps[steps], minlength=len(placed.rows))
    firsts = np.where(counts > 0, steps.take(np.cumsum(counts) - counts, mode="clip"), 0)
    written = firsts if placed.walks.written is None else placed.walks.written[firsts]
    n_steps = numpy(placed.rows["n_steps"])
    return firsts, arrow(written - (np.cumsum(n_steps) - n_steps), counts > 0), arrow(counts, counts > 0)
