"""Lifted features as a table."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import BYTES, TEXT, arrow, offsets_and_bytes
from gfarrow.lifting.features import BED, decoded
from gfarrow.lifting.job import Job, Lifted
from gfarrow.scan.blocks import Block
from gfarrow.scan.lines import split_lines

_BED_COLUMNS = (
    *("chrom", "start", "end", "name", "score", "strand"),
    *("thick_start", "thick_end", "item_rgb", "block_count", "block_sizes", "block_starts"),
)
_GFF_COLUMNS = ("seqid", "source", "type", "start", "end", "score", "strand", "phase", "attributes")
_INTEGERS = ("start", "end", "thick_start", "thick_end", "block_count", "phase")


def table_of(job: Job) -> pa.Table:
    """The file's own columns, as numbers where they all are; then `line` and `match`."""
    is_bed = job.file.dialect is BED
    known = _BED_COLUMNS if is_bed else _GFF_COLUMNS
    parts = [_columns(lifted, job.targets) for lifted in job.batches() if lifted.copies]
    empty = pa.table({str(index): pa.array([], TEXT) for index in range(3 if is_bed else len(known))})
    empty = empty.append_column("line", pa.array([], pa.int64())).append_column("match", pa.array([], pa.float64()))
    table = pa.concat_tables([empty, *parts], promote_options="default")
    columns = {}
    for index in range(table.num_columns - 2):
        name = known[index] if index < len(known) else f"column_{index + 1}"
        kinds = [pa.int64()] if name in _INTEGERS else [pa.int64(), pa.float64()] if name == "score" else []
        columns[name] = _typed(table[str(index)], kinds)
    return pa.table(columns | {name: table[name] for name in ("line", "match")})


def _columns(lifted: Lifted, targets: pa.Array) -> pa.Table:
    features, copies, text = lifted.features, lifted.copies, lifted.lines.view(BYTES)
    assert copies is not None
    if (spaced := features.spaced[copies.feature]).any():
        text = pc.if_else(arrow(spaced), pc.replace_substring(text, " ", "\t"), text)
    lines = split_lines(Block.of(decoded(offsets_and_bytes(text)[1].tobytes()).encode())).lines
    width = int(np.max(features.lines.n_fields))
    columns = {str(index): lines.field(index).text(lines.n_fields > index) for index in range(1, width)}
    columns["0"] = targets.take(arrow(copies.target))
    return pa.table(columns | {"line": arrow(features.line_numbers[copies.feature]), "match": arrow(copies.match)})


def _typed(column: pa.ChunkedArray, kinds: list[pa.DataType]) -> pa.ChunkedArray:
    """As the first of these kinds that holds every value, with null for `.`; or as it is."""
    for kind in kinds:
        try:
            return pc.if_else(pc.equal(column, "."), None, column).cast(kind)
        except pa.ArrowInvalid:
            continue
    return column
