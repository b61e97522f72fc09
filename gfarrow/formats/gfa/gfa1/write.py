"""GFA1 text from the stored tables."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import arrow, numpy, offsets_of, text_scalar
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Buffer, Contents
from gfarrow.formats.common.ids import SegmentNames
from gfarrow.formats.common.step_lines import step_lines
from gfarrow.formats.common.text_lines import NumberedLines, fields, signs, starred, write_lines
from gfarrow.graph.path_names import walk_samples
from gfarrow.graph.steps import BATCH_STEPS, paths_with_steps


def write(contents: Contents, settings: Settings) -> Iterator[Buffer]:
    return write_lines(contents, settings, LINE_WRITERS, _stored_paths(contents, settings))


def _ends(rows: pa.RecordBatch) -> list[pa.Array]:
    return [rows["from_name"], signs(rows["from_reverse"]), rows["to_name"], signs(rows["to_reverse"])]


LINE_WRITERS = {
    "headers": lambda rows: fields("H", rows["tags"]),
    "segments": lambda rows: fields("S", rows["name"], starred(rows["sequence"]), rows["tags"]),
    "links": lambda rows: fields("L", *_ends(rows), starred(rows["overlap"]), rows["tags"]),
    "containments": lambda rows: fields(
        "C", *_ends(rows), starred(rows["pos"]), starred(rows["overlap"]), rows["tags"]
    ),
    "jumps": lambda rows: fields("J", *_ends(rows), starred(rows["distance"]), rows["tags"]),
}


def _stored_paths(contents: Contents, settings: Settings) -> Iterator[NumberedLines]:
    if not contents.tables["paths"].rows:
        return
    names = SegmentNames(contents.tables)
    yield from ordered_map(
        lambda group: NumberedLines(numpy(group[0]["line"]), path_lines(*group, names)),
        paths_with_steps(contents.tables["paths"], contents.tables["steps"], 4 * BATCH_STEPS),
        settings.threads,
        weight=lambda group: 16 * group[1].num_rows,
        budget=settings.in_flight_memory,
    )


def path_lines(paths: pa.RecordBatch, steps: pa.Table, names: SegmentNames) -> pa.Array:
    """The P or W line of each path, by its `record_type`."""
    is_walk = numpy(pc.equal(paths["record_type"], text_scalar("W")))
    walk_fields = [starred(paths[name]) for name in ("haplotype", "contig", "seq_start", "seq_end")]
    walk_opening = fields("W", walk_samples(paths), *walk_fields, "")
    openings = pc.if_else(arrow(is_walk), walk_opening, fields("P", paths["name"], ""))
    closings = fields("", pc.if_else(arrow(is_walk), None, starred(paths["overlaps"])), paths["tags"])
    return step_lines(openings, steps, closings, offsets_of(numpy(paths["n_steps"])), is_walk, names)
