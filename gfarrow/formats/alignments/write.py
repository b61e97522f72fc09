"""GAF or PAF text from the stored tables."""

from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, arrow, concat, numpy, offsets_of, text_array, text_scalar, whole
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.alignments.schema import PATH_NUMBERS, QUERY_NUMBERS, with_steps
from gfarrow.formats.base import Buffer, Contents
from gfarrow.formats.common._step_lines import written_steps
from gfarrow.formats.common.text_lines import NumberedLines, fields, starred, write_lines

Rewrite = Callable[[pa.RecordBatch, pa.Table], tuple[pa.RecordBatch, pa.Table]]
"""From some alignments and their steps to those that are written instead."""


def write(contents: Contents, settings: Settings, rewrite: Rewrite | None = None) -> Iterator[Buffer]:
    def lines(group: tuple[pa.RecordBatch, pa.Table]) -> NumberedLines:
        rows, steps = rewrite(*group) if rewrite else group
        return NumberedLines(numpy(rows["line"]), alignment_lines(rows, steps))

    alignments = ordered_map(
        lines,
        with_steps(contents.tables["alignments"], contents.tables["alignment_steps"]),
        settings.threads,
        weight=lambda group: 2 * group[0].nbytes + 16 * group[1].num_rows,
        budget=settings.in_flight_memory,
    )
    return write_lines(contents, settings, {"alignment_headers": lambda rows: rows["text"]}, alignments)


def alignment_lines(rows: pa.RecordBatch, steps: pa.Table) -> pa.Array:
    before = (starred(rows[name]) for name in ("query_name", *QUERY_NUMBERS, "strand"))
    return fields(*before, _paths(rows, steps), *(starred(rows[name]) for name in PATH_NUMBERS), rows["tags"])


def text_names(steps: pa.Table | pa.RecordBatch) -> pa.Array:
    """Each step as it is written, without its mark; null where that is a number."""
    names, stable = whole(steps["segment_name"]), whole(steps["stable_name"])
    if stable.null_count == len(stable):
        return names
    start, end = whole(steps["stable_start"]), whole(steps["stable_end"])
    return pc.coalesce(names, pc.if_else(start.is_valid(), concat(stable, ":", start, "-", end), stable))


def _paths(rows: pa.RecordBatch, steps: pa.Table) -> pa.Array:
    counts, names = numpy(rows["n_steps"]), text_names(steps)
    offsets, ids, named = offsets_of(counts), numpy(steps["segment_id"]), numpy(names.is_valid())
    if named.any():
        ids = np.where(named, -np.cumsum(named, dtype=np.int32), ids)
    blank, marks, jumps = pa.repeat(text_scalar(""), len(rows)), np.ones(len(rows), np.bool_), np.zeros_like(named)
    listed = names.drop_null().cast(TEXT)
    paths = text_array(*written_steps(blank, blank, offsets, marks, ids, numpy(steps["reverse"]), jumps, listed))
    bare = counts == 1
    bare[bare] = (numpy(steps["stable_name"].is_valid()) & numpy(steps["stable_start"].is_null()))[offsets[:-1][bare]]
    return pc.coalesce(names.take(arrow(offsets[:-1], bare)), paths) if bare.any() else paths
