"""Kernels that take arguments.

Such a kernel lists them in `PARAMETERS`, and gets them as text in `compute(catalog, *arguments)`. A table macro reaches
it with `FROM query_table(_name(argument))`: DuckDB calls that function while it binds the query, the function computes
the rows, once for each choice of arguments, and returns the name of a scan of them.

A kernel with a schema `ROWS` takes those as its one argument. A macro hands them over in mid-query and gets the result
back, as lists of structs: `SELECT unnest(_name(list(struct)), recursive := true)`. Such a kernel must run no SQL.
"""

import weakref
from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb.func import ARROW

from gfarrow.core.arrays import offsets_of, whole
from gfarrow.core.relation import Relation
from gfarrow.engine.database import USERS
from gfarrow.engine.sharing import Cursors
from gfarrow.engine.source import Scan

_numbers = count()
_SQL_TYPES = {pa.bool_(): "BOOLEAN", pa.int32(): "INTEGER", pa.int64(): "BIGINT"}


def define_call(cursors: Cursors, compute: Callable[..., Relation], name: str, kernel: Any) -> str:
    """The name of a SQL function for `compute(name, *arguments)`, which must be a catalog's method."""
    # DuckDB holds the function where the garbage collector cannot see it, so it must not hold the catalog.
    weak_cursors, weak_compute = weakref.ref(cursors), weakref.WeakMethod(compute)
    scans: dict[tuple[str, ...], str] = {}

    def computed(*arguments: object) -> Relation:
        method = weak_compute()
        assert method, "new arguments come only from a new query, which has a catalog"
        return method(name, *arguments)

    def scan_of(*arguments: str) -> str:
        if arguments not in scans:
            relation, alive = computed(*arguments), weak_cursors()
            assert alive
            scans[arguments] = Scan(alive, relation.schema, relation).sql
        return scans[arguments]

    def list_of(lists: pa.ChunkedArray) -> pa.Array:
        results = [computed(pa.RecordBatch.from_struct_array(rows.values)).table() for rows in lists]
        rows = pa.concat_tables([kernel.SCHEMA.empty_table(), *results])
        offsets = offsets_of(np.array(list(map(len, results)), np.int64))
        return pa.LargeListArray.from_arrays(offsets, whole(rows.to_struct_array()))

    function = f"_call_{next(_numbers)}"
    cursors.database.forbid_reuse()
    # The function lasts as long as the cursor that made it.
    cursor = cursors.database.cursor(f"{USERS}.main")
    if hasattr(kernel, "ROWS"):
        cursor.create_function(function, list_of, [_list_type(kernel.ROWS)], _list_type(kernel.SCHEMA), type=ARROW)
    else:
        cursor.create_function(function, scan_of, ["VARCHAR"] * len(getattr(kernel, "PARAMETERS", ())), "VARCHAR")
    cursors.database.sources.append(cursor)
    return function


def _list_type(schema: pa.Schema) -> str:
    return f"STRUCT({', '.join(f'{field.name} {_SQL_TYPES[field.type]}' for field in schema)})[]"
