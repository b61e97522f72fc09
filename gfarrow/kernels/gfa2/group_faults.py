"""The GFA2 groups that contain themselves, and those at which a limit on nesting is passed."""

import warnings

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, numpy, text_scalar
from gfarrow.core.errors import GfarrowError, GfarrowWarning, plural
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.gfa.gfa2.expansion import Targets, items_of
from gfarrow.formats.gfa.gfa2.nesting import Nesting

SCHEMA = pa.schema({"group_id": pa.int64(), "cycle_through": pa.int64(), "excess": TEXT})


def compute(catalog: Catalog) -> pa.Table:
    found = catalog.shared(nesting)
    cycles = [{"group_id": group, "cycle_through": inner} for group, inner in found.cycles.items()]
    excesses = [{"group_id": group, "excess": how} for group, how in found.excess.items()]
    return pa.Table.from_pylist([*cycles, *excesses], SCHEMA)


def ordered_groups(catalog: Catalog) -> Mask:
    return numpy(pc.equal(catalog.relation("groups").table("record_type")["record_type"], text_scalar("O")))


def item_targets(catalog: Catalog) -> Targets:
    return Targets(catalog.relation("_item_targets").table())


def nesting(catalog: Catalog) -> Nesting:
    ordered, targets = catalog.shared(ordered_groups), catalog.shared(item_targets)
    outer, inner = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
    if (targets.group >= 0).any():
        for group, token in items_of(catalog.relation("group_items"), np.ones_like(ordered)):
            named = targets.groups(token)
            outer.append(group[named >= 0])
            inner.append(named[named >= 0])
    n_items = numpy(catalog.relation("groups").table("n_items")["n_items"])
    return Nesting(ordered, n_items, np.concatenate(outer), np.concatenate(inner))


def check_nesting(catalog: Catalog, broken: Mask, noun: str, cause: str) -> None:
    """Refuses a file that is past a limit, and warns of the `broken` groups, which expand to nothing."""
    excess, name = catalog.shared(nesting).excess, catalog.contents.name
    lines = numpy(catalog.relation("groups").table("line")["line"])
    if excess:
        raise GfarrowError(f"{name}:{lines[min(excess)]}: the group {excess[min(excess)]}")
    if broken.any():
        message = f"{name}: {plural(int(broken.sum()), noun)} cannot be expanded, having {cause} inside"
        warnings.warn(f"{message}; the first is line {lines[broken][0]}", GfarrowWarning, stacklevel=2)
