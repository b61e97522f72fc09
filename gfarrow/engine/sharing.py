"""One connection for many threads and many unfinished results.

DuckDB joins only relations of one connection, and a connection refuses every call while it is busy or has an open
stream. So relations are made on a connection that does no work itself, and hands each call to a free cursor. That
rests on the private methods through which relations reach their connection. A DuckDB without them gets an ordinary
connection, with its limits.
"""

import re
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any
from weakref import WeakKeyDictionary

import duckdb
import pyarrow as pa

from gfarrow.core.errors import unwrapping
from gfarrow.core.spool import Spool
from gfarrow.engine.database import Database

HAS_HOOK = all(hasattr(duckdb.DuckDBPyConnection, name) for name in ("_submit", "_bind", "_prepare_script"))

# What these statements do is the same from every cursor, unless they make something temporary.
_STATELESS = {
    "SELECT",
    "CREATE",
    "INSERT",
    "UPDATE",
    "DELETE",
    "MERGE_INTO",
    "ALTER",
    "DROP",
    "COPY",
    "EXPLAIN",
    "MULTI",
}
_TEMPORARY = re.compile(r"\b(?:temp|temporary)(?:\s+(?:table|view|macro|function|sequence|type|recursive)\b|\.)", re.I)
_SEEDS = re.compile(r"\bsetseed\s*\(", re.I)


class Cursors:
    """Interchangeable cursors, until a user's statement sets something in one. From then on calls take turns on it."""

    def __init__(self, database: Database, search_path: str, spool: Spool, *, for_user: bool = False) -> None:
        self.database, self._search_path, self._spool, self._for_user = database, search_path, spool, for_user
        self._free: list[duckdb.DuckDBPyConnection] = []
        self._stateful: duckdb.DuckDBPyConnection | None = None
        self._turn = threading.RLock()
        self.changes = 0
        """How many statements may have changed what a name means."""
        self.may_nest = False
        """Whether a query may scan a lazy frame that runs another query, which must then not wait for the first."""

    def connection(self) -> duckdb.DuckDBPyConnection:
        """For relations. They keep the database alive."""
        connection = self._new()
        _cursors_of[connection] = self
        if HAS_HOOK:
            with suppress(TypeError):  # a build whose connections cannot change their class
                connection.__class__ = _SharedConnection
        return connection

    @contextmanager
    def borrowed(self) -> Iterator[duckdb.DuckDBPyConnection]:
        if self._stateful is not None:
            has_turn = self._turn.acquire(blocking=not self.may_nest)
            try:
                with unwrapping():
                    yield self._stateful
            finally:
                if has_turn:
                    self._turn.release()
            return
        cursor = self._take()
        try:
            with unwrapping():
                yield cursor
        finally:
            self._free.append(cursor)

    def execute(self, statement: str) -> None:
        with self.borrowed() as cursor:
            cursor.execute(statement)

    def keep_state(self) -> None:
        self.database.forbid_reuse()
        with self._turn:
            if self._stateful is None:
                self._stateful = self._take()

    def table(self, query: str, params: Any) -> pa.Table:
        with self.borrowed() as cursor:
            if HAS_HOOK:
                return cursor._submit(query, params, "arrow").arrow_table()
            return cursor.sql(query, params=params).to_arrow_table()

    def reader(self, query: str, params: Any, batch_rows: int) -> pa.RecordBatchReader:
        """A stream that holds up no other call. Unlike a relation, it plans the query only once."""

        def opened(cursor: Any) -> pa.RecordBatchReader:
            if HAS_HOOK:
                return cursor._submit(query, params, "stream", batch_rows).arrow_reader()
            return cursor.sql(query, params=params).to_arrow_reader(batch_rows)

        if self._stateful is not None:
            with self.borrowed() as cursor, opened(cursor) as reader:
                rows = self._spool.collect(_numbered(reader.schema), _renamed(reader, _numbered(reader.schema)))
            return pa.RecordBatchReader.from_batches(reader.schema, _renamed(rows.batches(), reader.schema))
        cursor = self._take()
        with unwrapping():
            reader = opened(cursor)
        return pa.RecordBatchReader.from_batches(reader.schema, self._until_read(reader, cursor))

    def prepare_for(self, script: object) -> None:
        """Notes what a user's statements are about to change."""
        if not self._for_user or not isinstance(script, str):
            return
        with self.borrowed() as cursor:
            kinds = {statement.type.name for statement in cursor.extract_statements(script)}
        changes = kinds != {"SELECT"}
        if changes:
            self.changes += 1
            self.database.forbid_reuse()
        if kinds - _STATELESS or (changes and _TEMPORARY.search(script)) or _SEEDS.search(script):
            self.keep_state()

    def _until_read(self, reader: pa.RecordBatchReader, cursor: duckdb.DuckDBPyConnection) -> Iterator[pa.RecordBatch]:
        with unwrapping(), reader:
            yield from reader
        self._free.append(cursor)

    def _take(self) -> duckdb.DuckDBPyConnection:
        try:
            return self._free.pop()
        except IndexError:
            return self._new()

    def _new(self) -> duckdb.DuckDBPyConnection:
        return self.database.cursor(self._search_path)


def _numbered(schema: pa.Schema) -> pa.Schema:
    """Two columns of a result may share a name, which a Spool cannot hold."""
    return pa.schema([field.with_name(str(number)) for number, field in enumerate(schema)])


def _renamed(batches: Iterable[pa.RecordBatch], schema: pa.Schema) -> Iterator[pa.RecordBatch]:
    return (pa.RecordBatch.from_arrays(batch.columns, schema=schema) for batch in batches)


_cursors_of: WeakKeyDictionary[duckdb.DuckDBPyConnection, Cursors] = WeakKeyDictionary()


class _Stream:
    """What a relation expects of a result that it has asked to stream."""

    def __init__(self, reader: pa.RecordBatchReader) -> None:
        self._reader = reader

    def arrow_reader(self) -> pa.RecordBatchReader:
        return self._reader

    def arrow_capsule(self) -> object:
        return self._reader.__arrow_c_stream__()


def _on_a_cursor(method: str) -> Callable[..., Any]:
    def call(self: duckdb.DuckDBPyConnection, *arguments: Any, **options: Any) -> Any:
        with _cursors_of[self].borrowed() as cursor:
            return getattr(cursor, method)(*arguments, **options)

    return call


class _SharedConnection(duckdb.DuckDBPyConnection):
    __slots__ = ()  # only then can an existing connection take this class

    _bind = _on_a_cursor("_bind")
    _check_text = _on_a_cursor("_check_text")
    _name_scope = _on_a_cursor("_name_scope")
    _statement_count = _on_a_cursor("_statement_count")
    _table_kind = _on_a_cursor("_table_kind")
    extract_statements = _on_a_cursor("extract_statements")
    sqltype = _on_a_cursor("sqltype")

    def _catalog_version(self) -> int:
        return _cursors_of[self].changes

    def _create_view(self, *arguments: Any, **options: Any) -> None:
        cursors = _cursors_of[self]
        cursors.changes += 1
        cursors.database.forbid_reuse()
        _on_a_cursor("_create_view")(self, *arguments, **options)

    def _prepare_script(self, sql: Any, *arguments: Any, **options: Any) -> Any:
        _cursors_of[self].prepare_for(sql)
        return _on_a_cursor("_prepare_script")(self, sql, *arguments, **options)

    def _submit(self, sql: str, values: Any = None, format: Any = "rows", batch_size: int = 1 << 17) -> Any:
        cursors = _cursors_of[self]
        if format == "stream":
            return _Stream(cursors.reader(sql, values, batch_size))
        cursors.prepare_for(sql)
        with cursors.borrowed() as cursor:
            return cursor._submit(sql, values, format, batch_size)
