"""Findings boiled down to a count and a few examples for each rule."""

from typing import NamedTuple

from gfarrow.core.relation import Relation
from gfarrow.engine.catalog import Catalog


class RuleSummary(NamedTuple):
    severity: str
    rule: str
    findings: int
    examples: list[tuple[int | None, str]]
    """The first lines, with their messages."""


def summarise(catalog: Catalog, found: Relation, examples: int) -> list[RuleSummary]:
    """Errors first, then by name."""
    if not found.rows:
        return []
    first = f"min((coalesce(line, 0), message), {int(examples)})"
    rows = catalog.over(found).aggregate(f"severity, rule, count(*), {first}", "severity, rule").fetchall()
    return sorted(
        RuleSummary(severity, rule, count, [(line or None, message) for line, message in some])
        for severity, rule, count, some in rows
    )
