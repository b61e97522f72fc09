"""Steps, or other items, as they are after their paths were deleted or their segments renamed: without a copy."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import Ids, Ints, Mask, arrow, numpy, offsets_of
from gfarrow.core.batches import rows_where
from gfarrow.core.relation import Relation
from gfarrow.editing.batches import with_columns
from gfarrow.formats.base import Items, Table
from gfarrow.formats.common.positions import with_positions
from gfarrow.graph.handles import Positions
from gfarrow.graph.steps import path_runs


class NewIds(NamedTuple):
    column: str
    old: Positions
    """Every id that the column has."""
    new: Ids

    def of(self, ids: Ids) -> Ids:
        return self.new.take(self.old.positions(ids))


@dataclass(frozen=True)
class ItemStream:
    """The rows of `base` that remain, with their new ids. However many statements there were, reading is one pass."""

    name: str
    table: Table
    base: Relation
    spans: Ints | None = None
    """If some owners are gone: for each other that has items, where those start and end in `base`."""
    ids: NewIds | None = None

    @property
    def spec(self) -> Items:
        assert self.table.items is not None
        return self.table.items

    def only(self, counts: Ints, keep: Mask) -> "ItemStream":
        """Without the items of some owners. Both arrays have a value for each owner so far."""
        spans = self.spans
        if spans is None:
            offsets = offsets_of(counts[counts > 0])
            spans = np.column_stack([offsets[:-1], offsets[1:]])
        return replace(self, spans=spans[keep[counts > 0]])

    def with_ids(self, column: str, old: Ids, new: Ids) -> "ItemStream":
        """`old` has every id that occurs, once."""
        ids = NewIds(column, Positions(old), new)
        return replace(self, ids=self.ids._replace(new=ids.of(self.ids.new)) if self.ids else ids)

    def relation(self, owners: Relation) -> Relation:
        rows = self.base.rows if self.spans is None else int(np.diff(self.spans).sum())
        return with_positions(Relation(self.table.stored_schema, rows, self._read), owners, self.table)

    def _read(self, columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        start = 0
        # The runs between these are dropped and kept by turns.
        edges = None if self.spans is None else np.concatenate([[0], self.spans.ravel(), [self.base.rows]])
        for batch in self.base.batches(*columns):
            if edges is not None:
                runs, sizes = path_runs(edges, start, len(batch))
                start += len(batch)
                batch = rows_where(batch, np.repeat(runs % 2 == 1, sizes))
            if self.ids and self.ids.column in columns:
                batch = with_columns(batch, {self.ids.column: arrow(self.ids.of(numpy(batch[self.ids.column])))})
            yield batch
