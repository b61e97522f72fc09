"""Writes typed values into a `tags` column."""

import re
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, arrow, concat, numpy, text_scalar
from gfarrow.core.errors import GfarrowError
from gfarrow.core.relation import Relation
from gfarrow.editing.batches import differ
from gfarrow.editing.statements import Name
from gfarrow.extraction.rows import without_tags
from gfarrow.formats.common.tag_columns import column_names, tag_types
from gfarrow.formats.gfa.tags import tag_patterns
from gfarrow.scan.tags import TAG_NAME

_NUMBERS = ("integer", "float")


def tag_of(column: Name, known: Iterable[str], *, any_length: bool = False) -> str | None:
    """The tag that a column stands for. As in a query, `tag_dp` is the file's DP; only in quotes is it a new `dp`."""
    if not column.text.lower().startswith("tag_"):
        return None
    for tag, name in column_names(known).items():
        if name == column.text or (name.lower() == column.text.lower() and not column.quoted):
            return tag
    if usual := re.fullmatch(r"([A-Za-z][A-Za-z0-9])(_\d+)?", tag := column.text[4:]):
        return usual[1]
    if not (any_length and re.fullmatch(TAG_NAME, tag)):
        raise GfarrowError(f"{column.text} cannot be a new tag: a tag's name is a letter, then a letter or digit")
    return tag


def type_of(kind: str, known: str | None) -> str:
    """The tag type for values of a DuckDB type, where the file has that tag as the type `known`."""
    if re.fullmatch(r"U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?|BOOLEAN", kind):
        return "float" if known == "float" else "integer"
    if re.fullmatch(r"FLOAT|DOUBLE|DECIMAL\([\d, ]+\)", kind):
        return "float"
    if (element := re.fullmatch(r"(.*)\[\d*\]", kind)) and (inner := type_of(element[1], None)) in _NUMBERS:
        return "floats" if inner == "float" or known == "floats" else "integers"
    if kind == "BLOB":
        return "bytes"
    return "json" if element or kind.startswith(("JSON", "STRUCT", "MAP")) else known or "text"


def tag_fields(tag: str, values: pa.Array, type: str, known: str | None) -> pa.Array:
    """`DP:i:3` for each value, or null. A whole number stays of type i where the file has the tag so."""
    letters: str | pa.Array = {"integer": "i", "float": "f", "json": "J", "bytes": "H", "text": "Z"}.get(type, "B")
    if type == "bytes":
        text = pa.array([value and value.hex().upper() for value in values.cast(pa.large_binary()).to_pylist()], TEXT)
    elif type in ("integers", "floats"):
        lists = values.cast(pa.large_list(TEXT))
        if pc.list_flatten(lists).null_count:
            raise GfarrowError(f"a list for tag_{tag} has NULL in it")
        text = concat(type[0], _or_null(pc.binary_join(lists, text_scalar(","))), separator=",")
    elif type == "float" and known == "integer":
        is_whole = pc.and_(pc.equal(pc.floor(values), values), pc.less(pc.abs(values), 2.0**53))
        letters = pc.if_else(is_whole, text_scalar("i"), text_scalar("f"))
        text = pc.coalesce(pc.if_else(is_whole, values, None).cast(pa.int64()).cast(TEXT), values.cast(TEXT))
    else:
        text = values.cast(TEXT)
    if type in ("text", "json") and pc.match_substring(text, "\t").true_count:
        raise GfarrowError(f"a value for tag_{tag} has a tab, which would break its line")
    fields = concat(f"{tag}:", letters, ":", text)
    return pc.if_else(values.is_valid(), fields, None) if values.null_count else fields


def with_tag(tags: pa.Array, tag: str, fields: pa.Array, where: Mask | None = None) -> pa.Array:
    """Each of `fields` in the place of that tag, or else at the end. A null field removes the tag."""
    if not pc.match_substring(tags, f"{tag}:").true_count:
        result = concat(tags, fields, separator="\t")
    else:
        parts = pc.extract_regex(tags, rf"^(?:(?P<before>.*?)\t)??{tag}:(?P<letter>[^\t]?)[^\t]*(?:\t(?P<after>.*))?$")
        before, letter, after = parts.flatten()
        fields = _as_character(fields, letter)
        before = pc.coalesce(before, tags)
        result = concat(_or_null(before), fields, without_tags(after, tag), separator="\t")
    result = _or_null(result)
    return result if where is None or where.all() else pc.if_else(arrow(where), result, tags)


def assigned(tags: pa.Array, tag: str, old: pa.Array | None, new: pa.Array) -> pa.Array:
    """`with_tag`, but a tag keeps its spelling where its `old` and `new` fields are equal."""
    return with_tag(tags, tag, new, None if old is None else differ(old, new))


def has_tag(tags: pa.Array, tag: str) -> Mask:
    return numpy(pc.match_substring_regex(tags, rf"(^|\t){tag}:"))


def _as_character(fields: pa.Array, old_letters: pa.Array) -> pa.Array:
    """One character that replaces a tag of type A is of type A too."""
    was_character = pc.equal(old_letters, text_scalar("A")).fill_null(False)
    if not was_character.true_count:
        return fields
    return pc.if_else(was_character, pc.replace_substring_regex(fields, r"^(\w+):Z:([!-~])$", r"\1:A:\2"), fields)


def _or_null(text: pa.Array) -> pa.Array:
    empty = numpy(pc.binary_length(text)) == 0
    return pc.if_else(arrow(empty), None, text) if empty.any() else text


def types_in(rows: Relation) -> dict[str, str]:
    """The tag columns that a reader would give these rows."""
    census: dict[tuple[str, str, str], int] = {}
    for batch in rows.batches("tags"):
        patterns = pc.value_counts(tag_patterns(batch["tags"].drop_null()))
        lists = pc.split_pattern(patterns.field(0), "\t")
        openings = pc.extract_regex(pc.list_flatten(lists), rf"^(?P<opening>{TAG_NAME}:(?:B:f|[A-Za-z]:))")
        encoded = pc.dictionary_encode(pc.struct_field(openings, 0).fill_null(""))
        counts = np.bincount(numpy(encoded.indices), numpy(patterns.field(1))[numpy(pc.list_parent_indices(lists))])
        for opening, count in zip(encoded.dictionary.to_pylist(), counts, strict=True):
            if opening:
                name, letter, element = opening.split(":")
                census["", name, letter + element] = census.get(("", name, letter + element), 0) + int(count)
    return tag_types(census).get("", {})
