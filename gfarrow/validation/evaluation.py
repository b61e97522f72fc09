"""Finds each rule's offending rows, planning as little SQL as it can.

Planning a rule's messages takes longer than checking a small file. So one query first asks of all the rules whether
their `Rule.probe` has rows, and only those that do are run.
"""

import re
from collections.abc import Iterable
from functools import cache, partial
from pathlib import Path

import duckdb
import pyarrow as pa

from gfarrow import formats
from gfarrow.core.arrays import TEXT
from gfarrow.core.errors import GfarrowError, did_you_mean
from gfarrow.core.relation import Relation
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.engine.quoting import with_quoted_names
from gfarrow.kernels import kernels_in
from gfarrow.validation.rules import Rule, shipped_rules

_LARGE = 5_000_000  # records; from here on, planning is a small part of the time
_NO_ROWS = Relation(pa.schema({"line": pa.int64(), "message": TEXT}), 0, lambda columns: iter(()))


class Evaluation:
    """One file's run. It gives the catalog a table `_found_NAME` for each built-in rule, computed on first use."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._rows: dict[Path, Relation] = {}
        self._probed: set[Path] = set()
        self._shipped = [rule for rule in shipped_rules(catalog.contents.format.rules) if not rule.from_tokenizer]
        for rule in self._shipped:
            catalog.attach(rule.table_name, partial(self.rows, rule))

    def probe(self, rules: Iterable[Rule]) -> None:
        """Settles those of the rules that can have no finding."""
        waiting = {rule.file.path: rule for rule in rules if rule.file.path not in self._probed}
        needed = {path: rule for path, rule in waiting.items() if self._has_what_it_needs(rule)}
        probes = {path: rule.probe for path, rule in needed.items() if rule.probe}
        for probe in probes.values():  # computing what it names may call for some rules' findings, and so settle them
            self._catalog.prepare(with_quoted_names(probe))
        probes = {path: probe for path, probe in probes.items() if path not in self._probed}
        empty = self._empty_in_turn(probes) if self._is_large() else self._empty(probes)
        self._rows.update(dict.fromkeys([*waiting.keys() - needed.keys(), *empty], _NO_ROWS))
        self._probed.update(waiting)

    def _is_large(self) -> bool:
        contents = self._catalog.contents
        rows = sum(contents.tables[name].rows for name, table in contents.format.tables.items() if not table.items)
        return rows > _LARGE

    def _empty_in_turn(self, probes: dict[Path, str]) -> list[Path]:
        """One query would hold all the joins at once, on top of the tables and the graph's arrays."""
        pa.default_memory_pool().release_unused()
        with self._catalog.database.limited(self._catalog.settings.probe_memory):
            return [found for path, probe in probes.items() for found in self._empty({path: probe})]

    def _empty(self, probes: dict[Path, str]) -> list[Path]:
        selects = (f"(SELECT {number} AS n FROM ({probe}\n) LIMIT 1)" for number, probe in enumerate(probes.values()))
        try:
            positive = self._catalog.table(" UNION ALL ".join(selects))["n"].to_pylist() if probes else []
        except duckdb.OutOfMemoryException:  # each rule alone may still fit
            return []
        return [path for number, path in enumerate(probes) if number not in positive]

    def rows(self, rule: Rule) -> Relation:
        """`line` and `message`, and `severity` where the rule sets it row by row."""
        if rule.file.path not in self._probed:
            # Rules that name nothing more than this one cannot be waiting for its findings.
            names = self._computed_names(rule)
            self.probe([other for other in self._shipped if self._computed_names(other) <= names] + [rule])
        if rule.file.path not in self._rows:
            self._rows[rule.file.path] = self._run(rule)
        return self._rows[rule.file.path]

    def _computed_names(self, rule: Rule) -> set[str]:
        words = re.findall(r"\b\w+\b(?!\()", f"{rule.file.header.get('needs', '')} {rule.probe or ''}")
        return {word for word in words if word.startswith("_") or word in self._catalog.views}

    def _has_what_it_needs(self, rule: Rule) -> bool:
        if not rule.shipped:
            check_needs(rule)
        return all(any(map(self._catalog.has_rows, group)) for group in rule.needs)

    def _run(self, rule: Rule) -> Relation:
        catalog = self._catalog
        try:
            if rule.shipped:
                return catalog.spool(rule.file.body)
            statements = catalog.connection.extract_statements(with_quoted_names(rule.file.body))
            if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
                raise GfarrowError(f"{rule.file.path}: a rule is a single SELECT")
            result = catalog.sql(rule.file.body)
            if not {"line", "message"} <= {name.lower() for name in result.columns}:
                raise GfarrowError(f"{rule.file.path}: a rule selects the columns `line` and `message`")
            return catalog.spool(result.project("line::BIGINT AS line, coalesce(message::VARCHAR, '') AS message"))
        except (duckdb.ProgrammingError, duckdb.DataError, OSError) as error:
            raise GfarrowError(f"{catalog.contents.name}: the rule {rule.file.path} failed: {error}") from None


def check_needs(rule: Rule) -> None:
    """Raises for a name that no format has, since the rule would never run."""
    for name in (name for group in rule.needs for name in group if name not in _table_names()):
        public = (other for other in _table_names() if not other.startswith("_"))
        hint = did_you_mean(name, public, "`gfarrow schema FILE` lists them")
        raise GfarrowError(f"{rule.file.path}: `-- Needs:` names {name!r}, which is no table or view; {hint}")


@cache
def _table_names() -> frozenset[str]:
    from gfarrow.validation.references import ATTACHED

    stored = (table for name in formats.NAMES for table in formats.named(name).tables)
    views = (path.stem for path in (sqlfiles.ROOT / "views").glob("*/*.sql"))
    computed = kernels_in(("common", *(folder for name in formats.NAMES for folder in formats.named(name).sql)))
    found = (rule.table_name for rule in shipped_rules())
    return frozenset([*stored, *views, *computed, *found, *ATTACHED, "_file", "_options"])
