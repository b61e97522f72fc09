"""The objects that serve as components of other objects, in the order in which they can be built."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

import pyarrow as pa

from gfarrow.core.arrays import TEXT
from gfarrow.engine.catalog import Catalog

SCHEMA = pa.schema({"object": TEXT, "level": pa.int64(), "cyclic": pa.bool_()})


def compute(catalog: Catalog) -> pa.Table:
    """Level 0 needs no other object. It is null for an object on a cycle, or that needs one which is."""
    uses = catalog.relation("_nested").table("object", "component_id").to_pydict()
    upward = _levels(zip(uses["object"], uses["component_id"], strict=True))
    downward = _levels(zip(uses["component_id"], uses["object"], strict=True))
    names = list(dict.fromkeys(uses["component_id"]))
    cyclic = [name not in upward and name not in downward for name in names]
    return pa.table([names, [upward.get(name) for name in names], cyclic], SCHEMA)


def _levels(needs: Iterable[tuple[str, str]]) -> dict[str, int]:
    """[("c", "b"), ("b", "a"), ("x", "x")] -> {"a": 0, "b": 1, "c": 2}."""
    graph = defaultdict(list)
    for name, needed in needs:
        graph[name].append(needed)
    sorter = TopologicalSorter(graph)
    with suppress(CycleError):  # it still yields every node that no cycle blocks
        sorter.prepare()
    levels: dict[str, int] = {}
    level = 0
    while ready := sorter.get_ready():
        levels.update(dict.fromkeys(ready, level))
        sorter.done(*ready)
        level += 1
    return levels
