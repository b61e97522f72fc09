"""All the work on one file. `examine` may run in another process or on another machine."""

import os
import re
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Any

import pyarrow as pa

from gfarrow.core.errors import GfarrowError, collected_warnings, explain
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.engine.catalog import Catalog
from gfarrow.engine.statistics import statistics
from gfarrow.io.sources import printable_path
from gfarrow.kernels import open_catalog
from gfarrow.loading import load
from gfarrow.reporting import charts
from gfarrow.reporting.inputs import Input
from gfarrow.validation.runner import FINDINGS, Checks, in_order
from gfarrow.validation.runner import findings as findings_in
from gfarrow.validation.summary import RuleSummary, summarise

EXAMPLES_PER_RULE = 3
MAX_TEXT = 400


@dataclass(frozen=True)
class Job:
    input: Input
    format: str | None
    checks: Checks
    settings: Settings
    findings: str
    """Where to leave the findings, if there are any. They may be millions, so they do not travel with the result."""


@dataclass(frozen=True)
class Result:
    """Some kilobytes, whatever the file's size."""

    name: str
    cause: str | None = None
    """Why the file could not be read."""
    format: str | None = None
    kind: str | None = None
    """`graph`, `agp`, `fasta` or `gaf`. Files of one kind have the same statistics."""
    stats: dict[str, Any] = field(default_factory=dict)
    rules: list[RuleSummary] = field(default_factory=list)
    advice: dict[str, dict[str, str | None]] = field(default_factory=dict)
    """The description of each rule in `rules`."""
    charts: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    """The warnings that reading gave, and the charts that had to be left out."""

    def count(self, severity: str) -> int | None:
        return None if self.cause else sum(rule.findings for rule in self.rules if rule.severity == severity)

    @property
    def verdict(self) -> str:
        return "unreadable" if self.cause else next((s for s in ("error", "warning") if self.count(s)), "pass")


def examine(job: Job) -> Result:
    """Whatever is wrong with the file is in the result. Only a failure to write the findings is raised."""
    if job.input.cause:
        return Result(job.input.name, job.input.cause)
    try:
        with collected_warnings() as warnings:
            contents = replace(load(job.input.path, job.settings, job.format), name=job.input.name)
            with closing(open_catalog(contents, job.settings, tag_columns=bool(job.checks.rules))) as catalog:
                result, findings = _examined(catalog, job)
    except Exception as error:
        return Result(job.input.name, _cause(error, job.input))
    if findings.rows:
        options = pa.ipc.IpcWriteOptions(compression="lz4", use_threads=False)
        with open(job.findings, "wb") as file, pa.ipc.new_stream(file, FINDINGS, options=options) as writer:
            for batch in findings.batches():
                writer.write_batch(batch.cast(FINDINGS))
    return replace(result, notes=[*(_unnamed(warning, job.input) for warning in warnings), *result.notes])


def _examined(catalog: Catalog, job: Job) -> tuple[Result, Relation]:
    contents, found, stats = catalog.contents, findings_in(catalog, job.checks), statistics(catalog)
    rules = [
        rule._replace(examples=[(line, _cut(message)) for line, message in rule.examples])
        for rule in summarise(catalog, found, EXAMPLES_PER_RULE)
    ]
    broken = {rule.rule for rule in rules}
    advice = {r.name: r.description() for r in job.checks.rules_for(contents.format) if r.name in broken}
    findings = catalog.spool(in_order(catalog, found)) if found.rows else found

    kind, drawn, notes = contents.format.sql[0], {}, []
    for name in charts.names(kind):
        try:
            if data := charts.data(catalog, kind, name):
                drawn[name] = data
        except Exception as error:  # the verdict stands without it
            notes.append(f"the {name} chart is left out: {_cause(error, job.input)}")
    return Result(contents.name, None, contents.format.name, kind, stats, rules, advice, drawn, notes), findings


def _cause(error: Exception, input: Input) -> str:
    if _is_interrupt(error):
        raise KeyboardInterrupt from None
    if os.environ.get("GFARROW_TRACEBACK") and explain(error).startswith("internal error"):
        raise error
    return _unnamed(explain(error), input)


def _is_interrupt(error: BaseException | None) -> bool:
    """DuckDB and Arrow turn Ctrl-C into errors of their own, which must not be blamed on the file."""
    while error is not None:
        if not isinstance(error, GfarrowError) and re.search(r"\AQuery interrupted|\nKeyboardInterrupt", str(error)):
            return True
        error = error.__context__
    return False


def _unnamed(message: str, input: Input) -> str:
    """`a.gfa:7: why` -> `line 7: why`, since the file's row has its name already."""
    names = "|".join(re.escape(name) for name in (printable_path(input.path), input.name))
    place = re.compile(rf"\A(?:{names})(?::(\d+): |: |/)")
    return _cut(place.sub(lambda match: f"line {match[1]}: " if match[1] else "", message))


def _cut(text: str) -> str:
    return text if len(text) <= MAX_TEXT else f"{text[:MAX_TEXT]}…"
