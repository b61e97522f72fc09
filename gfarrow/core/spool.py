"""Record batches held in memory up to a budget, and in a temporary file beyond it."""

import os
import tempfile
import threading
import weakref
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import IO, TypeAlias

import pyarrow as pa

from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation


@dataclass(frozen=True)
class _Spilled:
    schema: pa.Schema
    num_rows: int
    places: dict[str, tuple[int, int]]
    """Offset and size of each column, which is an Arrow message of its own so that it can be read alone."""


Held: TypeAlias = "pa.RecordBatch | _Spilled"


class Spool:
    """The file has no name, so the system removes it however the process ends."""

    def __init__(self, budget: int) -> None:
        self._room = budget
        self._file: IO[bytes] | None = None
        self._size = 0
        self._lock = threading.Lock()

    def keep(self, batch: pa.RecordBatch) -> Held:
        size = batch.get_total_buffer_size()
        with self._lock:
            if size <= self._room:
                self._room -= size
                return batch
        places = {name: self._write(batch.select([name]).serialize()) for name in batch.schema.names}
        return _Spilled(batch.schema, batch.num_rows, places)

    def load(self, held: Held, columns: Sequence[str] | None = None) -> pa.RecordBatch:
        if not isinstance(held, _Spilled):
            return held if columns is None else held.select(columns)
        names = list(held.schema.names if columns is None else columns)
        arrays = [self._read(held.schema.field(name), *held.places[name]) for name in names]
        return pa.RecordBatch.from_arrays(arrays, names)

    def relation(self, schema: pa.Schema, held: Sequence[Held]) -> Relation:
        def read(columns: Sequence[str]) -> Iterator[pa.RecordBatch]:
            return (self.load(batch, columns) for batch in held)

        return Relation(schema, sum(batch.num_rows for batch in held), read)

    def collect(self, schema: pa.Schema, batches: Iterable[pa.RecordBatch]) -> Relation:
        return self.relation(schema, [self.keep(batch) for batch in batches])

    def _write(self, message: pa.Buffer) -> tuple[int, int]:
        try:
            with self._lock:
                if self._file is None:
                    self._file = tempfile.TemporaryFile(prefix="gfarrow-", buffering=0)  # noqa: SIM115
                    weakref.finalize(self, self._file.close)
                offset, self._size = self._size, self._size + message.size
            done = 0
            while done < message.size:
                done += os.pwrite(self._file.fileno(), message[done:], offset + done)
        except OSError as error:
            raise GfarrowError(
                f"cannot spill to {tempfile.gettempdir()}: {error.strerror}; set TMPDIR to a folder with more room"
            ) from None
        return offset, message.size

    def _read(self, field: pa.Field, offset: int, size: int) -> pa.Array:
        assert self._file is not None
        message = pa.allocate_buffer(size)
        done = 0
        while done < size:
            done += os.preadv(self._file.fileno(), [memoryview(message)[done:]], offset + done)
        return pa.ipc.read_record_batch(message, pa.schema([field])).column(0)
