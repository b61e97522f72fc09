"""The tokenizer for P and W lines."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, Mask, arrow, numpy, offsets_of, ranges
from gfarrow.formats.common.records import Records
from gfarrow.formats.gfa.gfa1.fields import last_value
from gfarrow.formats.gfa.lines import IS_SIGN, number, stated
from gfarrow.graph.path_names import name_columns, walk_columns
from gfarrow.scan.lines import Lines
from gfarrow.scan.spans import Spans, byte_set
from gfarrow.scan.steps import COMMAS, MARKS, step_lists

_IS_MARK = byte_set(b"<>")


def read_paths(records: Records, lines: Lines) -> None:
    is_walk = lines.spans.byte(0) == ord("W")
    kinds = []
    if not is_walk.all():
        kinds.append(_p_lines(records, lines[~is_walk]))
    if is_walk.any():
        kinds.append(_w_lines(records, lines[is_walk]))
    numbers = np.concatenate([some.number for some, _, _ in kinds])
    in_order = np.sort(numbers)
    for some, columns, _ in kinds:
        path_id = np.searchsorted(in_order, some.number)
        records.add("paths", some, path_id=path_id, record_type=some.field(0).text(), **columns)
    steps = [batch for _, _, batches in kinds for batch in batches]
    if steps and not np.array_equal(numbers, in_order):
        steps = _interleaved(
            steps, np.concatenate([columns["n_steps"] for _, columns, _ in kinds]), np.argsort(numbers)
        )
    records.add_batches("steps", steps)


def _interleaved(steps: list[pa.RecordBatch], counts: Ints, order: Ints) -> list[pa.RecordBatch]:
    """The steps of the P lines and then the W lines, put back in line order."""
    table = pa.concat_tables([pa.table(batch) for batch in steps], promote_options="default")
    batches: list[pa.RecordBatch] = table.take(arrow(ranges(offsets_of(counts)[order], counts[order]))).to_batches()
    return batches


def _p_lines(records: Records, lines: Lines) -> tuple[Lines, dict[str, Any], list[pa.RecordBatch]]:
    lines = records.reject(lines, lines.field(1).size == 0, "incomplete-record", "the P line has no name")
    listed = lines.field(2).rstrip(",;")
    unsigned = stated(listed) & ~IS_SIGN.take(listed.byte(-1))
    if unsigned.any():
        lines = _without_unsigned(records, lines, unsigned)

    name, field = lines.field(1).text(), lines.field(2)
    listed = field.rstrip(",;")
    n_steps, steps = _steps(records, lines, listed, listed.end != field.end, name, COMMAS)
    overlaps, tags_at = last_value(records, lines, 3, "overlaps")
    columns = {
        "name": name,
        **name_columns(name),
        "n_steps": n_steps,
        "overlaps": overlaps.text(),
        "tags": records.tags("paths", lines, tags_at),
    }
    return lines, columns, steps


def _without_unsigned(records: Records, lines: Lines, unsigned: Mask) -> Lines:
    """Rejects the P lines whose last step has no sign, and names the dialect that they seem to be in."""
    rank, sign = lines.field(3), lines.field(4)
    one_step = numpy(pc.ascii_is_decimal(rank.text())) & (sign.size == 1) & IS_SIGN.take(sign.byte(0))
    cause = "this is GFA 0.1, which has a P line for each step; GFA1 lists a path's steps in one line, like 4+,6-"
    lines = records.reject(lines, unsigned & one_step, "unsigned-step", cause)
    unsigned = unsigned[~(unsigned & one_step)]

    sign_first = numpy(pc.match_substring_regex(lines.field(2).text(), "(^|[,;])[-+][^,;]"))
    cause = " has its signs before the names; GFA1 has + or - after every name, like 4+,5-"
    lines = records.reject(lines, unsigned & sign_first, "unsigned-step", "path ", lines.field(1), cause)
    unsigned = unsigned[~(unsigned & sign_first)]
    return records.reject(lines, unsigned, "unsigned-step", "the last step of path ", lines.field(1), " has no + or -")


def _w_lines(records: Records, lines: Lines) -> tuple[Lines, dict[str, Any], list[pa.RecordBatch]]:
    incomplete = (lines.n_fields < 6) | (lines.field(1).size == 0) | (lines.field(3).size == 0)
    cause = "the W line needs a sample, a haplotype, a contig, a start, an end and a walk"
    lines = records.reject(lines, incomplete, "incomplete-record", cause)
    walk = lines.field(6)
    unmarked = stated(walk) & ~_IS_MARK.take(walk.byte(0))
    lines = records.reject(lines, unmarked, "unsigned-step", "the walk '", walk, "' does not start with > or <")

    sample, haplotype, contig, start, end = (lines.field(index) for index in range(1, 6))
    records.fault(lines, ~stated(haplotype), "missing-field", "the W line has no haplotype index")
    records.fault(lines, (start.size == 0) | (end.size == 0), "missing-field", "the W line has an empty position")
    columns = {
        "sample": sample.text(),
        "haplotype": number(records, lines, haplotype, "the haplotype index"),
        "contig": contig.text(),
        "seq_start": number(records, lines, start, "the start"),
        "seq_end": number(records, lines, end, "the end"),
        "tags": records.tags("paths", lines, 7),
    }
    columns |= walk_columns(columns)
    n_steps, steps = _steps(records, lines, lines.field(6), np.zeros(len(lines), np.bool_), columns["name"], MARKS)
    return lines, columns | {"n_steps": n_steps}, steps


def _steps(
    records: Records, lines: Lines, lists: Spans, gappy: Mask, name: pa.Array, style: bytes
) -> tuple[Ints, list[pa.RecordBatch]]:
    filled = stated(lists)
    found = step_lists(lists[filled], style)
    counts = np.zeros(len(lines), np.int64)
    counts[filled] = found.counts
    gappy[filled] |= found.gappy
    records.fault(lines, gappy & (counts > 0), "empty-step", "path ", name, " has an empty step, which is skipped")
    records.fault(lines, counts == 0, "empty-step", "path ", name, " has no steps")
    records.keep_verbatim(lines, gappy | (lists.size == 0))
    return counts, found.batches
