"""Finds the validation errors that an edit has added."""

from collections import Counter
from collections.abc import Callable, Collection
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from gfarrow.core.arrays import Ints, numpy
from gfarrow.core.settings import Settings
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents
from gfarrow.kernels import open_catalog
from gfarrow.validation.rules import Rule, shipped_rules
from gfarrow.validation.runner import FINDINGS, Checks, findings

Changes = Collection[tuple[str, str]]

_MEANINGFUL_TAGS = {f"tag:{tag}" for tag in ("LN", "SH", "SN", "SO", "SR", "SC", "NM", "TS", "VN", "gr")}
"""A rule of a graph looks at any other tag only for its form."""
_STEP_RULES = ("missing-link", "missing-jump", "undefined-segment", "walk-span")
_LEAVE_STEPS_VALID = {
    ("paths", column) for column in ("name", "sample", "haplotype", "contig", "tags", "deleted", "inserted")
} | {("steps", "with owner")}


def affected_rules(contents: Contents, changes: Changes) -> list[Rule]:
    """The rules that may give an error after these changes. A rule that is not known to be safe is among them."""
    every = shipped_rules(contents.format.rules)
    rules = [rule for rule in every if rule.severity == "error" or "AS severity" in rule.file.body]
    if "graph" not in contents.format.sql:
        return rules
    others = {change for change in changes if not change[1].startswith("tag:") or change[1] in _MEANINGFUL_TAGS}
    if not others:
        return [rule for rule in rules if rule.from_tokenizer or ["_tag_forms"] in rule.needs]
    return [rule for rule in rules if rule.name not in _STEP_RULES] if others <= _LEAVE_STEPS_VALID else rules


def added_errors(
    source: Catalog, result: Contents, changes: Changes, moved: Callable[[Ints], Ints]
) -> list[dict[str, Any]]:
    """An error is an old one if the source has one of its rule on the same line, or else with the same message."""
    new = _errors(result, {rule.name for rule in affected_rules(result, changes)}, source.settings)
    if not new.num_rows:
        return []
    old = _errors(source.contents, set(pc.unique(new["rule"]).to_pylist()), source.settings)
    lines = moved(numpy(old["line"])).tolist()
    added: list[dict[str, Any]] = new.sort_by([("line", "ascending"), ("rule", "ascending")]).to_pylist()
    earlier = [row | {"line": line or None} for row, line in zip(old.to_pylist(), lines, strict=True)]
    for key in (("rule", "line", "message"), ("rule", "line"), ("rule", "message")):
        added, earlier = _without(added, earlier, key), _without(earlier, added, key)
    return added


def _without(rows: list[dict[str, Any]], others: list[dict[str, Any]], key: tuple[str, ...]) -> list[dict[str, Any]]:
    """Each of `others` cancels one of `rows` that agrees with it in these columns."""
    spare, rest = Counter(tuple(map(row.get, key)) for row in others), []
    for row in rows:
        spare[values := tuple(map(row.get, key))] -= 1
        if spare[values] < 0:
            rest.append(row)
    return rest


def _errors(contents: Contents, rules: set[str], settings: Settings) -> pa.Table:
    catalog = open_catalog(contents, settings, tag_columns=False)
    try:
        ignored = [rule.name for rule in shipped_rules(contents.format.rules) if rule.name not in rules]
        batches = findings(catalog, Checks(ignored)).batches()
        errors = pa.Table.from_batches((rows.filter(pc.equal(rows["severity"], "error")) for rows in batches), FINDINGS)
        return errors.select(["line", "rule", "message"])
    finally:
        catalog.close()
