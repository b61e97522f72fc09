"""Each GFA2 group's place among the groups that list each other.

`level` and `cycle` are as in graph/cycles, with NULL for -1. `nested_items` is the size, once expanded, of a path that
holds a path or lies in one. `within_limits` is the same in every row: whether gfarrow will expand this file's groups.
"""

import warnings

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, numpy, text_scalar
from gfarrow.core.errors import GfarrowError, GfarrowWarning, plural
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.gfa2.expansion import rows_by_level
from gfarrow.graph.cycles import nesting
from gfarrow.graph.handles import Positions

SCHEMA = pa.schema(
    {**dict.fromkeys(("group_id", "level", "cycle", "nested_items"), pa.int64()), "within_limits": pa.bool_()}
)
MAX_LEVEL = 1_000
MAX_NESTED_ITEMS = 50_000_000


def compute(catalog: Catalog) -> pa.Table:
    groups = catalog.shared(NestedGroups)
    numbers = (arrow(column, column >= 0) for column in (groups.level, groups.cycle, groups.sizes))
    count = len(groups.level)
    return pa.table([np.arange(count), *numbers, np.full(count, not groups.excess)], schema=SCHEMA)


class NestedGroups:
    """Get it with `catalog.shared(NestedGroups)`. Its arrays are indexed by `group_id`."""

    def __init__(self, catalog: Catalog) -> None:
        groups = catalog.relation("groups").table("line", "record_type", "n_items")
        self._name, self._lines = catalog.contents.name, numpy(groups["line"])
        self.ordered: Mask = numpy(pc.equal(groups["record_type"], text_scalar("O")))
        outer, inner = _listings(catalog)
        self.level, self.cycle = nesting(len(groups), outer, inner)

        shallow = (self.level >= 0) & (self.level <= MAX_LEVEL)
        self.flat: Mask = self.ordered & shallow
        """The paths that have an expansion, since they reach no cycle and no set."""
        sizes = numpy(groups["n_items"]) - np.bincount(outer, minlength=len(groups))
        outer, inner = outer[shallow[outer]], inner[shallow[outer]]
        for rows in rows_by_level(self.level[outer]):
            np.add.at(sizes, outer[rows], np.minimum(sizes[inner[rows]], MAX_NESTED_ITEMS))
            self.flat[outer[rows][~self.flat[inner[rows]]]] = False
        nested = np.concatenate([outer[self.flat[outer]], inner[self.flat[outer]]])
        self.sizes: Ints = np.full(len(groups), -1)
        self.sizes[nested] = sizes[nested]

        too_deep = np.flatnonzero(self.level == MAX_LEVEL + 1)[:1]
        too_large = np.flatnonzero(np.cumsum(np.maximum(self.sizes, 0)) > MAX_NESTED_ITEMS)[:1]
        self.excess = [(group, f"has more than {MAX_LEVEL:,} levels of groups inside it") for group in too_deep]
        self.excess += [
            (group, f"takes the expansion of nested paths past {MAX_NESTED_ITEMS:,} items") for group in too_large
        ]

    def check(self, empty: Mask, noun: str, cause: str) -> None:
        """Refuses a file that is past a limit, and warns of the groups that expand to nothing."""
        if self.excess:
            group, how = min(self.excess)
            raise GfarrowError(f"{self._name}:{self._lines[group]}: the group {how}, which is the limit")
        if empty.any():
            message = f"{self._name}: {plural(int(empty.sum()), noun)} cannot be expanded, having {cause} inside"
            warnings.warn(f"{message}; the first is line {self._lines[empty][0]}", GfarrowWarning, stacklevel=2)


def _listings(catalog: Catalog) -> tuple[Ints, Ints]:
    """For each item that names a group: the group that it is in, and the one that it names."""
    outer, inner = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
    if catalog.has_rows("_other_ids"):
        others = catalog.relation("_other_ids").table("item_id", "group_id").drop_null()
        index, group_ids = Positions(numpy(others["item_id"]).astype(np.int32)), numpy(others["group_id"])
        for batch in catalog.relation("group_items").batches("group_id", "item_id") if len(index) else ():
            rows = index.positions(numpy(batch["item_id"]))
            outer.append(numpy(batch["group_id"])[rows >= 0])
            inner.append(group_ids[rows[rows >= 0]])
    return np.concatenate(outer), np.concatenate(inner)
