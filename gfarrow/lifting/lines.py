"""A feature's line, with the columns that lifting changes replaced and every other byte as it was."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, Ints, Mask, arrow, concat, text_array, text_scalar
from gfarrow.formats.common.text_lines import percent_escaped
from gfarrow.lifting.features import BED, GFF3, Dialect, Features
from gfarrow.lifting.mapping import Copies
from gfarrow.scan.spans import Spans

_UNSAFE = r"^[#>]|[%\x00-\x20\x7f]"
_PHASE = 7


def written_names(names: pa.Array, dialect: Dialect) -> pa.Array:
    """GFF3 escapes what would change a line's meaning. A `#` inside a name stays, as in the FASTA file that has it."""
    return percent_escaped(names, _UNSAFE) if dialect is GFF3 else names


def lifted_lines(features: Features, copies: Copies, names: pa.Array) -> pa.Array:
    """With their line ends. `names` are the targets'."""
    dialect, rows = features.dialect, copies.feature
    lines = features.lines[rows]
    columns = {
        0: names.take(arrow(copies.target)),
        dialect.start: _text(copies.start + dialect.first_position),
        dialect.start + 1: _text(copies.end),
    }
    strand = lines.field(dialect.strand)
    plus, minus = strand.equals(b"+"), strand.equals(b"-")
    if (turned := copies.reverse & (plus | minus)).any():
        columns[dialect.strand] = _characters(np.where(plus, ord("-"), ord("+")), turned)
    if dialect is BED:
        columns |= _thick_columns(features, copies) | _block_columns(features, copies, lines.field(10))
    else:
        # The phase counts from the feature's 5' end, so it changes only with the bases that are lost there.
        lost = np.where(minus, features.end[rows] - copies.source_end, copies.source_start - features.start[rows])
        phase = lines.field(_PHASE).byte(0).astype(np.int64) - ord("0")
        if (shifted := (lost % 3 > 0) & (lines.field(_PHASE).size == 1) & (phase >= 0) & (phase < 3)).any():
            columns[_PHASE] = _characters((phase - lost) % 3 + ord("0"), shifted)

    whole, parts = features.whole[rows], []
    position = whole.start
    for index, column in sorted(columns.items()):
        field = lines.field(index)
        if index:
            parts.append("\t" if index in (dialect.start + 1, 1) else Spans(whole.block, position, field.start).text())
        parts.append(pc.coalesce(column, field.text()) if column.null_count else column)
        position = field.end
    text = concat(*parts, Spans(whole.block, position, whole.end).text())
    if (spaced := features.spaced[rows]).any():
        return pc.if_else(arrow(spaced), pc.replace_substring(text, "\t", " "), text)
    return text


def _thick_columns(features: Features, copies: Copies) -> dict[int, pa.Array]:
    """Where no base is thick, both columns hold the feature's start, or its end if they did."""
    stated, start = features.thick[0][copies.feature], features.thick[1][copies.feature]
    if not stated.any():
        return {}
    empty = copies.thick_start == copies.thick_end
    edge = np.where(start == features.end[copies.feature], copies.end, copies.start)
    start, end = (np.clip(values, copies.start, copies.end) for values in (copies.thick_start, copies.thick_end))
    return {6: _text(np.where(empty, edge, start), stated), 7: _text(np.where(empty, edge, end), stated)}


def _block_columns(features: Features, copies: Copies, old_sizes: Spans) -> dict[int, pa.Array]:
    if not (blocked := features.parts[0][copies.feature]).any():
        return {}
    counts = np.diff(copies.offsets)
    comma = _characters(np.full(len(counts), ord(",")), old_sizes.byte(-1) == ord(","))

    def listed(values: Ints) -> pa.Array:
        joined = pc.binary_join(pa.LargeListArray.from_arrays(arrow(copies.offsets), _text(values)), text_scalar(","))
        return pc.if_else(arrow(blocked), concat(joined, comma), None)

    starts = copies.part_start - np.repeat(copies.start, counts)
    return {9: _text(counts, blocked), 10: listed(copies.part_end - copies.part_start), 11: listed(starts)}


def _text(values: Ints, valid: Mask | None = None) -> pa.Array:
    return arrow(values, valid).cast(TEXT)


def _characters(codes: Ints, valid: Mask) -> pa.Array:
    return pc.if_else(arrow(valid), text_array(np.arange(len(codes) + 1), codes.astype(np.uint8)), None)
