"""How a table's columns are stored: without what follows from the others.

Archives hold what these rules made, so no rule may change. A reader tells which apply from the stored columns' names.
"""

from collections.abc import Callable, Collection

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.archive.compact import bases, tags
from gfarrow.archive.compact.text_loops import number_suffixes
from gfarrow.core.arrays import TEXT, arrow, concat, nulls, numpy, offsets_and_bytes, text_scalar, whole
from gfarrow.formats.base import Format

_NAME_PARTS = ("sample", "haplotype", "contig", "seq_start", "seq_end")
# What a column is made from, if the first of these is stored.
_SOURCES: dict[str, list[tuple[str, ...]]] = {
    "to_id": [("to_offset", "from_id")],
    "sequence": [("in_block", *bases.COLUMNS, "length")],
    "name": [("name_number", "name", "segment_id"), ("name_follows", "name", *_NAME_PARTS)],
}


def named_ids(format: Format, table: str) -> dict[str, str]:
    """The table's columns that only name a segment, each with the column of its id."""
    if table == "segments" or "segments" not in format.tables:
        return {}
    return {name: ids for ids, name in format.references.get(table, {}).items()}


class Encoder:
    """The same stored columns for all of a table's rows. `sample` decides which tags have one."""

    def __init__(self, format: Format, table: str, sample: pa.Table) -> None:
        self._schema, self._table, self._left_out = format.tables[table].schema, table, named_ids(format, table)
        self._tags = tags.columns_for(sample) if self._has(tags=TEXT) else {}

    def encoded(self, rows: pa.Table, level: int) -> pa.Table:
        stored: dict[str, pa.Array] = {}
        for name in self._schema.names:
            if name in self._left_out:
                continue
            if name == "to_id" and "to_name" in self._left_out:
                stored["to_offset"] = arrow(numpy(rows["to_id"]).astype(np.int64) - numpy(rows["from_id"]))
            elif name == "sequence" and self._has(sequence=TEXT, length=pa.int64()):
                stored |= bases.encoded(whole(rows[name]), whole(rows["length"]), level)
            elif name == "tags" and self._tags:
                stored |= tags.encoded(rows, self._tags)
            elif name == "name" and self._table == "segments":
                stored |= _split_names(whole(rows["name"]), whole(rows["segment_id"]))
            elif name == "name" and self._table == "paths":
                follows = numpy(pc.equal(rows["name"], _path_names(rows)))
                stored |= {"name": pc.if_else(arrow(follows), None, whole(rows[name])), "name_follows": arrow(follows)}
            else:
                stored[name] = rows[name]
        return pa.table(stored)

    def _has(self, **columns: pa.DataType) -> bool:
        schema = self._schema
        return all(name in schema.names and schema.field(name).type == kind for name, kind in columns.items())


class Decoder:
    def __init__(
        self, format: Format, table: str, stored: Collection[str], names_of: Callable[[pa.Array], pa.Array]
    ) -> None:
        """`names_of` gives the names of segment ids."""
        self._schema, self._stored, self._names_of = format.tables[table].schema, stored, names_of
        self._named_ids = {name: ids for name, ids in named_ids(format, table).items() if name not in stored}

    def sources(self, column: str) -> list[str]:
        """The stored columns that `column` needs. It has none if a later version added it."""
        if column in self._named_ids:
            return self.sources(self._named_ids[column])
        if column == "tags" and (typed := tags.columns_among(self._stored)):
            return [*typed, "tags", *(["length"] if "length" in self._stored else [])]
        found = next((some for some in _SOURCES.get(column, ()) if some[0] in self._stored), (column,))
        return [name for name in found if name in self._stored]

    def decoded(self, stored: pa.Table, column: str) -> pa.Array:
        """`stored` may lack rows of its row group, unless the column is `sequence`."""
        kind, sources = self._schema.field(column).type, self.sources(column)
        if not sources:
            return nulls(len(stored), kind)
        if column in self._named_ids:
            return self._names_of(self.decoded(stored, self._named_ids[column]))
        if sources == [column]:
            return whole(stored[column]).cast(kind)
        if column == "tags":
            return tags.decoded(stored)
        if column == "sequence":
            return bases.decoded(stored)
        if column == "to_id":
            return arrow((numpy(stored["from_id"]) + numpy(stored["to_offset"])).astype(np.int32))
        names = whole(stored["name"]).cast(TEXT)
        if sources[0] == "name_follows":
            return pc.if_else(whole(stored["name_follows"]), _path_names(stored), names)
        if names.null_count == len(names):
            return whole(stored["segment_id"]).cast(TEXT)
        numbers = pc.if_else(
            names.is_null(), whole(stored["segment_id"]).cast(pa.int64()), whole(stored["name_number"])
        )
        return concat(names, numbers)


def _split_names(names: pa.Array, ids: pa.Array) -> dict[str, pa.Array]:
    """s120 -> s, 120. A name that is its own id has neither part."""
    offsets, text = offsets_and_bytes(names)
    digits, numbers = number_suffixes(offsets, text)
    sizes = np.diff(offsets) - digits
    own = (sizes == 0) & (digits > 0) & (numbers == numpy(ids))
    prefixes = nulls(len(names), TEXT) if own.all() else tags.texts_at(text, offsets[:-1], sizes, ~own)
    return {"name": prefixes, "name_number": arrow(numbers, ~own & (digits > 0))}


def _path_names(paths: pa.Table) -> pa.Array:
    """sample#haplotype#contig:start-end, without the parts that are null."""
    sample, haplotype, contig, start, end = (whole(paths[name]).cast(TEXT) for name in _NAME_PARTS)
    span = pc.binary_join_element_wise(start, end, text_scalar("-"))
    return concat(concat(sample, haplotype, contig, separator="#"), span, separator=":")
