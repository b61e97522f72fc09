"""manifest.json: what an archive holds. It is data from outside, so every field is checked before use."""

import json
import os
import re
import struct
import zlib
from collections.abc import Mapping
from dataclasses import asdict, astuple, dataclass, field
from pathlib import Path
from typing import Any

from gfarrow import formats
from gfarrow.archive.compact.schema import STEP_TABLES
from gfarrow.core.errors import GfarrowError
from gfarrow.core.version import __version__
from gfarrow.formats.base import Facts
from gfarrow.formats.common.tag_columns import TAG_TYPES
from gfarrow.io.atomic import entries_of
from gfarrow.io.checked import BLOCK, Checksums, local
from gfarrow.io.folders import Folder
from gfarrow.scan.tags import TAG_NAME

# The unit that a filter can skip: small enough that a region of the graph is a small share of a long path.
ROW_GROUP = 1 << 17
FILE = "manifest.json"
KIND = "gfarrow archive"
PLAIN, COMPACT = 1, 2
FORMAT_VERSION = COMPACT
"""The newest that can be read."""
_PART_NAME = r"part-[0-9-]+\.parquet"


@dataclass(frozen=True)
class Part:
    file: str
    rows: int
    bytes: int
    crc32: int
    blocks: str = ""
    """The CRC-32 of each block, as 8 hexadecimal digits. The first release wrote none."""
    ranges: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    """In a compact archive, the least and the greatest value of the columns that queries skip by."""

    @classmethod
    def of(cls, path: Path, rows: int) -> "Part":
        size = path.stat().st_size
        whole, blocks = Checksums.of(local(path), size)
        return cls(path.name, rows, size, whole, "".join(f"{value:08x}" for value in blocks))

    def as_list(self, *, alone: bool) -> list[Any]:
        """Its fields, less the last ones where they would spare no reading."""
        return list(astuple(self))[: (5 if self.bytes > BLOCK else 4) if alone else None]

    @property
    def checksums(self) -> Checksums:
        return Checksums(self.crc32, struct.unpack(f">{len(self.blocks) // 8}I", bytes.fromhex(self.blocks)))


@dataclass(frozen=True)
class Manifest:
    source_format: str
    facts: Facts
    tables: dict[str, list[Part]]
    """Without those that the format has gained since."""
    revisions: dict[str, int]
    """How many revisions each table had when it was written; see formats/revisions.py."""
    version: int = PLAIN
    steps: int = 0
    """In a compact archive, the rows that its phrases stand for."""
    blunt: bool = False
    """In a compact archive, whether each step has a length and starts where the one before it ends."""

    def rows(self, table: str) -> int:
        return sum(part.rows for part in self.tables.get(table, ()))

    def write(self, folder: Path) -> None:
        document: dict[str, Any] = {
            "kind": KIND,
            "format_version": self.version,
            "written_by": f"gfarrow {__version__}",
            "source_format": self.source_format,
        }
        if self.version == PLAIN:
            text = json.dumps(document | {"source": asdict(self.facts), "tables": self._plain_tables()}, indent=1)
        else:
            document |= self._compact_fields()
            text = json.dumps(document | {"crc32": _checksum(document)}, separators=(",", ":"))
        (folder / FILE).write_text(text + "\n")

    def _compact_fields(self) -> dict[str, Any]:
        """Only what differs from the defaults. A part is a list of its fields."""
        defaults = asdict(Facts())
        return {
            "source": {name: value for name, value in asdict(self.facts).items() if value != defaults[name]},
            "steps": self.steps,
            "blunt": self.blunt,
            "revisions": {table: count for table, count in self.revisions.items() if count},
            "parts": {
                table: [part.as_list(alone=len(parts) == 1) for part in parts] for table, parts in self.tables.items()
            },
        }

    def _plain_tables(self) -> dict[str, Any]:
        return {
            table: {
                "rows": self.rows(table),
                "parts": [{"file": p.file, "rows": p.rows, "bytes": p.bytes, "crc32": p.crc32} for p in parts],
                # Beside the parts, since the first release refuses a part with a further key.
                "block_crc32": {part.file: part.blocks for part in parts},
                "revision": self.revisions[table],
            }
            for table, parts in self.tables.items()
        }

    @classmethod
    def read(cls, folder: Folder) -> "Manifest":
        if (data := folder.read(FILE)) is None:
            raise GfarrowError(f"{folder.name}: this folder is not an archive: it has no {FILE}")
        try:
            document = json.loads(data)
            if document.get("kind") != KIND:
                raise GfarrowError(f"{folder.name}: this folder is not an archive: its {FILE} is not gfarrow's")
            if document["format_version"] > FORMAT_VERSION:
                raise GfarrowError(
                    f"{folder.name}: the archive has format version {document['format_version']}, and this "
                    f"gfarrow reads up to version {FORMAT_VERSION}; upgrade gfarrow"
                )
            return cls._checked(document)
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else error
            raise GfarrowError(f"{folder.name_of(FILE)}: the manifest is damaged: {cause}") from None

    @classmethod
    def _checked(cls, document: dict[str, Any]) -> "Manifest":
        _require(document["source_format"] in formats.NAMES, "the source format is unknown")
        facts = Facts(**document["source"])
        for name, default in asdict(Facts()).items():
            _require(type(getattr(facts, name)) is type(default), f"{name} has the wrong type")
        for tag, kind in (item for tags in facts.tags.values() for item in tags.items()):
            _require(bool(re.fullmatch(TAG_NAME, tag)) and kind in TAG_TYPES, "a tag's name or type is invalid")
        names = list(formats.named(document["source_format"]).tables)
        indexed = document["format_version"] == COMPACT and "steps" in names
        if document["format_version"] == COMPACT:
            names = [name for name in names if name != "steps"] + (list(STEP_TABLES) if indexed else [])
            _require(document["crc32"] == _checksum(document), "its checksum differs")
            listed = document["parts"]
            tables = {name: [Part(*part) for part in listed[name]] for name in names if name in listed}
            revisions = dict(document["revisions"])
            more = (COMPACT, document["steps"], document["blunt"])
            _require(_is_count(more[1]) and type(more[2]) is bool, "steps or blunt has the wrong type")
            for name in STEP_TABLES if indexed else ():
                _require(name in tables, f"{name!r} is missing")
        else:
            listed = {name: entry for name in names if (entry := document["tables"].get(name)) is not None}
            tables = {name: _plain_parts(name, entry) for name, entry in listed.items()}
            revisions = {name: entry.get("revision", 0) for name, entry in listed.items()}
            more = (PLAIN, 0, False)
        for name, revision in revisions.items():
            _require(_is_count(revision), f"the revision of {name} is not a count")
        for name, parts in tables.items():
            _check_parts(name, parts)
        _require(bool(tables), "it lists no tables")
        return cls(document["source_format"], facts, tables, revisions, *more)


def _plain_parts(table: str, entry: dict[str, Any]) -> list[Part]:
    blocks = entry.get("block_crc32", {})
    parts = [Part(**part, blocks=blocks.get(part["file"], "")) for part in entry["parts"]]
    _require(len({part.file for part in parts}) == len(parts), f"{table} has a part twice")
    _require(sum(part.rows for part in parts) == entry["rows"], f"{table} lacks a part")
    return parts


def _check_parts(table: str, parts: list[Part]) -> None:
    for part in parts:
        _require(bool(re.fullmatch(_PART_NAME, part.file)), f"a part of {table} has a bad name")
        _require(_is_count(part.rows) and _is_count(part.bytes), f"a size of {table} is not a count")
        is_hex = re.fullmatch("[0-9a-f]*", part.blocks) and len(part.blocks) % 8 == 0
        _require(bool(is_hex), f"a checksum of {table} is not a number")
    _require(bool(parts), f"{table} lacks a part")


def _checksum(document: dict[str, Any]) -> int:
    """Of a compact archive's manifest, where a wrong range or a lost part would otherwise hide rows in silence."""
    fields = {name: value for name, value in document.items() if name != "crc32"}
    return zlib.crc32(json.dumps(fields, sort_keys=True, separators=(",", ":")).encode())


def _is_count(value: object) -> bool:
    return type(value) is int and value >= 0


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise ValueError(otherwise)


def is_archive(folder: Path) -> bool:
    try:
        return bool(json.loads((folder / FILE).read_bytes())["kind"] == KIND)
    except (OSError, ValueError, KeyError, TypeError):
        return False


def holds_only_an_archive(folder: Path) -> bool:
    """Whether deleting `folder` would delete nothing but an archive."""
    own = re.compile(rf"{FILE}|\w+|\w+/{_PART_NAME}")
    return is_archive(folder) and all(
        own.fullmatch(entry.relative_to(folder).as_posix()) and (entry.suffix or entry.is_dir())
        for top in entries_of(folder)
        for entry in (top, *top.rglob("*"))
    )


def belongs_to_an_archive(file: str | os.PathLike[str]) -> bool:
    """Whether `file` is, or links to, an archive's manifest or one of its parts."""
    return any(
        is_archive(path.parent)
        if path.name == FILE
        else re.fullmatch(_PART_NAME, path.name) and is_archive(path.parent.parent)
        for path in (Path(file).absolute(), Path(os.path.realpath(file)))
    )
