"""Finds rules and reads their headers."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from gfarrow.core.errors import GfarrowError, did_you_mean
from gfarrow.core.lazy import cached_property
from gfarrow.engine import sqlfiles
from gfarrow.engine.sqlfiles import SqlFile
from gfarrow.io.sources import printable_path
from gfarrow.io.urls import is_url

SEVERITIES = ("error", "warning")

_SUSPECTS = re.compile(r"^(?:WITH )?(suspect\w*) AS [A-Z ]*\($.*?^\)", re.MULTILINE | re.DOTALL)
_FILTER = re.compile(r"SELECT\s(?P<columns>.*?)^(?P<rest>FROM .*)", re.MULTILINE | re.DOTALL)
_MORE_THAN_A_FILTER = re.compile(r"\b(UNION|GROUP BY|HAVING|QUALIFY|ORDER BY|WINDOW)\b")


@dataclass(frozen=True)
class Rule:
    file: SqlFile
    shipped: bool

    def __post_init__(self) -> None:
        if self.severity not in SEVERITIES:
            raise GfarrowError(f"{self.file.path}: a rule starts with `-- Severity: error` or `-- Severity: warning`")
        if not self.from_tokenizer and not self.file.body:
            raise GfarrowError(f"{self.file.path}: the rule has no query")

    @property
    def name(self) -> str:
        return self.file.name

    @property
    def table_name(self) -> str:
        """What other rules call its findings."""
        return f"_found_{self.name.replace('-', '_')}"

    @property
    def folder(self) -> str:
        return self.file.path.parent.name

    @property
    def severity(self) -> str:
        return self.file.header.get("severity", "").lower()

    @property
    def from_tokenizer(self) -> bool:
        """The file only documents a fault that the tokenizer records."""
        return self.file.header.get("source") == "tokenizer"

    @property
    def needs(self) -> list[list[str]]:
        """`a | b, c` -> [[a, b], [c]]: the rule is skipped unless one table of every list has rows."""
        groups = self.file.header.get("needs", "").lower().split(",")
        return [re.findall(r"\w+", group) for group in groups if group.strip()]

    @cached_property
    def probe(self) -> str | None:
        """A part of a built-in rule's query that has rows whenever the whole has, and is far quicker to plan.

        It is the CTEs whose names begin with `suspect`, or what follows the select list of a plain filter.
        """
        if not self.shipped:
            return None
        if suspects := list(_SUSPECTS.finditer(self.file.body)):
            selects = " UNION ALL ".join(f"SELECT 1 FROM {cte[1]}" for cte in suspects)
            return f"{self.file.body[: suspects[-1].end()]} {selects}"
        plain = _FILTER.fullmatch(self.file.body)
        if not plain or _MORE_THAN_A_FILTER.search(plain[0]) or re.search(r" AS (?!line|message)", plain["columns"]):
            return None
        return f"SELECT 1 {plain['rest']}"

    def description(self) -> dict[str, str | None]:
        texts = {key: self.file.header.get(key) for key in ("checks", "why", "fix", "ncbi")}
        return {"rule": self.name, "format": self.folder, "severity": self.severity, **texts}


@cache
def shipped_rules(folders: tuple[str, ...] | None = None) -> tuple[Rule, ...]:
    """The rules in these folders of sql/rules, where a later folder overrides an earlier one; or all of them."""
    if folders is None:
        paths: Iterable[Path] = sorted((sqlfiles.ROOT / "rules").glob("*/*.sql"))
    else:
        paths = sqlfiles.paths_in("rules", folders).values()
    return tuple(Rule(sqlfiles.shipped(path), shipped=True) for path in paths)


def user_rules(folder: str | os.PathLike[str], subfolders: Iterable[str] | None = None) -> list[Rule]:
    """The rules directly in `folder`, which apply to every file, and those in these subfolders of it, or in any."""
    if is_url(folder):
        raise GfarrowError(f"{printable_path(folder)}: rules are read only from a local folder")
    root = Path(folder)
    if not root.is_dir():
        raise GfarrowError(f"{root}: there is no such folder of rules")
    top, nested = sorted(root.glob("*.sql")), sorted(root.glob("*/*.sql"))
    if not top and not nested:
        raise GfarrowError(f"{root}: the folder has no .sql files")
    wanted = None if subfolders is None else set(subfolders)
    paths = top + [path for path in nested if wanted is None or path.parent.name in wanted]
    return [Rule(SqlFile.read(path), shipped=False) for path in paths]


def check_names(names: Iterable[str], known: Iterable[Rule]) -> None:
    """Raises for a name that no rule has, since a misspelt --ignore would silently do nothing."""
    choices = {rule.name for rule in known}
    for name in names:
        if name not in choices:
            hint = did_you_mean(name, choices, "`gfarrow rules` lists them")
            raise GfarrowError(f"there is no rule {name!r}; {hint}")
