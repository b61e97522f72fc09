"""The numbers behind one file's charts: each query in sql/report/, boiled down to a bounded size."""

from bisect import bisect_right
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gfarrow.core.arrays import numpy
from gfarrow.core.text import printable
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.kernels.reference import default_reference

Data: TypeAlias = dict[str, Any]

MAX_POINTS = 100
SIZE_CLASSES = (1, 2, 50, 1000)
"""The least size of each class of insertions and deletions."""


def names(catalog: Catalog) -> list[str]:
    return list(sqlfiles.paths_in("report", catalog.contents.format.sql))


def data(catalog: Catalog, name: str) -> Data | None:
    """None if the file has nothing to show in this chart."""
    file = sqlfiles.shipped(sqlfiles.paths_in("report", catalog.contents.format.sql)[name])
    if "needs" in file.header and not catalog.has_rows(file.header["needs"]):
        return None
    if name == "coverage" and not catalog.contents.facts.tags.get("segments"):
        return None
    arguments = {}
    if name == "variants":
        if (reference := default_reference(catalog)) is None:
            return None
        arguments["reference"] = reference
    rows = catalog.table(file.body, arguments or None)
    shown = {key: printable(text[:100]) for key, text in arguments.items()}
    return _SHAPES[name](rows) | shown if rows.num_rows else None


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


def _variants(rows: pa.Table) -> Data:
    """The alleles of each type: those of insertions and deletions for each of SIZE_CLASSES."""
    counts = {"SNP": [0], "MNP": [0], "insertion": [0] * len(SIZE_CLASSES), "deletion": [0] * len(SIZE_CLASSES)}
    for row in rows.to_pylist():
        classes = counts[row["type"]]
        classes[min(bisect_right(SIZE_CLASSES, row["size"]), len(classes)) - 1] += row["alleles"]
    return {"sizes": list(SIZE_CLASSES), "alleles": counts}


def _identity(rows: pa.Table) -> Data:
    """Bins of `width` thousandths from `first` on. The first takes all below it, where under 2% of them lie."""
    value, weight = _columns(rows.sort_by("identity"))
    low = int(value[np.searchsorted(np.cumsum(weight), 0.02 * weight.sum())])
    width = next(width for width in (1, 2, 5, 10, 20) if 1000 - low <= 50 * width)
    first = min(low // width * width, 990)
    bins = (np.maximum(value, first) - first) // width
    return {"first": first, "width": width, "y": _whole(np.bincount(bins, weight, (1000 - first) // width + 1))}


def _covered(rows: pa.Table) -> Data:
    """The percentage of bases with at least each coverage, up to that of the top 1%; at 0, with any coverage."""
    hundredths, bases = _columns(rows)
    at_least = np.append(np.cumsum(bases[::-1])[::-1], 0)
    top = (
        hundredths[np.count_nonzero(at_least >= 0.01 * bases[hundredths >= 0].sum()) - 1] if hundredths[-1] >= 0 else 0
    )
    power = 10 ** max(len(str(int(top))) - 3, 0)
    width = next(power * factor for factor in (1, 2, 5, 10) if top < MAX_POINTS * power * factor)
    x = np.arange(int(top // width) + 2) * float(width)
    return {
        "x": (x / 100).tolist(),
        "y": (100 * at_least[np.searchsorted(hundredths, x)] / at_least[0]).round(2).tolist(),
    }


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
    "variants": _variants,
    "picture": _picture,
    "identity": _identity,
    "mapq": _tally,
    "reads": lambda rows: _histogram(*_columns(rows), per_decade=10, least=1),
    "covered": _covered,
}
