"""One edit, from the statements to the checked result."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from gfarrow.conversions.plan import Options
from gfarrow.core.errors import GfarrowError, LossError, plural
from gfarrow.core.settings import Settings
from gfarrow.editing.checking import added_errors
from gfarrow.editing.draft import Draft
from gfarrow.editing.editor import Editor
from gfarrow.editing.line_ends import crlf_edges_after, with_own_line_ends
from gfarrow.editing.statements import Statement, parsed
from gfarrow.engine.catalog import Catalog
from gfarrow.formats.base import Contents

_SHOWN_OF_A_RULE = 5
_HINTS = {
    ("undefined-segment",): "A deleted segment does not take paths along; delete those, or their steps, as well.",
    (
        "object-start",
        "range-hole",
        "range-overlap",
        "first-part-number",
        "part-number-order",
        "gap-span-mismatch",
        "component-span-mismatch",
    ): "--renumber recomputes an AGP's coordinates and part numbers.",
}


class Edited(NamedTuple):
    contents: Contents
    counts: Mapping[str, Mapping[str, int]]
    """For each table that changed, how many rows were `updated`, `deleted` and `inserted`."""


def edited(
    catalog: Catalog, statements: str | Iterable[str], *, renumber: bool = False, allow_errors: bool = False
) -> Edited:
    """The catalog's file after the statements. Its own tables stay as they are, and those of its user can be read."""
    source, settings = catalog.contents, catalog.settings
    script = statements_in(statements, settings)
    if source.format.name == "gaf":
        raise GfarrowError(f"{source.name}: {source.format.title} cannot be edited; convert it to GFA2 first")
    if renumber and source.format.name != "agp":
        raise GfarrowError(f"{source.name}: --renumber is for AGP, and this is {source.format.title}")
    source.verify()
    draft = Draft(source, settings)
    editor = Editor(draft, catalog, renumber=renumber)
    for number, statement in enumerate(script, 1):
        try:
            editor.run(statement)
        except GfarrowError as error:
            place = f"statement {number}: " if len(script) > 1 else ""
            raise GfarrowError(f"{source.name}: {place}{error}") from None
    editor.finish()
    if not draft.changes:
        return Edited(with_own_line_ends(source), {})
    if source.format.name == "bfa":
        _check_text_holds(catalog)
    result = draft.finish()
    if not allow_errors and (errors := added_errors(catalog, result, draft.changes, draft.moved)):
        raise GfarrowError(_refusal(source.name, errors))
    result = replace(result, crlf_edges=crlf_edges_after(source, result.facts.lines, draft.moved))
    return Edited(with_own_line_ends(result), draft.counts())


def statements_in(statements: str | Iterable[str], settings: Settings) -> list[Statement]:
    return parsed(statements if isinstance(statements, str) else "\n;".join(statements), settings)


def _check_text_holds(catalog: Catalog) -> None:
    """BFA is edited as GFA1, which cannot hold quite all that it can."""
    from gfarrow.conversions.bfa_to_gfa1 import plan

    if losses := +Counter(plan(catalog, Options()).losses):
        raise LossError(
            f"{catalog.contents.name}: an edit would lose {' and '.join(losses)}; convert it to GFA with --lossy first",
            losses,
        )


def _refusal(name: str, errors: list[dict[str, Any]]) -> str:
    lines, seen = (
        [f"{name}: the edit would add {plural(len(errors), 'error')}, at these lines of the result:"],
        Counter[str](),
    )
    for error in errors:
        seen[error["rule"]] += 1
        if seen[error["rule"]] <= _SHOWN_OF_A_RULE:
            lines.append(f"  {error['line'] or 'file'}: {error['rule']}: {error['message']}")
    lines += [f"  {rule}: {count:,} in all" for rule, count in seen.items() if count > _SHOWN_OF_A_RULE]
    lines += dict.fromkeys(hint for rules, hint in _HINTS.items() if seen.keys() & rules)
    return "\n".join([*lines, "Nothing was written; --allow-errors writes it all the same."])
