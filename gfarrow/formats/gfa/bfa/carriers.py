"""The lower-case tags that carry what a path record has no field for. Files depend on them: they never change.

They come first, in a fixed order, and end with `gf:i:1`. Whatever follows that is the user's, whatever its name.
"""

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import concat, text_scalar
from gfarrow.graph.path_names import walk_names

_END = "gf:i:1"
_CARRIERS = {
    "only_step": ("os:Z:", r"[^\t]+[-+]"),
    "sample": ("ws:Z:", r"[^\t]+"),
    "haplotype": ("wh:i:", "[0-9]+"),
    "contig": ("wc:Z:", r"[^\t]+"),
    "seq_start": ("wb:i:", "[0-9]+"),
    "seq_end": ("we:i:", "[0-9]+"),
    "overlaps": ("ov:Z:", r"[^\t]+"),
}
_TAGS = "".join(rf"(?:{opening}(?P<{name}>{value})\t)?" for name, (opening, value) in _CARRIERS.items())
_PATTERN = rf"^{_TAGS}{_END}(?:\t(?P<tags>.+))?$"


def record_names(walks: dict[str, pa.Array]) -> pa.Array:
    """The name of each walk's record, from its carriers. Unlike the name in `paths`, it includes a sample `*`."""
    names = walk_names(walks)
    starred = concat("*", walks["haplotype"].cast(names.type).fill_null("*"), names, separator="#")
    return pc.if_else(pc.equal(walks["sample"], text_scalar("*")), starred, names)


def has_end_name(tags: pa.Array) -> pa.Array:
    return pc.match_substring_regex(tags, r"(^|\t)gf:").fill_null(False)


def with_carriers(tags: pa.Array, values: dict[str, pa.Array]) -> pa.Array:
    """`tags` behind a carrier for each value that is not null. A user's own `gf` tag is always behind an end mark."""
    carriers = [
        pc.binary_join_element_wise(text_scalar(opening), values[name].cast(tags.type), text_scalar(""))
        for name, (opening, _) in _CARRIERS.items()
    ]
    needed = has_end_name(tags)
    for carrier in carriers:
        needed = pc.or_(needed, carrier.is_valid())
    return pc.if_else(needed, concat(*carriers, _END, tags, separator="\t"), tags)


def carried(tags: pa.Array) -> tuple[pa.Array, dict[str, pa.Array]]:
    """Which rows start with carriers; and the text of each carrier and of the other `tags`, or null."""
    parts = pc.extract_regex(tags, _PATTERN)
    values = {field.name: pc.struct_field(parts, field.name) for field in parts.type}
    return parts.is_valid(), {
        name: pc.if_else(pc.equal(text, text_scalar("")), None, text) for name, text in values.items()
    }
