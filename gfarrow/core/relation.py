"""A table that can be read any number of times, batch by batch, wherever its rows are kept."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray


class Bounds(NamedTuple):
    """The values of an integer column that a query can use: `low` to `high`, inclusive. `low > high` means none."""

    low: int = -(1 << 63)
    high: int = (1 << 63) - 1
    values: frozenset[int] | None = None
    """Set where only these values of that range will do."""
    texts: frozenset[str] | None = None
    """For a column of text, the values that will do. The other fields then say nothing."""

    @classmethod
    def of(cls, values: frozenset[int]) -> "Bounds":
        return cls(min(values, default=1), max(values, default=0), values)

    def intersection(self, other: "Bounds") -> "Bounds":
        if texts := [some for some in (self.texts, other.texts) if some is not None]:
            return Bounds(texts=frozenset.intersection(*texts))
        low, high = max(self.low, other.low), min(self.high, other.high)
        lists = [values for values in (self.values, other.values) if values is not None]
        if not lists:
            return Bounds(low, high)
        return Bounds.of(frozenset(value for value in frozenset.intersection(*lists) if low <= value <= high))

    def meet(self, lows: ArrayLike, highs: ArrayLike) -> NDArray[np.bool_]:
        """Whether each range, from a low to a high inclusive, has a value within these bounds."""
        lows, highs = np.asarray(lows, np.int64), np.asarray(highs, np.int64)
        inside = (lows <= self.high) & (highs >= self.low)
        if self.values is not None and len(self.values) <= self.high - self.low:
            values = _sorted(self.values)
            inside &= np.searchsorted(values, lows) < np.searchsorted(values, highs, "right")
        return inside

    def hold(self, values: ArrayLike) -> NDArray[np.bool_]:
        return self.meet(values, values)


@lru_cache(maxsize=4)
def _sorted(values: frozenset[int]) -> NDArray[np.int64]:
    return np.sort(np.fromiter(values, np.int64, len(values)))


@dataclass(frozen=True)
class Relation:
    schema: pa.Schema
    rows: int
    read: Callable[[Sequence[str]], Iterator[pa.RecordBatch]]
    """Yields the named columns, in row order. DuckDB calls it in mid-query, so it must run no SQL itself."""
    parts: tuple[Any, ...] = ()
    """The archive's files that hold the rows (io.checked.CheckedFile), if any do. DuckDB then reads those itself."""
    read_within: Callable[[Sequence[str], Mapping[str, Bounds]], Iterator[pa.RecordBatch]] | None = None
    """Like `read`, but told what a query's filters allow of some integer columns, so that it may skip other rows.

    It need not skip any: the engine filters what it yields.
    """
    text_filters: tuple[str, ...] = ()
    """The columns of text that `read_within` is told about too."""
    index: Any = None
    """For steps that are stored as phrases, a graph.phrases.StepIndex."""

    @classmethod
    def of(cls, table: pa.Table) -> "Relation":
        return cls(table.schema, table.num_rows, lambda columns: iter(table.select(columns).to_batches(1 << 18)))

    def batches(self, *columns: str) -> Iterator[pa.RecordBatch]:
        """The non-empty batches of the named columns, or of all."""
        return (batch for batch in self.read(columns or self.schema.names) if batch.num_rows)

    def within(self, bounds: Mapping[str, Bounds], *columns: str) -> Iterator[pa.RecordBatch]:
        """Like `batches`, but it may skip the rows that are outside `bounds`."""
        if not bounds or self.read_within is None:
            return self.batches(*columns)
        return (batch for batch in self.read_within(columns or self.schema.names, bounds) if batch.num_rows)

    def table(self, *columns: str) -> pa.Table:
        fields = [self.schema.field(name) for name in columns or self.schema.names]
        return pa.Table.from_batches(self.batches(*columns), pa.schema(fields))
