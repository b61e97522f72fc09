"""FASTA text, from the stored tables or from any names and sequences."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import (
    BYTES,
    Ints,
    arrow,
    concat,
    numpy,
    offsets_and_bytes,
    offsets_of,
    ranges,
    text_array,
    text_scalar,
    whole,
)
from gfarrow.core.parallel import ordered_map
from gfarrow.core.settings import Settings
from gfarrow.formats.base import Buffer, Contents
from gfarrow.formats.common.text_lines import NumberedLines, write_lines
from gfarrow.graph.bases import fasta_text

WIDTH = 60


def write(contents: Contents, settings: Settings) -> Iterator[Buffer]:
    def body(batch: pa.RecordBatch) -> NumberedLines:
        if not (filled := numpy(batch["length"]) > 0).all():
            batch = batch.filter(arrow(filled))
        return NumberedLines(numpy(batch["line"]) + 1, wrapped(batch["sequence"], numpy(batch["_width"])))

    table = contents.tables["sequences"]
    headers = (
        NumberedLines(numpy(batch["line"]), header_lines(batch["name"], batch["description"]))
        for batch in table.batches("line", "name", "description")
    )
    bodies = ordered_map(body, table.batches("line", "length", "sequence", "_width"), settings.threads)
    return write_lines(contents, settings, {}, headers, bodies)


def header_lines(names: pa.Array, descriptions: pa.Array) -> pa.Array:
    return concat(concat(">", names), descriptions, separator=" ")


def fasta_records(
    names: pa.Array | pa.ChunkedArray, sequences: pa.Array | pa.ChunkedArray, width: int = WIDTH
) -> Buffer:
    """The bytes of whole records. An empty or null sequence gives a header alone.

    A null name continues the record before, which must so far be a whole number of lines.
    """
    headers = pc.if_else(whole(names).is_valid(), concat(">", whole(names), "\n"), text_scalar(""))
    offsets, bases = offsets_and_bytes(whole(sequences))
    sizes = np.diff(offsets) * numpy(sequences.is_valid())
    return fasta_text(headers, bases, np.column_stack([offsets[:-1], sizes, np.zeros_like(sizes), sizes]), width).data


def wrapped(sequences: pa.Array, widths: Ints) -> pa.Array:
    """["ACGTA", "CC"] at width 2 -> [b"AC\\nGT\\nA", b"CC"]: the same bytes are cut into lines, which Arrow joins."""
    offsets, bases = offsets_and_bytes(sequences)
    counts = -(-np.diff(offsets) // np.maximum(widths, 1))
    starts = ranges(np.zeros_like(counts), counts) * np.repeat(widths, counts) + np.repeat(offsets[:-1], counts)
    lines = text_array(np.append(starts, len(bases)), bases, BYTES)
    return pc.binary_join(pa.LargeListArray.from_arrays(arrow(offsets_of(counts)), lines), pa.scalar(b"\n", BYTES))
