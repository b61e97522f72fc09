"""One Parquet part, as small as ordinary Parquet allows: each column has the encoding that did best in a trial."""

import io
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from gfarrow.archive.compact.footer import without_extras
from gfarrow.archive.compact.schema import THOROUGH
from gfarrow.archive.manifest import Part
from gfarrow.core.arrays import BYTES, TEXT

_DICTIONARY = "dictionary"
_INTEGERS = ("DELTA_BINARY_PACKED", "BYTE_STREAM_SPLIT", _DICTIONARY, "PLAIN")
_TEXTS = ("DELTA_LENGTH_BYTE_ARRAY", "DELTA_BYTE_ARRAY", _DICTIONARY, "PLAIN")
_BOOLEANS = ("RLE", "PLAIN")
_TRIAL_BYTES, _THOROUGH_BYTES = 1 << 17, 1 << 21
_TRIAL_LEVEL, _TEXT_LEVEL = 3, 19
# These have too much in a row for a trial to be cheap, and its outcome is known.
_SETTLED = {"bases": _TEXTS[0], "packed_bases": _TEXTS[0]}


def write_part(path: Path, groups: Sequence[pa.Table], keys: Collection[str], level: int) -> Part:
    """`keys` are the columns that queries skip row groups by."""
    encodings = _best_encodings(groups[len(groups) // 2], level if level >= THOROUGH else 0)
    keys = [name for name in groups[0].column_names if name in keys]
    file = io.BytesIO()
    _write(file, groups, encodings, keys, level)
    path.write_bytes(without_extras(file.getbuffer()) if level >= THOROUGH else file.getbuffer())
    ranges = {name: pc.min_max(pa.concat_tables(groups)[name]).as_py() for name in keys}
    known = {name: (ends["min"], ends["max"]) for name, ends in ranges.items() if ends["min"] is not None}
    return replace(Part.of(path, sum(map(len, groups))), ranges=known)


def _candidates(field: pa.Field) -> Sequence[str]:
    if field.name in _SETTLED and field.type in (TEXT, BYTES):
        return [_SETTLED[field.name]]
    kind = field.type.value_type if _is_list(field.type) else field.type
    if pa.types.is_integer(kind):
        return _INTEGERS
    if kind == pa.bool_():
        return _BOOLEANS
    return _TEXTS if kind in (TEXT, BYTES) else ("PLAIN", _DICTIONARY)


def _best_encodings(rows: pa.Table, level: int) -> dict[str, str]:
    """A `level` of 0 tries a sample quickly."""
    best = {}
    for field, column in zip(rows.schema, rows.columns, strict=True):
        candidates = _candidates(field)
        if column.null_count == len(column):
            candidates = ["PLAIN"]
        count = (_THOROUGH_BYTES if level else _TRIAL_BYTES) * len(column) // max(column.nbytes, 1)
        if field.name == "moves":  # their repeats lie far apart, and they are much of an archive
            count = len(column)
        sample = [pa.table([column[:count]], pa.schema([field]))]
        sizes = {}
        for encoding in candidates if len(candidates) > 1 and count else ():
            counter = pa.MockOutputStream()
            _write(counter, sample, {field.name: encoding}, [], min(level, THOROUGH) or _TRIAL_LEVEL)
            sizes[encoding] = counter.size()
        best[field.name] = min(sizes, key=sizes.__getitem__, default=candidates[0])
    return best


def _level_of(column: str, level: int) -> int:
    """Bases as text gain nothing below the highest levels, and packed ones nothing above the lowest."""
    if column == "bases" and level >= THOROUGH:
        return _TEXT_LEVEL
    return min(level, _TRIAL_LEVEL) if column == "packed_bases" and level < _TEXT_LEVEL else level


def _is_list(kind: pa.DataType) -> bool:
    return bool(pa.types.is_list(kind) or pa.types.is_large_list(kind))


def _write(file: IO[bytes], groups: Sequence[pa.Table], encodings: dict[str, str], keys: list[str], level: int) -> None:
    schema = groups[0].schema
    leaves = {f"{f.name}.list.element" if _is_list(f.type) else f.name: encodings[f.name] for f in schema}
    options: dict[str, Any] = {
        "compression": "zstd",
        "compression_level": {name: _level_of(name, level) for name in leaves},
        "use_dictionary": [name for name, encoding in leaves.items() if encoding == _DICTIONARY],
        "column_encoding": {name: encoding for name, encoding in leaves.items() if encoding != _DICTIONARY},
        "write_statistics": keys,
        "store_schema": False,
        # zstd finds repeats only within a page.
        "data_page_size": 16 << 20,
        "max_rows_per_page": 1 << 20,
        "write_batch_size": 1 << 14,
    }
    with parquet.ParquetWriter(file, schema, **options) as writer:
        for group in groups:
            writer.write_table(group, max(len(group), 1))
