"""A table that can be read any number of times, batch by batch, wherever its rows are kept."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import pyarrow as pa


class Bounds(NamedTuple):
    """The values of an integer column that a query can use: `low` to `high`, inclusive. `low > high` means none."""

    low: int = -(1 << 63)
    high: int = (1 << 63) - 1
    values: frozenset[int] | None = None
    """Set where only these values of that range will do."""

    @classmethod
    def of(cls, values: frozenset[int]) -> "Bounds":
        return cls(min(values, default=1), max(values, default=0), values)

    def intersection(self, other: "Bounds") -> "Bounds":
        low, high = max(self.low, other.low), min(self.high, other.high)
        lists = [values for values in (self.values, other.values) if values is not None]
        if not lists:
            return Bounds(low, high)
        return Bounds.of(frozenset(value for value in frozenset.intersection(*lists) if low <= value <= high))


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

    @classmethod
    def of(cls, table: pa.Table) -> "Relation":
        return cls(table.schema, table.num_rows, lambda columns: iter(table.select(columns).to_batches(1 << 18)))

    def batches(self, *columns: str) -> Iterator[pa.RecordBatch]:
        """The non-empty batches of the named columns, or of all."""
        return (batch for batch in self.read(columns or self.schema.names) if batch.num_rows)

    def table(self, *columns: str) -> pa.Table:
        fields = [self.schema.field(name) for name in columns or self.schema.names]
        return pa.Table.from_batches(self.batches(*columns), pa.schema(fields))
