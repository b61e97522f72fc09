"""A scan through DuckDB's public interface, which tells a pyarrow Dataset the columns and the filter of a query."""

from collections.abc import Iterator
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import pyarrow as pa
from pyarrow import dataset

from gfarrow.core.relation import Bounds

if TYPE_CHECKING:
    from gfarrow.engine.source import Rows


class PublicSource(dataset.Dataset):  # type: ignore[misc]
    def __init__(self, rows: "Rows") -> None:
        self._rows = rows

    @property
    def schema(self) -> pa.Schema:
        return self._rows.schema

    def scanner(self, columns: list[str] | None = None, filter: Any = None, **_: Any) -> Any:
        """A real Scanner would call Python from Arrow's threads, and read ahead without limit."""
        schema = pa.schema([self.schema.field(name) for name in columns or self.schema.names])
        batches = self._rows.batches(schema.names, {}) if filter is None else self._filtered(schema.names, filter)
        reader = pa.RecordBatchReader.from_batches(schema, batches)
        return SimpleNamespace(projected_schema=schema, to_reader=lambda: reader)

    def _filtered(self, columns: list[str], condition: Any) -> Iterator[pa.RecordBatch]:
        # An expression shows its columns only in its text, and of its terms only the equalities.
        text = str(condition)
        needed = [name for name in self.schema.names if name in columns or name in text]
        equal = dataset.get_partition_keys(condition)
        bounds = {
            name: Bounds(texts=frozenset([value])) if isinstance(value, str) else Bounds.of(frozenset([value]))
            for name, value in equal.items()
            if isinstance(value, str | int)
        }
        bounds = {name: allowed for name, allowed in bounds.items() if self._rows.takes_bounds(name, allowed)}
        for batch in self._rows.batches(needed, bounds):
            yield from pa.Table.from_batches([batch]).filter(condition).select(columns).to_batches()
