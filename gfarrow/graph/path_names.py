"""What a path's name says: its sample, haplotype, contig and range. docs/path-names.md lists the forms."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Mask, arrow, concat, numpy, offsets_and_bytes, text_scalar, valid_rows, whole
from gfarrow.graph.path_name_loops import name_parts
from gfarrow.scan.blocks import Block
from gfarrow.scan.spans import Spans

FIELDS = {"sample": TEXT, "haplotype": pa.int64(), "contig": TEXT, "seq_start": pa.int64(), "seq_end": pa.int64()}
"""The columns of `paths` that a W line states, and that a P or O line's name implies."""

_OLD_NO_SAMPLE = "_gbwt_ref"
_NO_SAMPLE = ("*", _OLD_NO_SAMPLE)

_DIGITS = "[0-9]{1,18}"
_WALK_NAME = (
    rf"(?s)^(?:(?P<sample>[^#]+)#(?P<haplotype>{_DIGITS})#)?(?P<contig>.+?)"
    rf"(?::(?P<seq_start>{_DIGITS})-(?P<seq_end>{_DIGITS}))?$"
)
# The columns of `name_parts`.
_TEXTS = {"sample": 0, "contig": 2, "stem": 4, "haplotype_word": 6}
_NUMBERS = {"haplotype": 8, "seq_start": 9, "seq_end": 10}


class PathName(NamedTuple):
    sample: str | None = None
    haplotype: int | None = None
    contig: str | None = None
    seq_start: int | None = None
    """As written: only the path's length tells whether it counts from 0 or from 1."""
    seq_end: int | None = None
    stem: str | None = None
    """The name without its ranges."""
    haplotype_word: str | None = None
    """A haplotype that has no number, like `mat`."""


def parse(name: str) -> PathName:
    """`HG1#2#chr6:10-20` -> sample HG1, haplotype 2, contig chr6, from 10 to 20. A plain name has only a stem."""
    text = name.encode(errors="surrogatepass")
    parts = name_parts(np.array([0, len(text)]), np.frombuffer(text, np.uint8))[0].tolist()
    texts = {field: text[parts[at] : parts[at + 1]].decode(errors="surrogatepass") for field, at in _TEXTS.items()}
    known: dict[str, Any] = {field: value for field, value in texts.items() if value or field == "stem"}
    return PathName(**known, **{field: parts[at] for field, at in _NUMBERS.items() if parts[at] >= 0})


def parse_all(names: pa.Array, fields: Iterable[str] = PathName._fields) -> dict[str, pa.Array]:
    """Fields of PathName as columns."""
    present = valid_rows(names)
    offsets, text = offsets_and_bytes(names.cast(TEXT).fill_null("") if names.null_count else names)
    parts = name_parts(offsets, text).T

    def column(field: str) -> pa.Array:
        if field in _NUMBERS:
            return arrow(parts[_NUMBERS[field]], parts[_NUMBERS[field]] >= 0)
        spans = Spans(Block(text, len(text)), parts[_TEXTS[field]], parts[_TEXTS[field] + 1])
        return spans.text(present if field == "stem" else spans.size > 0)

    return {field: column(field) for field in fields}


def stems_of(paths: pa.Table) -> pa.Array:
    """Each path's name without its ranges, from `record_type`, `name`, `seq_start` and `seq_end`.

    A walk loses only the range of its own fields, since its contig is as its line has it.
    """
    names, is_walk = whole(paths["name"]), whole(pc.equal(paths["record_type"], "W"))
    ranged = whole(pc.and_(paths["seq_start"].is_valid(), paths["seq_end"].is_valid()))
    walks = pc.if_else(ranged, pc.replace_substring_regex(pc.if_else(is_walk, names, None), ":[^:]*$", ""), names)
    return pc.if_else(is_walk, walks, parse_all(pc.if_else(is_walk, None, names), ["stem"])["stem"])


def origin_on(sequence: str, name: str, stem: str, start: int) -> int | None:
    """Where a path begins on the sequence of this name, if it lies on it. It begins at `start` on its `stem`.

    The path `s#0#c:10-20[2-5]` begins at 12 on `s#0#c` and on `s#c`, at 2 on `s#0#c:10-20`, and at 0 on itself.
    """
    if sequence == stem:
        return start
    if sequence == name:
        return 0
    wanted, own = parse(sequence), parse(stem)
    start += own.seq_start or 0
    if wanted.seq_start is None:
        return start if _contig_key(wanted) == _contig_key(own) else None
    inside = wanted.stem == own.stem and name.startswith((f"{sequence}:", f"{sequence}["))
    return start - wanted.seq_start if inside else None


def _contig_key(name: PathName) -> tuple[object, ...]:
    haplotype = (name.haplotype, name.haplotype_word) if name.sample else None
    return name.sample, haplotype, name.contig or name.stem


def name_columns(names: pa.Array) -> dict[str, pa.Array]:
    """The FIELDS of P or O lines with these names."""
    return parse_all(names, FIELDS)


def walk_names(walks: Any) -> pa.Array:
    """The name of each walk, from a mapping or batch of the FIELDS as its line has them.

    `HG1 2 chr6 10 20` -> `HG1#2#chr6:10-20`. With the sample `*` or null -> `chr6:10-20`.
    """
    haplotype, start, end = (walks[field].cast(TEXT) for field in ("haplotype", "seq_start", "seq_end"))
    whole_name = concat(walks["sample"], haplotype.fill_null(text_scalar("*")), walks["contig"], separator="#")
    sampled = pc.not_equal(walks["sample"], text_scalar("*")).fill_null(False)
    span = pc.binary_join_element_wise(start, end, text_scalar("-"))
    return concat(pc.if_else(sampled, whole_name, walks["contig"].fill_null(text_scalar(""))), span, separator=":")


def walk_columns(walks: Any) -> dict[str, pa.Array]:
    """`name` and `sample` as `paths` has them, from the FIELDS as W lines have them."""
    return {"name": walk_names(walks), "sample": _real_samples(walks["sample"])}


def walk_samples(paths: Any) -> pa.Array:
    """The sample field to write in W lines, from `sample` and `name`. The name tells the two ways to write none."""
    if not paths["sample"].null_count:
        return whole(paths["sample"])
    old = pc.starts_with(paths["name"], f"{_OLD_NO_SAMPLE}#").fill_null(False)
    return whole(pc.coalesce(paths["sample"], pc.if_else(old, text_scalar(_OLD_NO_SAMPLE), text_scalar("*"))))


def walk_fields(names: pa.Array) -> dict[str, pa.Array]:
    """The inverse of `walk_names`, for a format that keeps only a walk's name. It leaves the contig as it is."""
    parts = pc.extract_regex(names.cast(TEXT), _WALK_NAME)
    found = {field: pc.struct_field(parts, field) for field in FIELDS}
    found = {field: pc.if_else(pc.equal(text, ""), None, text).cast(FIELDS[field]) for field, text in found.items()}
    haplotype = pc.if_else(parts.is_valid(), found["haplotype"].fill_null(0), None)
    return found | {"sample": _real_samples(found["sample"]), "haplotype": haplotype}


def _real_samples(samples: pa.Array) -> pa.Array:
    unsampled = pc.or_(*(pc.equal(samples, text_scalar(none)) for none in _NO_SAMPLE))
    return pc.if_else(unsampled, None, samples) if unsampled.true_count else samples


def named_in_full(walks: Any) -> Mask:
    """Whether each walk's `name` gives back its FIELDS. With no sample, its contig may read as a whole PanSN name."""
    same = {}
    for field, read in walk_fields(whole(walks["name"])).items():
        stated = whole(walks[field])
        same[field] = numpy(pc.coalesce(pc.equal(read, stated), pc.and_(read.is_null(), stated.is_null())))
    unsampled = numpy(walks["sample"].is_null()) & numpy(pc.equal(walks["haplotype"], 0))
    owner = same["sample"] & same["haplotype"] & same["contig"] | unsampled
    complete: Mask = owner & same["seq_start"] & same["seq_end"]
    return complete


def corrected_columns(paths: Mapping[str, pa.Array] | pa.RecordBatch) -> dict[str, pa.Array]:
    """`name` and the FIELDS, from those columns and `record_type` as any version stored them."""
    is_walk = pc.equal(paths["record_type"], text_scalar("W"))
    walks = {field: paths[field] for field in FIELDS} | {"sample": walk_samples(paths)}
    walks |= walk_columns(walks)
    others = {"name": paths["name"], **name_columns(pc.if_else(is_walk, None, paths["name"]))}
    return {column: pc.if_else(is_walk, walks[column], others[column]) for column in others}


class Owners(NamedTuple):
    """For each path, the sample and the haplotype that it counts towards. Equal keys mean the same one."""

    names: pa.Array
    """The sample's name; for a path with none, its contig's or its own."""
    sample_keys: pa.Array
    """Null for a path that is no genome's: a consensus, an allele, or minigraph's copy of the graph."""
    haplotype_keys: pa.Array


def owners(paths: pa.Table) -> Owners:
    """From `name`, `sample`, `haplotype` and `contig`."""
    name, sample, haplotype, contig = (whole(paths[column]) for column in ("name", "sample", "haplotype", "contig"))
    # The name has what the columns lack: a haplotype in words, or the PanSN contig of a walk with no sample.
    parsed = parse_all(pc.if_else(pc.and_(sample.is_valid(), haplotype.is_valid()), None, name))
    label = pc.coalesce(parsed["haplotype_word"], pc.coalesce(parsed["haplotype"], haplotype, 0).cast(TEXT))
    sample, contig = pc.coalesce(sample, parsed["sample"]), pc.coalesce(parsed["contig"], contig, name)
    names = pc.coalesce(sample, contig)
    # No name holds a tab, so a path with no sample is never taken for the sample that has its name.
    keys = pc.coalesce(sample, concat("\t", pc.coalesce(contig, concat("\t", np.arange(len(name))))))
    generic = pc.and_(pc.equal(names, contig), pc.match_substring_regex(contig, "^(Consensus_|_alt_)"))
    auxiliary = pc.or_(generic, pc.equal(names, "_MINIGRAPH_")).fill_null(False)
    return Owners(
        names, pc.if_else(auxiliary, None, keys), pc.if_else(auxiliary, None, concat(keys, label, separator="\t"))
    )
