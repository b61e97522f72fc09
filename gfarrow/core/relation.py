"""A table that can be read any number of times, batch by batch, wherever its rows are kept."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import pyarrow as pa


@dataclass(frozen=True)
class Relation:
    schema: pa.Schema
    rows: int
    read: Callable[[Sequence[str]], Iterator[pa.RecordBatch]]
    """Yields the named columns, in row order. DuckDB calls it in mid-query, so it must run no SQL itself."""
    files: tuple[str, ...] = ()
    """The Parquet files that hold the rows, if any do; DuckDB then reads those and pushes filters down."""

    @classmethod
    def of(cls, table: pa.Table) -> "Relation":
        return cls(table.schema, table.num_rows, lambda columns: iter(table.select(columns).to_batches(1 << 18)))

    def batches(self, *columns: str) -> Iterator[pa.RecordBatch]:
        """The non-empty batches of the named columns, or of all."""
        return (batch for batch in self.read(columns or self.schema.names) if batch.num_rows)

    def table(self, *columns: str) -> pa.Table:
        fields = [self.schema.field(name) for name in columns or self.schema.names]
        return pa.Table.from_batches(self.batches(*columns), pa.schema(fields))
