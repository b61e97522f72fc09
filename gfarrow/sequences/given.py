"""The files that `--components` and `--objects` name, in any of the forms that give names and lengths."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, numpy, whole
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.engine.catalog import Catalog
from gfarrow.formats import stream
from gfarrow.formats.base import Contents
from gfarrow.formats.detect import detect
from gfarrow.io.sources import Source
from gfarrow.loading import PathLike, is_folder, load, warn_of_unreadable
from gfarrow.scan.names import NameIndex

# A name and a length, then the three further numbers of a .fai file, or the four of one for FASTQ.
_SIZE = r"(?P<name>[^\s>#]\S*)[ \t]+(?P<length>\d{1,15})(?:(?:\t\d+){3,4})?[ \t\r]*"
_SIZES_FILE = re.compile(rb"(?:#.*\n|[ \t\r]*\n)*+%b(?:\n|\Z)" % _SIZE.encode())


@dataclass(frozen=True)
class Given:
    file: str
    names: pa.Array
    lengths: pa.Array
    sequences: Relation | None
    """It has a `sequence` column, row for row."""
    index: NameIndex

    def distinct(self, name_column: str) -> Relation:
        table = pa.table({name_column: self.names, "length": self.lengths})
        return Relation.of(table.filter(arrow(self.index.first == np.arange(len(table)))))


def attach_components(catalog: Catalog, path: PathLike) -> Given:
    given = read_given(catalog, path, "component_id")
    catalog.attach("_component_lengths", given.distinct("component_id"))
    return given


def read_given(catalog: Catalog, path: PathLike, column: str) -> Given:
    """The file at `path`, which is to explain the names in a `column` of the AGP file."""
    file, records, sequences = _read(path, catalog.settings)
    wanted = catalog.relation("agp").table(column)[column]
    names = _without_local_prefix(whole(records["name"]).cast(TEXT).fill_null(""), wanted)
    index = NameIndex(names)
    repeats = np.flatnonzero(index.first != np.arange(len(names)))
    if len(repeats) and (used := numpy(pc.is_in(names.take(arrow(repeats)), whole(wanted)))).any():
        row = int(repeats[used][0])
        first = records["line"][int(index.first[row])]
        raise GfarrowError(f"{file}:{records['line'][row]}: the name {names[row]} is already on line {first}")
    return Given(file, names, whole(records["length"]), sequences, index)


def _read(path: PathLike, settings: Settings) -> tuple[str, pa.Table, Relation | None]:
    if is_folder(path):
        return _records(load(path, settings), settings)
    with Source(path) as source:
        if _SIZES_FILE.match(source.head):
            return source.name, _sizes(source), None
        contents = stream.load(source, detect(source), settings)
    warn_of_unreadable(contents.name, contents.facts)
    return _records(contents, settings)


def _records(contents: Contents, settings: Settings) -> tuple[str, pa.Table, Relation | None]:
    contents.verify()
    if "agp" in contents.tables:
        objects = Catalog(contents, settings).relation("objects").table("line", "object", "length")
        return contents.name, objects.rename_columns({"object": "name"}), None
    records = contents.tables.get("sequences") or contents.tables.get("segments")
    if records is None:
        raise GfarrowError(f"{contents.name}: this is {contents.format.title}; convert it to FASTA first")
    return contents.name, records.table("line", "name", "length"), records


def _sizes(source: Source) -> pa.Table:
    text = b"".join(iter(lambda: source.read(1 << 20), b"")).decode(errors="backslashreplace")
    lines = pc.split_pattern(pa.array([text], TEXT), "\n").flatten()
    rows = np.flatnonzero(~numpy(pc.match_substring_regex(lines, r"^#|^\s*$")))
    names, lengths = pc.extract_regex(lines.take(arrow(rows)), f"^{_SIZE}$").flatten()
    if names.null_count:
        row = int(rows[numpy(names.is_null())][0])
        raise GfarrowError(f"{source.name}:{row + 1}: {lines[row].as_py()[:40]!r} is not a name and a length")
    return pa.table({"line": rows + 1, "name": names, "length": lengths.cast(pa.int64())})


def _without_local_prefix(names: pa.Array, wanted: pa.ChunkedArray) -> pa.Array:
    """NCBI's tools write `lcl|name` in FASTA for what an AGP file calls `name`."""
    prefixed = pc.starts_with(names, "lcl|")
    if not pc.any(prefixed).as_py():
        return names
    return pc.if_else(pc.and_not(prefixed, pc.is_in(names, whole(wanted))), pc.utf8_slice_codeunits(names, 4), names)
