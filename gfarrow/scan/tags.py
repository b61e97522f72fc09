"""SAM-style optional fields, `NAME:TYPE:VALUE`."""

import re
from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Mask
from gfarrow.scan._spans import TAG, tag_openings
from gfarrow.scan.spans import Spans

TAG_NAME = "[A-Za-z0-9_]{1,16}"
"""The names that can become columns; longer than the specifications allow, since real tools write such names."""

_OPENING = rf"^(?P<opening>{TAG_NAME}:(?:B:f|[A-Za-z]:))"


def looks_like_tag(fields: Spans) -> Mask:
    """Which fields begin like `LN:i:`."""
    found: Mask = fields.shapes == TAG
    return found


def tag_census(fields: Spans) -> Counter[tuple[str, str]]:
    """How often each (name, type) occurs. An array of floats has the type `Bf`."""
    words, counts, usual = tag_openings(fields.block.data, fields.start, fields.end)
    words, kinds = np.unique(words, return_inverse=True)
    census: Counter[tuple[str, str]] = Counter()
    openings = [word.to_bytes(6, "little").decode("latin-1") for word in words.tolist()]
    _count(census, openings, np.bincount(kinds, counts).astype(np.int64).tolist())
    if not usual.all():
        counted = pc.value_counts(pc.struct_field(pc.extract_regex(fields[~usual].text(), _OPENING), 0).drop_null())
        _count(census, counted.field(0).to_pylist(), counted.field(1).to_pylist())
    return census


def _count(census: Counter[tuple[str, str]], openings: list[str], counts: list[int]) -> None:
    for opening, count in zip(openings, counts, strict=True):
        if match := re.match(_OPENING, opening):
            name, kind, element = match[0].split(":")
            census[name, kind + element] += count


def count_tag(tags: pa.Array, name: str) -> pa.Array:
    """The first tag called `name` of each row, if it is a whole number of 0 or more (`1.5e+06` is one), else null."""
    value = pc.struct_field(pc.extract_regex(tags, rf"(?:^|\t){name}:[A-Za-z]:\+?(?P<value>[^\t]*)"), 0)
    exact = pc.match_substring_regex(value, r"^[0-9]{1,18}$")
    result = pc.if_else(exact, value, None).cast(pa.int64())
    if result.null_count == value.null_count:
        return result
    is_number = pc.match_substring_regex(value, r"^[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?$")
    number = pc.if_else(is_number, value, None).cast(pa.float64())
    is_whole = pc.and_(pc.equal(number, pc.floor(number)), pc.less(number, float(2**53)))
    return pc.coalesce(result, pc.if_else(is_whole, number, None).cast(pa.int64()))
