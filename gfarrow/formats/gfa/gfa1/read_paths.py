"""The tokenizer for P and W lines."""

import re
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, Mask, arrow, concat, offsets_of, ranges, text_scalar
from gfarrow.formats.common.records import Records
from gfarrow.formats.gfa.gfa1.fields import last_field
from gfarrow.formats.gfa.lines import number, stated
from gfarrow.scan.lines import Lines
from gfarrow.scan.spans import Spans, byte_set
from gfarrow.scan.steps import step_lists

PANSN = r"^(?P<sample>[^#]+)#(?P<haplotype>[0-9]{1,18})#(?P<contig>.+?)(?::(?P<seq_start>[0-9]{1,18})-(?P<seq_end>[0-9]{1,18}))?$"  # noqa: E501
_PANSN_NUMBERS = ("haplotype", "seq_start", "seq_end")
# A block of long paths has a name or two, and Arrow takes longer to compile the pattern than to read their steps.
_FEW_NAMES = 4

_SIGNS, _MARKS = byte_set(b"+-"), byte_set(b"<>")


def read_paths(records: Records, lines: Lines) -> None:
    is_walk = lines.spans.byte(0) == ord("W")
    kinds = []
    if not is_walk.all():
        kinds.append(_p_lines(records, lines[~is_walk]))
    if is_walk.any():
        kinds.append(_w_lines(records, lines[is_walk]))
    numbers = np.concatenate([kept.number for kept, _, _ in kinds])
    in_order = np.sort(numbers)
    for kept, columns, _ in kinds:
        path_id = np.searchsorted(in_order, kept.number)
        records.add("paths", kept, path_id=path_id, record_type=kept.field(0).text(), **columns)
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
    unsigned = stated(listed) & ~_SIGNS.take(listed.byte(-1))
    lines = records.reject(lines, unsigned, "unsigned-step", "the last step of path ", lines.field(1), " has no + or -")

    name, field = lines.field(1).text(), lines.field(2)
    listed = field.rstrip(",;")
    n_steps, steps = _steps(records, lines, listed, listed.end != field.end, name, marks=False)
    overlaps, tags_at = last_field(records, lines, 3, "overlaps")
    columns = {
        "name": name,
        **pansn_columns(name),
        "n_steps": n_steps,
        "overlaps": overlaps.text(stated(overlaps)),
        "tags": records.tags("paths", lines, tags_at),
    }
    return lines, columns, steps


def _w_lines(records: Records, lines: Lines) -> tuple[Lines, dict[str, Any], list[pa.RecordBatch]]:
    incomplete = (lines.n_fields < 6) | (lines.field(1).size == 0) | (lines.field(3).size == 0)
    cause = "the W line needs a sample, a haplotype, a contig, a start, an end and a walk"
    lines = records.reject(lines, incomplete, "incomplete-record", cause)
    walk = lines.field(6)
    unmarked = stated(walk) & ~_MARKS.take(walk.byte(0))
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
    name = walk_names(columns)
    n_steps, steps = _steps(records, lines, lines.field(6), np.zeros(len(lines), np.bool_), name, marks=True)
    return lines, columns | {"name": name, "n_steps": n_steps}, steps


def _steps(
    records: Records, lines: Lines, lists: Spans, gappy: Mask, name: pa.Array, *, marks: bool
) -> tuple[Ints, list[pa.RecordBatch]]:
    filled = stated(lists)
    found = step_lists(lists[filled], marks=marks)
    counts = np.zeros(len(lines), np.int64)
    counts[filled] = found.counts
    gappy[filled] |= found.gappy
    records.fault(lines, gappy & (counts > 0), "empty-step", "path ", name, " has an empty step, which is skipped")
    records.fault(lines, counts == 0, "empty-step", "path ", name, " has no steps")
    records.keep_verbatim(lines, gappy | (lists.size == 0))
    return counts, found.batches


def pansn_columns(names: pa.Array) -> dict[str, pa.Array]:
    """`HG1#2#chr6:10-20` -> sample HG1, haplotype 2, contig chr6, seq_start 10, seq_end 20; null for other names."""
    if len(names) <= _FEW_NAMES:
        found = [re.fullmatch(PANSN, name or "") for name in names.to_pylist()]
        texts = {name: [match and match[name] for match in found] for name in ("sample", "contig", *_PANSN_NUMBERS)}
        return {
            name: pa.array([text and int(text) for text in some], pa.int64())
            if name in _PANSN_NUMBERS
            else pa.array(some, TEXT)
            for name, some in texts.items()
        }
    parts = pc.extract_regex(names, PANSN)
    columns = {field.name: pc.struct_field(parts, field.name) for field in parts.type}
    for name in _PANSN_NUMBERS:
        columns[name] = pc.if_else(pc.equal(pc.binary_length(columns[name]), 0), None, columns[name]).cast(pa.int64())
    return columns


def walk_names(columns: Any) -> pa.Array:
    """The PanSN name of each walk, from a mapping or batch of the `paths` columns."""
    text = {name: columns[name].cast(TEXT) for name in _PANSN_NUMBERS}
    span = pc.binary_join_element_wise(text["seq_start"], text["seq_end"], text_scalar("-"))
    haplotype = text["haplotype"].fill_null("*") if text["haplotype"].null_count else text["haplotype"]
    return concat(concat(columns["sample"], haplotype, columns["contig"], separator="#"), span, separator=":")
