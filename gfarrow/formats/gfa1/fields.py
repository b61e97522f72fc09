"""The last required field of a GFA1 record, which real files often leave out."""

from gfarrow.formats.records import Records
from gfarrow.scan.arrays import Ints
from gfarrow.scan.lines import Lines
from gfarrow.scan.spans import Spans
from gfarrow.scan.tags import looks_like_tag


def last_field(
    records: Records, lines: Lines, index: int, what: str, empty_rule: str = "missing-field"
) -> tuple[Spans, int | Ints]:
    """The field at `index`, empty where it is missing or a tag has taken its place; and where the tags start."""
    field = lines.field(index)
    is_tag, empty = looks_like_tag(field), field.size == 0
    if not (absent := is_tag | empty).any():
        return field, index + 1
    # An empty field at the end of a line was cut off as white space, but its tab is still there.
    blank = empty & (field.block.data.take(lines.field(index - 1).end) == ord("\t"))
    records.keep_verbatim(lines, absent)
    records.fault(lines, absent & ~blank, "missing-field", "the ", lines.field(0), f" line has no {what} field")
    records.fault(lines, blank, empty_rule, "the ", lines.field(0), f" line has an empty {what} field; write *")
    return field.where(~absent), index + 1 - is_tag
