"""A conversion whose tables are SQL files, for the target's own writer."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from gfarrow.core.arrays import arrow, numpy
from gfarrow.core.relation import Relation
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents, Facts, Format
from gfarrow.formats.common.text_lines import NumberedLines


class Stage:
    """Each file in sql/conversions/`folder` selects rows in line order; later files see them as `_staged_<name>`.

    A column with spaces in its name marks the rows that lose what it names. One called `dropped` leaves rows out.
    """

    def __init__(self, catalog: Catalog, folder: str, names: Iterable[str]) -> None:
        self._catalog = catalog
        self.rows: dict[str, Relation] = {}
        self.losses: Counter[str] = Counter()
        for name in names:
            rows = self.rows[name] = catalog.spool(sqlfiles.query(f"conversions/{folder}/{name}"))
            catalog.attach(f"_staged_{name}", rows)
            for loss in (column for column in rows.schema.names if " " in column):
                self.losses[loss] += sum(batch[loss].true_count for batch in rows.batches(loss))

    def contents(self, target: Format) -> Contents:
        """The rows that are not dropped. Tables that no file fills are empty."""
        tables = {
            name: _remaining(self.rows[name]) if name in self.rows else Relation.of(table.schema.empty_table())
            for name, table in target.tables.items()
        }
        return Contents(self._catalog.contents.name, target, Facts(), tables)

    def remaining_lines(self, name: str, lines: Iterable[NumberedLines]) -> Iterator[NumberedLines]:
        """`lines` has one for each row of `name`, as paths must to stay in step with their steps."""
        dropped, done = numpy(self.rows[name].table("dropped")["dropped"]), 0
        for numbers, text in lines:
            keep = np.flatnonzero(~dropped[done : done + len(numbers)])
            done += len(numbers)
            yield NumberedLines(numbers[keep], text if len(keep) == len(numbers) else text.take(arrow(keep)))


def _remaining(rows: Relation) -> Relation:
    def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
        return (batch.filter(arrow(~numpy(batch["dropped"]))).select(columns) for batch in rows.batches())

    return replace(rows, read=read) if "dropped" in rows.schema.names else rows
