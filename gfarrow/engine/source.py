"""A Relation as something DuckDB can scan.

A plain Arrow stream is told neither the columns that a query needs nor its filters, and cannot state its row count.
Without the first, every query would build `path_id` and `step`; without the last, joins would hash the steps instead of
the segments. DuckDB's own adapters have all three, so `hooked_source` uses their private base class. Where that is
absent, `public_source` poses as a pyarrow Dataset, which has no row count and learns only of filters by equality.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

import pyarrow as pa

from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Bounds, Relation
from gfarrow.engine.database import PRIVATE
from gfarrow.engine.quoting import identifier
from gfarrow.engine.sharing import Cursors

try:
    from gfarrow.engine.hooked_source import HookedSource
except ImportError:
    HAS_HOOK = False
else:
    HAS_HOOK = True

_numbers = count()


class Scan:
    """`relation` may be set later: until then a query can be bound to the columns, but not run."""

    def __init__(self, cursors: Cursors, schema: pa.Schema, relation: Relation | None) -> None:
        self._rows = Rows(schema, relation)
        with cursors.borrowed() as cursor:
            if HAS_HOOK:
                handle = cursor._register_source(HookedSource(self._rows))
                cursors.database.sources.append(handle)
                self.sql = identifier(handle.name)
            else:
                from gfarrow.engine.public_source import PublicSource

                name = f"_scan_{next(_numbers)}"
                cursors.database.forbid_reuse()  # the view holds the rows
                with cursors.database.cursor(f"{PRIVATE}.main") as creator:
                    creator.from_arrow(PublicSource(self._rows)).create_view(name)
                self.sql = f"{PRIVATE}.main.{name}"

    def fill(self, relation: Relation) -> None:
        self._rows.relation = relation


class Rows:
    def __init__(self, schema: pa.Schema, relation: Relation | None) -> None:
        self.schema, self.relation = schema, relation

    def batches(self, columns: Sequence[str], bounds: Mapping[str, Bounds]) -> Iterator[pa.RecordBatch]:
        """At least the rows within `bounds`."""
        if self.relation is None:
            raise GfarrowError("a computed view must be named in the query itself, not in a string")
        return self.relation.within(bounds, *columns)

    def takes_bounds(self, column: str, bounds: Bounds) -> bool:
        if self.relation is None or self.relation.read_within is None or column not in self.schema.names:
            return False
        if bounds.texts is not None:
            return column in self.relation.text_filters
        return bool(pa.types.is_signed_integer(self.schema.field(column).type))


def from_clause(cursors: Cursors, relation: Relation) -> str:
    """SQL that reads `relation` in this database."""
    if not relation.parts:
        return Scan(cursors, relation.schema, relation).sql
    from gfarrow.engine.parquet import parquet_scan

    cursors.database.forbid_reuse()  # it now holds the files open
    with cursors.borrowed() as cursor:
        return parquet_scan(cursor, relation.parts, relation.schema)
