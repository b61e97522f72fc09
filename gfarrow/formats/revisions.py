"""How a table reads from an archive that was written before the table changed.

A table that an archive lacks is empty, and a column that it lacks is NULL; neither needs declaring. Where the values
follow from what the archive has, the format's schema says how:

    "paths": revised(Table.of(...), Derived(("sample", "contig"), ("name",), parse_names))

An archive records how many revisions each table had when it was written, and gets the later ones as it is read. So
add a revision at the end of its table's list, and never remove one.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import pyarrow as pa

from gfarrow.core.relation import Relation
from gfarrow.formats.base import Table

Revision = Callable[[Relation, Mapping[str, Relation]], Relation]
"""From the table as it was, and all the stored tables, to the table as it is now. It runs no SQL."""


@dataclass(frozen=True)
class Derived:
    """The revision in which `columns`, be they new or corrected, follow from `inputs` of the same row."""

    columns: tuple[str, ...]
    inputs: tuple[str, ...]
    compute: Callable[[pa.RecordBatch], Mapping[str, pa.Array]]

    def __call__(self, stored: Relation, tables: Mapping[str, Relation]) -> Relation:
        def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
            if set(self.columns).isdisjoint(columns):
                yield from stored.read(columns)
                return
            schema = pa.schema([stored.schema.field(name) for name in columns])
            unchanged = [name for name in columns if name not in self.columns]
            for batch in stored.batches(*dict.fromkeys([*unchanged, *self.inputs])):
                derived = self.compute(batch.select(self.inputs))
                yield pa.record_batch([derived[n] if n in self.columns else batch[n] for n in columns], schema)

        return Relation(stored.schema, stored.rows, read)


@dataclass(frozen=True)
class _RevisedTable(Table):
    revisions: tuple[Revision, ...] = ()


def revised(table: Table, *revisions: Revision) -> Table:
    return _RevisedTable(table.meaning, table.schema, table.items, revisions)


def revisions_of(table: Table) -> tuple[Revision, ...]:
    return table.revisions if isinstance(table, _RevisedTable) else ()
