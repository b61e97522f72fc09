"""GFA1 text from the stored tables."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, concat, numpy, offsets_and_bytes, offsets_of, text_array, text_scalar
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Contents, Piece
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.spelling import Spelled, fields, signs, starred, write_lines
from gfarrow.graph.steps import paths_with_steps as paths_with_steps

_STEPS_AT_ONCE = 1 << 18


def write(contents: Contents, settings: Settings) -> Iterator[Piece]:
    return write_lines(contents, settings, SPELLERS, _path_lines(contents, settings))


def _ends(rows: pa.RecordBatch) -> list[pa.Array]:
    return [rows["from_name"], signs(rows["from_reverse"]), rows["to_name"], signs(rows["to_reverse"])]


SPELLERS = {
    "headers": lambda rows: fields("H", rows["tags"]),
    "segments": lambda rows: fields("S", rows["name"], starred(rows["sequence"]), rows["tags"]),
    "links": lambda rows: fields("L", *_ends(rows), starred(rows["overlap"]), rows["tags"]),
    "containments": lambda rows: fields(
        "C", *_ends(rows), starred(rows["pos"]), starred(rows["overlap"]), rows["tags"]
    ),
    "jumps": lambda rows: fields("J", *_ends(rows), starred(rows["distance"]), rows["tags"]),
}


def _path_lines(contents: Contents, settings: Settings) -> Iterator[Spelled]:
    if not contents.tables["paths"].rows:
        return
    names = SegmentNames(contents.tables)
    yield from ordered_map(
        lambda group: Spelled(numpy(group[0]["line"]), spell_paths(*group, names)),
        paths_with_steps(contents.tables["paths"], contents.tables["steps"]),
        settings.threads,
        weight=lambda group: 32 * group[1].num_rows,
        budget=settings.in_flight_memory,
    )


def spell_paths(paths: pa.RecordBatch, steps: pa.Table, names: SegmentNames) -> pa.Array:
    """The P or W line of each path, by its `record_type`."""
    is_walk = numpy(pc.equal(paths["record_type"], text_scalar("W")))
    lists = _step_lists(steps, offsets_of(numpy(paths["n_steps"])), is_walk, names)
    walk_fields = [starred(paths[name]) for name in ("sample", "haplotype", "contig", "seq_start", "seq_end")]
    opening = pc.if_else(arrow(is_walk), fields("W", *walk_fields), fields("P", paths["name"]))
    overlaps = pc.if_else(arrow(is_walk), None, starred(paths["overlaps"]))
    return fields(opening, lists, overlaps, paths["tags"])


def _step_lists(steps: pa.Table, offsets: Ints, is_walk: Mask, names: SegmentNames) -> pa.Array:
    """Each path's steps as one text: every step is spelled with what precedes it, and the texts are read as one."""
    sizes = np.diff(offsets)
    texts, ends, start, written = [], np.zeros(len(offsets), np.int64), 0, 0
    for batch in steps.to_batches(_STEPS_AT_ONCE):
        inside = np.clip(offsets, start, start + batch.num_rows) - start
        firsts = offsets[:-1][(sizes > 0) & (offsets[:-1] >= start) & (offsets[:-1] < start + batch.num_rows)] - start
        spelled = _spell_steps(batch, np.repeat(is_walk, np.diff(inside)), firsts, names)
        step_offsets, text = offsets_and_bytes(spelled)
        ends = np.where(offsets >= start, written + step_offsets[inside], ends)
        texts.append(text)
        start, written = start + batch.num_rows, written + len(text)
    lists = text_array(ends, np.concatenate(texts) if texts else np.empty(0, np.uint8))
    return lists if sizes.all() else pc.if_else(arrow(sizes > 0), lists, text_scalar("*"))


def _spell_steps(steps: pa.RecordBatch, in_walk: Mask, firsts: Ints, names: SegmentNames) -> pa.Array:
    """`,12+` in a P line, with no separator at `firsts`, and `>12` in a W line."""
    reverse = numpy(steps["reverse"])
    before = np.where(in_walk, _one_of(reverse, b"><"), _one_of(numpy(steps["jump"]), b",;"))
    has_before = np.ones(len(before), np.bool_)
    has_before[firsts] = in_walk[firsts]
    return concat(
        text_array(offsets_of(has_before), before[has_before]),
        names.of(steps["segment_id"]),
        text_array(offsets_of(~in_walk), _one_of(reverse, b"+-")[~in_walk]),
    )


def _one_of(second: Mask, pair: bytes) -> np.ndarray:
    return np.frombuffer(pair, np.uint8).take(second.view(np.uint8))
