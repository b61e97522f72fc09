"""Kernels that take arguments.

Such a kernel lists them in `PARAMETERS`, and gets them as text in `compute(catalog, *arguments)`. A table macro reaches
it with `FROM query_table(_name(argument))`: DuckDB calls that function while it binds the query, the function computes
the rows, once for each choice of arguments, and returns the name of a scan of them.
"""

import weakref
from collections.abc import Callable
from itertools import count

from gfarrow.core.relation import Relation
from gfarrow.engine.database import USERS
from gfarrow.engine.sharing import Cursors
from gfarrow.engine.source import Scan

_numbers = count()


def define_call(cursors: Cursors, compute: Callable[..., Relation], kernel: str, parameters: int) -> str:
    """The name of a SQL function that scans `compute(kernel, *arguments)`, which must be a catalog's method."""
    # DuckDB holds the function where the garbage collector cannot see it, so it must not hold the catalog.
    weak_cursors, weak_compute = weakref.ref(cursors), weakref.WeakMethod(compute)
    scans: dict[tuple[str, ...], str] = {}

    def call(*arguments: str) -> str:
        if arguments not in scans:
            alive, method = weak_cursors(), weak_compute()
            assert alive and method, "new arguments come only from a new query, which has a catalog"
            relation = method(kernel, *arguments)
            scans[arguments] = Scan(alive, relation.schema, relation).sql
        return scans[arguments]

    name = f"_call_{next(_numbers)}"
    cursors.database.forbid_reuse()
    # The function lasts as long as the cursor that made it.
    cursor = cursors.database.cursor(f"{USERS}.main")
    cursor.create_function(name, call, ["VARCHAR"] * parameters, "VARCHAR")
    cursors.database.sources.append(cursor)
    return name
