"""The steps of a GFA2 file's O lines."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ids, Mask, arrow, numpy, ranges, text_scalar
from gfarrow.core.relation import Relation
from gfarrow.core.spool import Held, Spool
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.common.positions import STEPS, with_positions
from gfarrow.formats.gfa.gfa2.expansion import ItemIndex, Steps, flat_items, steps_of
from gfarrow.formats.gfa.gfa2.write import as_steps
from gfarrow.graph.adjacency import Adjacency
from gfarrow.graph.steps import STORED_STEPS
from gfarrow.kernels.gfa2.group_nesting import NestedGroups
from gfarrow.kernels.segment_index import ENDS

SCHEMA = STEPS
NAMED_EDGES = pa.schema({"path_id": pa.int64(), "step": pa.int64(), "line": pa.int64(), "reverse": pa.bool_()})


def compute(catalog: Catalog) -> Relation:
    paths = catalog.shared(ExpandedPaths)
    return with_positions(paths.steps, Relation.of(pa.table({"n_steps": paths.n_steps})))


class ExpandedPaths:
    """Get it with `catalog.shared(ExpandedPaths)`."""

    def __init__(self, catalog: Catalog) -> None:
        groups, items = catalog.relation("groups").table("record_type", "n_items"), catalog.relation("group_items")
        ordered = numpy(pc.equal(groups["record_type"], text_scalar("O")))
        self.group_ids = np.flatnonzero(ordered)
        """Of each path."""
        self.n_steps = numpy(groups["n_items"])[ordered]
        self.named_edges = Relation.of(NAMED_EDGES.empty_table())
        """The edges and gaps that paths list, by the step that each leads to."""
        # Where paths can list only segments and no gap is implied, their items are their steps.
        self.steps = replace(as_steps(items, pa.RecordBatch.drop_null), rows=int(self.n_steps.sum()))
        if len(self.group_ids) and (catalog.has_rows("gaps") or catalog.has_rows("_other_ids")):
            nested = catalog.shared(NestedGroups)
            nested.check(ordered & ~nested.flat, "path", "a set or a cycle of groups")
            index = ItemIndex(catalog.relation("_item_targets").table(), items)
            flat = flat_items(items, nested.flat, index, nested.level, nested.sizes)
            batches = steps_of(flat, index, _jump_test(catalog, index))
            self._store(batches, index.ids, Spool(catalog.settings.result_memory))

    def _store(self, batches: Iterator[Steps], ids: Ids, spool: Spool) -> None:
        self.n_steps = np.zeros(len(self.group_ids), np.int64)
        steps: list[Held] = []
        named: list[Held] = []
        for group, handle, jump, via in batches:
            starts = np.flatnonzero(np.diff(group, prepend=-1))
            paths, sizes = np.searchsorted(self.group_ids, group[starts]), np.diff(starts, append=len(group))
            columns = [ids.take(handle >> 1), (handle & 1) == 1, jump]
            steps.append(spool.keep(pa.record_batch(list(map(arrow, columns)), STORED_STEPS)))
            if via.any():
                columns = [np.repeat(paths, sizes), ranges(self.n_steps[paths], sizes), np.abs(via), via < 0]
                named.append(spool.keep(pa.record_batch([arrow(c[via != 0]) for c in columns], NAMED_EDGES)))
            self.n_steps[paths] += sizes
        self.steps, self.named_edges = spool.relation(STORED_STEPS, steps), spool.relation(NAMED_EDGES, named)


def _jump_test(catalog: Catalog, index: ItemIndex) -> Callable[[Ids, Ids], Mask]:
    """Which pairs of handles a gap joins and no dovetail does."""
    if not catalog.has_rows("gaps"):
        return lambda tails, _: np.zeros(len(tails), np.bool_)
    gaps = Adjacency(len(index), *index.ends(catalog.relation("gaps").table(*ENDS)))
    links = Adjacency(len(index), *index.ends(catalog.sql("FROM links").select(*ENDS).to_arrow_table()))
    return lambda tails, heads: (gaps.between(tails, heads) >= 0) & (links.between(tails, heads) < 0)
