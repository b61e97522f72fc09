"""The tables of a compact archive, as they were before they were stored. A query's filters choose the row groups."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial

import numpy as np
import pyarrow as pa

from gfarrow.archive.compact.columns import Decoder
from gfarrow.archive.compact.read_steps import StoredSteps
from gfarrow.archive.compact.stored import StoredTable, may_hold
from gfarrow.archive.manifest import Manifest
from gfarrow.core.arrays import TEXT, arrow, numpy
from gfarrow.core.batches import rows_where
from gfarrow.core.relation import Bounds, Relation
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Format
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.io.checked import CheckedFile


def compact_tables(
    name: str, format: Format, manifest: Manifest, files: Mapping[str, Sequence[CheckedFile]], settings: Settings
) -> dict[str, Relation]:
    def stored(table: str) -> StoredTable:
        return StoredTable(files.get(table, ()), manifest.tables.get(table, ()), settings.threads)

    names = cache(lambda: SegmentNames(tables))

    def names_of(ids: pa.Array) -> pa.Array:
        return names().of(ids) if numpy(ids).min(initial=0) < 0 else ids.cast(TEXT)

    tables = {table: _relation(format, table, stored(table), names_of) for table in format.tables}
    if "steps" in tables:
        steps = StoredSteps(name, stored("phrases"), stored("path_phrases"), tables["paths"], manifest.blunt, settings)
        tables["steps"] = Relation(
            tables["steps"].schema, manifest.steps, steps.read, read_within=steps.read, index=steps
        )
    return tables


def _relation(format: Format, table: str, stored: StoredTable, names_of: Callable[[pa.Array], pa.Array]) -> Relation:
    schema = format.tables[table].schema

    def read(columns: Sequence[str], bounds: Mapping[str, Bounds] | None = None) -> Iterator[pa.RecordBatch]:
        bounds = bounds or {}
        if not (groups := stored.row_groups(partial(may_hold, bounds=bounds))):
            return iter(())
        present = stored.columns(groups[0])
        decoder, wanted = Decoder(format, table, present, names_of), pa.schema(map(schema.field, columns))
        sources = {source for column in (*columns, *bounds) for source in decoder.sources(column)}

        def decoded(rows: pa.Table) -> pa.RecordBatch:
            inside = np.ones(len(rows), np.bool_)
            for column, allowed in bounds.items():
                inside &= allowed.hold(numpy(decoder.decoded(rows, column)))
            some = rows_where(rows, inside)
            arrays = [
                decoder.decoded(rows, column).filter(arrow(inside))
                if column == "sequence" and some is not rows
                else decoder.decoded(some, column)
                for column in columns
            ]
            return pa.record_batch(arrays, wanted)

        return stored.read(groups, [name for name in present if name in sources] or present[:1], decoded)

    return Relation(schema, stored.rows, read, read_within=read)
