"""The steps of a GFA2 file's O lines."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow, numpy, ranges
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Held, Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.positions import STEPS, STORED_STEPS, with_positions
from gfarrow.formats.gfa.gfa2.expansion import Pairs, Steps, flattened, steps_of, tokens
from gfarrow.formats.gfa.gfa2.write import as_steps
from gfarrow.kernels.gfa2.group_faults import check_nesting, item_targets, nesting, ordered_groups

SCHEMA = STEPS
NAMED_EDGES = pa.schema({"path_id": pa.int64(), "step": pa.int64(), "line": pa.int64(), "reverse": pa.bool_()})


def compute(catalog: Catalog) -> Relation:
    paths = catalog.shared(ExpandedPaths)
    return with_positions(paths.steps, Relation.of(pa.table({"n_steps": paths.n_steps})))


class ExpandedPaths:
    """Get it with `catalog.shared(ExpandedPaths)`."""

    def __init__(self, catalog: Catalog) -> None:
        ordered, items = catalog.shared(ordered_groups), catalog.relation("group_items")
        self.group_ids = np.flatnonzero(ordered)
        """Of each path."""
        self.n_steps = numpy(catalog.relation("groups").table("n_items")["n_items"])[ordered]
        self.named_edges = Relation.of(NAMED_EDGES.empty_table())
        """The edges and gaps that paths list, by the step that each leads to."""
        # Where paths can list only segments and no gap is implied, their items are their steps.
        self.steps = replace(as_steps(items, pa.RecordBatch.drop_null), rows=int(self.n_steps.sum()))
        if not len(self.group_ids):
            return
        targets = catalog.shared(item_targets)
        if len(targets.ids) or catalog.has_rows("gaps"):
            found = catalog.shared(nesting)
            check_nesting(catalog, found.broken, "path", "a set or a cycle of groups")
            pieces = flattened(items, ordered & ~found.broken, found, targets)
            self._keep(steps_of(pieces, targets, _gap_pairs(catalog)), Spool(catalog.settings.result_memory))

    def _keep(self, pieces: Iterator[Steps], spool: Spool) -> None:
        self.n_steps = np.zeros(len(self.group_ids), np.int64)
        steps: list[Held] = []
        named: list[Held] = []
        for group, token, jump, via in pieces:
            starts = np.flatnonzero(np.diff(group, prepend=-1))
            paths, sizes = np.searchsorted(self.group_ids, group[starts]), np.diff(starts, append=len(group))
            columns = [(token >> 1).astype(np.int32), (token & 1) == 1, jump]
            steps.append(spool.keep(pa.record_batch(list(map(arrow, columns)), STORED_STEPS)))
            if via.any():
                columns = [np.repeat(paths, sizes), ranges(self.n_steps[paths], sizes), np.abs(via), via < 0]
                named.append(spool.keep(pa.record_batch([arrow(c[via != 0]) for c in columns], NAMED_EDGES)))
            self.n_steps[paths] += sizes
        self.steps, self.named_edges = spool.relation(STORED_STEPS, steps), spool.relation(NAMED_EDGES, named)


def _gap_pairs(catalog: Catalog) -> Pairs:
    if not catalog.has_rows("gaps"):
        return Pairs(np.empty(0, np.int64), np.empty(0, np.int64))
    pairs = catalog.relation("_implied_gaps").table()
    return Pairs(tokens(pairs["from_id"], pairs["from_reverse"]), tokens(pairs["to_id"], pairs["to_reverse"]))
