"""Which statistics stand far from those of the other files of their kind."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gfarrow.reporting.job import Result

# Quartiles of fewer files say nothing.
LEAST_FILES = 6
# Tukey's fences for values that are "far out", in interquartile ranges.
FENCE = 3
# Where nearly all files agree the fences close in, and would mark differences that nobody cares about.
LEAST_RATIO = 1.05


class Outlier(NamedTuple):
    high: bool
    median: float


def find_outliers(results: Sequence[Result]) -> list[dict[str, Outlier]]:
    """For each file, its outlying statistics. They are judged on a log scale, since sizes vary by factors."""
    columns: dict[tuple[str | None, str], dict[int, float]] = defaultdict(dict)
    for number, result in enumerate(results):
        for key, value in result.stats.items():
            if isinstance(value, int | float) and value >= 0 and key != "shortest":  # which is a matter of chance
                columns[result.kind, key][number] = float(value)
    found: list[dict[str, Outlier]] = [{} for _ in results]
    for (_, key), column in columns.items():
        if len(column) < LEAST_FILES:
            continue
        values = np.array(list(column.values()))
        logs, median = np.log1p(values), float(np.median(values))
        lower, upper = np.quantile(logs, [0.25, 0.75])
        high = (logs > upper + FENCE * (upper - lower)) & (values > median * LEAST_RATIO)
        low = (logs < lower - FENCE * (upper - lower)) & (values < median / LEAST_RATIO)
        numbers = list(column)
        for place in np.flatnonzero(high | low):
            found[numbers[place]][key] = Outlier(bool(high[place]), median)
    return found
