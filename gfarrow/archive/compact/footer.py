"""A Parquet file without the optional fields of its footer, which would be a tenth of a small graph's archive.

The footer is in Thrift's compact protocol: a struct is a series of fields and then a zero, and each field has its type
and the difference of its number from the one before in one byte. The numbers are those of parquet.thrift.
"""

import struct
from typing import TypeAlias

Fields: TypeAlias = "dict[int, Fields | None]"
"""The fields of a struct to leave out (None), or to look into."""

_COLUMN_METADATA: Fields = {13: None, 16: None}  # encoding_stats, size_statistics
_ROW_GROUP: Fields = {1: {3: _COLUMN_METADATA}, 7: None}  # columns.meta_data, ordinal
_FILE: Fields = {4: _ROW_GROUP}
_TRUE, _FALSE, _BYTE, _DOUBLE, _BINARY, _LIST, _STRUCT = 1, 2, 3, 7, 8, 9, 12


def without_extras(file: memoryview) -> bytes:
    """`file` must be one that pyarrow has just written."""
    start = len(file) - 8 - struct.unpack("<I", file[-8:-4])[0]
    footer = _Footer(bytes(file[start:])).struct(_FILE)
    return b"".join([file[:start], footer, struct.pack("<I", len(footer)), file[-4:]])


class _Footer:
    """Each method reads one value, and returns its bytes."""

    def __init__(self, data: bytes) -> None:
        self._data, self._place = data, 0

    def struct(self, fields: Fields) -> bytes:
        result, number, written = b"", 0, 0
        while head := self._take(1)[0]:
            number, kind = number + (head >> 4) if head >> 4 else self._varint()[0] >> 1, head & 15
            inner = fields.get(number, {})
            value = b"" if kind in (_TRUE, _FALSE) else self._value(kind, inner or {})
            if inner is not None:
                near = 0 < number - written < 16
                result += bytes([number - written << 4 | kind] if near else [kind, 2 * number]) + value
                written = number
        return result + b"\0"

    def _value(self, kind: int, fields: Fields) -> bytes:
        if kind == _STRUCT:
            return self.struct(fields)
        if kind == _LIST:
            head = self._take(1)
            count, more = self._varint() if head[0] >> 4 == 15 else (head[0] >> 4, b"")
            return head + more + b"".join(self._value(head[0] & 15, fields) for _ in range(count))
        if kind in (_TRUE, _FALSE, _BYTE, _DOUBLE):
            return self._take(8 if kind == _DOUBLE else 1)
        number, data = self._varint()
        return data + self._take(number) if kind == _BINARY else data

    def _varint(self) -> tuple[int, bytes]:
        data = self._take(1)
        while data[-1] & 128:
            data += self._take(1)
        return sum((byte & 127) << 7 * place for place, byte in enumerate(data)), data

    def _take(self, size: int) -> bytes:
        self._place += size
        return self._data[self._place - size : self._place]
