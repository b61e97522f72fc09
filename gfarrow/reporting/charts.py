"""The numbers behind one file's charts: each query in sql/report/, boiled down to a bounded size."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.arrays import numpy
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog

Data: TypeAlias = dict[str, Any]

MAX_POINTS = 100


def names(kind: str) -> list[str]:
    return list(sqlfiles.paths_in("report", (kind,)))


def data(catalog: Catalog, kind: str, name: str) -> Data | None:
    """None if the file has nothing to show in this chart."""
    file = sqlfiles.shipped(sqlfiles.paths_in("report", (kind,))[name])
    if "needs" in file.header and not catalog.has_rows(file.header["needs"]):
        return None
    if name == "coverage" and not catalog.contents.facts.tags.get("segments"):
        return None
    rows = catalog.table(file.body)
    return _SHAPES[name](rows) if rows.num_rows else None


def _columns(rows: pa.Table) -> list[NDArray[Any]]:
    return [numpy(column) for column in rows.columns]


def _sizes(rows: pa.Table) -> Data:
    """From each length and how often it occurs: N0 to N100, and a histogram."""
    length, count = _columns(rows)
    return {"nx": _nx(length, count), **_histogram(length, count, per_decade=4, least=1)}


def _nx(length: NDArray[Any], count: NDArray[Any]) -> list[int]:
    """Lengths 5, 3, 2, once each -> 5 for N0 to N50, 3 up to N80, then 2."""
    order = np.argsort(length)[::-1]
    bases = np.cumsum(length[order].astype(object) * count[order].astype(object))  # a sum may pass 64 bits
    places = np.searchsorted(100 * bases, np.arange(101).astype(object) * bases[-1])
    return list(length[order][places].tolist())


def _histogram(value: NDArray[Any], weight: NDArray[Any], *, per_decade: int, least: float) -> Data:
    """Bin n starts at 10 ** (n / per_decade). `y` starts at the bin `first`; the bin of `least` takes all below it."""
    bins = np.floor(per_decade * np.log10(np.maximum(value, least)) + 1e-9).astype(np.int64)
    return {"first": int(bins.min()), "y": _whole(np.bincount(bins - bins.min(), weight))}


def _tally(rows: pa.Table) -> Data:
    """The weight at 0, 1, 2 and so on; or, if those are too many, in every `width` of them."""
    value, weight = _columns(rows)
    width = int(value.max()) // (2 * MAX_POINTS) + 1
    return {"width": width, "y": _whole(np.bincount(value // width, weight))}


def _growth(rows: pa.Table) -> Data:
    haplotypes, union, core = _columns(rows)
    # The curves bend at their start, so that is where most of the points go.
    many = len(haplotypes) > MAX_POINTS
    shown = np.unique(np.geomspace(1, len(haplotypes), MAX_POINTS).round().astype(int)) - 1 if many else slice(None)
    return {"x": haplotypes[shown].tolist(), "union": _whole(union[shown]), "core": _whole(core[shown])}


def _picture(rows: pa.Table) -> Data:
    """Each object as a string with a character for each cell: `.` sequence, `g` a gap, `B` one that ends a scaffold."""
    objects = []
    for row in rows.to_pylist():
        cells = bytearray(b"." * row["cells"])
        for breaks, first, last in sorted((m["breaks"], m["first"], m["last"]) for m in row["marks"] or ()):
            cells[first : last + 1] = (b"B" if breaks else b"g") * (last + 1 - first)
        objects.append({"name": row["name"], "length": row["length"], "gaps": row["gaps"], "cells": cells.decode()})
    return {"objects": objects}


def _whole(values: NDArray[Any]) -> list[int]:
    return [round(value) for value in values.tolist()]


_SHAPES: dict[str, Callable[[pa.Table], Data]] = {
    "lengths": _sizes,
    "contigs": _sizes,
    "components": lambda rows: _histogram(*_columns(rows), per_decade=4, least=1),
    "coverage": lambda rows: _histogram(*_columns(rows), per_decade=10, least=0.1),
    "degrees": _tally,
    "depth": _tally,
    "growth": _growth,
    "picture": _picture,
}
