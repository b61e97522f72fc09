"""AGP text from rows."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import TEXT, text_scalar
from gfarrow.core.settings import Settings
from gfarrow.formats.agp.schema import WORDS
from gfarrow.formats.base import Buffer, Contents
from gfarrow.formats.common.text_lines import write_lines

HEADER = b"##agp-version\t2.1\n"

_COLUMNS = (
    ("object",),
    ("object_beg",),
    ("object_end",),
    ("part_number",),
    ("component_type",),
    ("component_id", "gap_length"),
    ("component_beg", "gap_type"),
    ("component_end", "linkage"),
    ("orientation", "linkage_evidence"),
)


def write(contents: Contents, settings: Settings) -> Iterator[Buffer]:
    return write_lines(contents, settings, {"agp": row_lines})


def row_lines(rows: pa.RecordBatch) -> pa.Array:
    """Lines without their empty cells at the end. `extra` and `_separator` are optional."""
    names = rows.schema.names
    separator = rows["_separator"].fill_null("\t") if "_separator" in names else text_scalar("\t")

    def text(name: str) -> pa.Array:
        if name == "linkage_evidence":
            return pc.binary_join(rows[name].cast(WORDS), text_scalar(";"))
        return rows[name].cast(TEXT)

    cells = [pc.coalesce(*map(text, choices)) for choices in _COLUMNS]
    if "extra" in names and rows["extra"].null_count < rows.num_rows:
        cells.append(pc.binary_join(rows["extra"].cast(WORDS), separator))
    # A null cell is left out with its separator, so it becomes empty wherever another follows it.
    followed = cells[-1].is_valid()
    for index in reversed(range(len(cells) - 1)):
        if cells[index].null_count:
            cells[index] = pc.coalesce(cells[index], pc.if_else(followed, text_scalar(""), None))
        followed = cells[index].is_valid()
    return pc.binary_join_element_wise(*cells, separator, null_handling="skip")
