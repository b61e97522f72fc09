"""The files of `--components` and `--objects`: FASTA, a graph, an AGP file, an archive, or names and lengths."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, arrow, nulls, numpy, offsets_of, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.formats import stream
from gfarrow.formats.base import Contents
from gfarrow.formats.detect import detect
from gfarrow.io.sources import Source
from gfarrow.io.urls import path_list
from gfarrow.kernels import open_catalog
from gfarrow.loading import PathLike, is_folder, load, warn_of_unreadable
from gfarrow.scan.names import NameIndex

Paths: TypeAlias = PathLike | Sequence[PathLike]

# A name and a length, then the three further numbers of a .fai file, or the four of one for FASTQ.
_SIZE = r"(?P<name>[^\s>#]\S*)[ \t]+(?P<length>\d{1,15})(?:(?:\t\d+){3,4})?[ \t\r]*"
_SIZES_FILE = re.compile(rb"(?:#.*\n|[ \t\r]*\n)*+%b(?:\n|\Z)" % _SIZE.encode())

_ACCESSION = r"(?:^|\|)(?:gb|emb|dbj|ref|tpg|tpe|tpd|gpp|ENA\|[^|]+)\|"
_SEQ_IDS = (
    _ACCESSION + r"(?P<id>[^|]+)",  # gi|1234|gb|ZZ000001.1|LOCUS, ENA|ZZ000001|ZZ000001.1
    r"(?:^|\|)gnl\|[^|]+\|(?P<id>[^|]+)",  # gnl|database|name
    r"^lcl\|(?P<id>.+)",
    r"^lcl\|(?P<id>[^|]+)",
    _ACCESSION + r"(?P<id>[^|.]+)",  # the accession without its version
)
"""Where the name that other files use stands in an identifier with bars, as the sequence databases write them."""


@dataclass(frozen=True)
class _File:
    name: str
    records: pa.Table
    """`line, name, length`."""
    sequences: Relation | None = None
    """It has a `sequence` column, row for row."""


@dataclass(frozen=True)
class NamedSequences:
    """The records of one or more files, in order. A row is a record's position among them all."""

    names: pa.Array
    lengths: pa.Array
    """Null where a graph does not state one."""
    index: NameIndex
    _files: tuple[_File, ...]

    @classmethod
    def read(cls, paths: Paths, wanted: pa.Array | pa.ChunkedArray, settings: Settings) -> "NamedSequences":
        """`wanted` are the names that will be looked up. It is an error if two records answer to one of them."""
        files = tuple(_read(path, settings) for path in dict.fromkeys(path_list(paths)))
        if not files:
            raise GfarrowError("the list of sequence files is empty")
        wanted = whole(wanted).cast(TEXT)
        written = pa.concat_arrays([whole(file.records["name"]).cast(TEXT) for file in files])
        names = _plain_names(written.fill_null(""), wanted)
        lengths = pa.concat_arrays([whole(file.records["length"]).cast(pa.int64()) for file in files])
        named = cls(names, lengths, NameIndex(names), files)
        named._refuse_repeats(wanted)
        return named

    @property
    def file(self) -> str:
        """The files' names, for a message."""
        return ", ".join(file.name for file in self._files)

    @property
    def has_sequences(self) -> bool:
        """False if the files give only lengths."""
        return any(file.sequences is not None for file in self._files)

    def rows_of(self, names: pa.Array | pa.ChunkedArray) -> Ints:
        """The first record of each name; -1 for a null, or a name that none has."""
        rows = self.index.find(whole(names).cast(TEXT).fill_null("")).astype(np.int64)
        return np.where(numpy(names.is_valid()), rows, -1) if names.null_count else rows

    def sequences(self) -> Iterator[pa.Array]:
        """Every record's sequence or null, in batches, as `SequenceStore.of` takes them."""
        for file in self._files:
            if file.sequences is None:
                yield nulls(len(file.records), TEXT)
            else:
                yield from (batch["sequence"] for batch in file.sequences.batches("sequence"))

    def origin(self, row: int) -> tuple[str, int]:
        """The file and line of a record."""
        starts = offsets_of(np.array([len(file.records) for file in self._files]))
        number = int(np.searchsorted(starts, row, "right")) - 1
        file = self._files[number]
        return file.name, file.records["line"][row - int(starts[number])].as_py()

    def distinct(self, name_column: str) -> Relation:
        """Each name once, with its `length`."""
        table = pa.table({name_column: self.names, "length": self.lengths})
        return Relation.of(table.filter(arrow(self.index.first == np.arange(len(table)))))

    def _refuse_repeats(self, wanted: pa.Array) -> None:
        repeats = np.flatnonzero(self.index.first != np.arange(len(self.names)))
        if len(repeats) and (used := numpy(pc.is_in(self.names.take(arrow(repeats)), wanted))).any():
            row = int(repeats[used][0])
            (file, line), (first_file, first_line) = self.origin(row), self.origin(int(self.index.first[row]))
            elsewhere = "" if first_file == file else f" of {first_file}"
            raise GfarrowError(f"{file}:{line}: the name {self.names[row]} is already on line {first_line}{elsewhere}")


def _read(path: str, settings: Settings) -> _File:
    if is_folder(path):
        return _records(load(path, settings), settings)
    with Source(path) as source:
        if _SIZES_FILE.match(source.head):
            return _File(source.name, _sizes(source))
        contents = stream.load(source, detect(source), settings)
    warn_of_unreadable(contents.name, contents.facts)
    return _records(contents, settings)


def _records(contents: Contents, settings: Settings) -> _File:
    contents.verify()
    if "agp" in contents.tables:
        objects = open_catalog(contents, settings).relation("objects").table("line", "object", "length")
        return _File(contents.name, objects.rename_columns({"object": "name"}))
    records = contents.tables.get("sequences") or contents.tables.get("segments")
    if records is None:
        raise GfarrowError(f"{contents.name}: this is {contents.format.title}; convert it to FASTA first")
    return _File(contents.name, records.table("line", "name", "length"), records)


def _sizes(source: Source) -> pa.Table:
    text = b"".join(iter(lambda: source.read(1 << 20), b"")).decode(errors="backslashreplace")
    lines = pc.split_pattern(pa.array([text], TEXT), "\n").flatten()
    rows = np.flatnonzero(~numpy(pc.match_substring_regex(lines, r"^#|^\s*$")))
    names, lengths = pc.extract_regex(lines.take(arrow(rows)), f"^{_SIZE}$").flatten()
    if names.null_count:
        row = int(rows[numpy(names.is_null())][0])
        raise GfarrowError(f"{source.name}:{row + 1}: {lines[row].as_py()[:40]!r} is not a name and a length")
    return pa.table({"line": rows + 1, "name": names, "length": lengths.cast(pa.int64())})


def _plain_names(names: pa.Array, wanted: pa.Array) -> pa.Array:
    """["gnl|lab|a", "lcl|b", "b", "lcl|c"], wanted ["a", "b"] -> ["a", "lcl|b", "b", "lcl|c"].

    An identifier gives way to a name inside it only if that name is wanted, and no record has it as written.
    """
    barred = pc.match_substring(names, "|")
    if not barred.true_count:
        return names
    lacking = wanted.filter(pc.invert(pc.is_in(wanted, names))).drop_null()
    barred = pc.and_not(barred, pc.is_in(names, wanted))
    for pattern in _SEQ_IDS:
        if not len(lacking):
            break
        inner = pc.struct_field(pc.extract_regex(names, pattern), "id")
        answers = pc.and_(barred, pc.is_in(inner, lacking))
        names, barred = pc.if_else(answers, inner, names), pc.and_not(barred, answers)
        lacking = lacking.filter(pc.invert(pc.is_in(lacking, inner.filter(answers))))
    return names
