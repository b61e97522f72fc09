"""What an edit may do with each column."""

from collections.abc import Collection

from gfarrow.core.errors import GfarrowError, did_you_mean
from gfarrow.formats.base import Format

_POSITIONS = "it follows from the positions, so set from_begin, from_end, to_begin or to_end"
_DERIVED = {
    "line": "it follows from the order of the rows",
    "agp.line": "to move a row, set its object or part_number, with --renumber",
    "from_id": "set from_name",
    "to_id": "set to_name",
    "segments.segment_id": "set name",
    "fragments.segment_id": "set segment_name",
    "gfa1.segments.length": "set sequence, or tag_LN where a segment has none",
    "sequences.length": "set sequence",
    "paths.path_id": "it counts the rows; to rename a path, set name",
    "paths.n_steps": "insert or delete rows of steps",
    "paths.record_type": "`gfarrow convert --path-lines` turns P lines into W lines and back",
    "groups.group_id": "it counts the rows; to rename a group, set name",
    "groups.n_items": "insert or delete rows of group_items",
    "groups.record_type": "insert a new group, and its group_items",
    "alignments.alignment_id": "it counts the rows; to rename a read, set query_name",
    "alignments.n_steps": "insert or delete rows of alignment_steps",
    "edges.kind": _POSITIONS,
    "other_lines.record_type": "set text",
}
"""What to do instead, by `column`, `table.column` or `format.table.column`."""

_ENDS = ("from_name", "from_reverse", "to_name", "to_reverse")
REQUIRED = {
    "segments": ("name",),
    "links": _ENDS,
    "jumps": _ENDS,
    "containments": _ENDS,
    "edges": _ENDS,
    "gaps": _ENDS,
    "fragments": ("segment_name", "external_name", "external_reverse"),
    "paths": ("name",),
    "agp": ("object", "component_type"),
    "sequences": ("name",),
    "alignments": ("query_name",),
    "alignment_headers": ("text",),
    "other_lines": ("text",),
}
"""The columns without which a row has no line."""

NAMES_FOR_IDS = {
    "steps": {"path_name": "path_id", "segment_name": "segment_id"},
    "group_items": {"group_name": "group_id", "item_name": "item_id"},
}
"""Columns that these tables lack, but that an edit may set in place of an id."""

_BEHIND_VIEWS = {
    "gfa1": {"distinct_links": "links", "read_placements": "other_lines"},
    "gfa2": {"links": "edges", "containments": "edges", "jumps": "gaps", "paths": "groups", "steps": "group_items"},
    "agp": dict.fromkeys(("components", "gaps", "objects", "scaffolds", "contigs"), "agp"),
}


def instead_of(format: Format, table: str, column: str) -> str | None:
    """For a derived column, what to do in place of setting it."""
    keys = (f"{format.name}.{table}.{column}", f"{table}.{column}", column)
    return next((_DERIVED[key] for key in keys if key in _DERIVED), None)


def public_columns(format: Format, table: str) -> list[str]:
    return [name for name in format.tables[table].schema.names if not name.startswith("_")]


def stated_columns(format: Format, table: str) -> list[str]:
    """Those that are not derived."""
    return [name for name in public_columns(format, table) if not instead_of(format, table, name)]


def check_table(format: Format, table: str) -> None:
    stored = [name for name in format.tables if not name.startswith("_")]
    if behind := _BEHIND_VIEWS.get(format.name, {}).get(table):
        raise GfarrowError(f"{table} is a view; change the table {behind}")
    if table not in stored:
        raise GfarrowError(f"{format.title} has no stored table {table}; {suggestion(table, stored)}")


def suggestion(name: str, choices: Collection[str]) -> str:
    return did_you_mean(name, choices, f"it has {', '.join(choices)}", 0.75)
