"""Which tags become columns, of which type and under which name.

The columns are views of `tags`, so a tag costs nothing until a query names it, and every part of an archive has
the same schema whatever tags its lines had.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

MAX_TAG_COLUMNS = 100
TAG_TYPES = ("integer", "float", "text", "json", "bytes", "integers", "floats")
"""Each has a macro, sql/macros/common/_tag_TYPE.sql."""

_TYPE_OF_LETTERS = {
    frozenset({"i"}): "integer",
    frozenset({"f"}): "float",
    frozenset({"i", "f"}): "float",
    frozenset({"J"}): "json",
    frozenset({"H"}): "bytes",
    frozenset({"B"}): "integers",
    frozenset({"Bf"}): "floats",
    frozenset({"B", "Bf"}): "floats",
}


def tag_types(census: Mapping[tuple[str, str, str], int]) -> dict[str, dict[str, str]]:
    """For each table, the types of its commonest tags, from counts of (table, name, type letter)."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    letters: dict[tuple[str, str], set[str]] = defaultdict(set)
    for (table, name, letter), count in sorted(census.items()):
        counts[table][name] += count
        letters[table, name].add(letter)
    return {
        table: {
            name: _TYPE_OF_LETTERS.get(frozenset(letters[table, name]), "text")
            for name in sorted(name for name, _ in names.most_common(MAX_TAG_COLUMNS))
        }
        for table, names in counts.items()
    }


def column_names(tags: Iterable[str]) -> dict[str, str]:
    """SQL ignores case, so `DP`, `dp` -> `tag_DP`, `tag_dp_2`: the first in ASCII order keeps the plain name."""
    tags = sorted(tags)
    plain = {f"tag_{tag}".lower() for tag in tags}
    columns, taken = {}, set[str]()
    for tag in tags:
        column, number = f"tag_{tag}", 1
        while column.lower() in taken or (number > 1 and column.lower() in plain):
            number += 1
            column = f"tag_{tag}_{number}"
        taken.add(column.lower())
        columns[tag] = column
    return columns
