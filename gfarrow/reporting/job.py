"""All the work on one file. `examine` may run in another process or on another machine."""

import os
import re
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import pyarrow as pa

from gfarrow.core.errors import GfarrowError, collected_warnings, explain
from gfarrow.core.relation import Relation
from gfarrow.core.settings import Settings
from gfarrow.engine.catalog import Catalog
from gfarrow.engine.statistics import statistics
from gfarrow.formats.alignments.graph import half_share, with_graph
from gfarrow.formats.base import Contents
from gfarrow.io.sources import printable_path
from gfarrow.kernels import open_catalog
from gfarrow.loading import load
from gfarrow.reporting import charts
from gfarrow.reporting.inputs import Input
from gfarrow.reporting.labels import unnamed
from gfarrow.reporting.pairing import Pairing, file_name, pairing
from gfarrow.validation.runner import FINDINGS, Checks, in_order
from gfarrow.validation.runner import findings as findings_in
from gfarrow.validation.summary import RuleSummary, summarise

EXAMPLES_PER_RULE = 3
MAX_TEXT = 400
MOST_DRAWN = 5000


@dataclass(frozen=True)
class Job:
    input: Input
    format: str | None
    checks: Checks
    settings: Settings
    findings: str
    """Where to leave the findings, if there are any. They may be millions, so they do not travel with the result."""
    drawn_segments: int = MOST_DRAWN
    graph: Input | None = None
    """It is attached if the input turns out to be alignments."""


@dataclass(frozen=True)
class Result:
    """Bounded, whatever the file's size."""

    name: str
    cause: str | None = None
    """Why the file could not be read."""
    format: str | None = None
    kind: str | None = None
    """`graph`, `agp`, `fasta`, `gaf` or `alignments`. Files of one kind have the same statistics."""
    stats: dict[str, Any] = field(default_factory=dict)
    rules: list[RuleSummary] = field(default_factory=list)
    advice: dict[str, dict[str, str | None]] = field(default_factory=dict)
    """The description of each rule in `rules`."""
    charts: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    """The warnings that reading gave, the files that were not paired, and the charts that had to be left out."""
    paired: dict[str, str] = field(default_factory=dict)
    """The names of the files that it was checked against: its `objects`, `components` or `graph`."""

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
            contents = _contents(job)
            with closing(open_catalog(contents, job.settings, tag_columns=bool(job.checks.rules))) as catalog:
                result, findings = _examined(catalog, job)
    except Exception as error:
        return Result(job.input.name, _cause(error, job.input))
    if findings.rows:
        options = pa.ipc.IpcWriteOptions(compression="lz4", use_threads=False)
        with open(job.findings, "wb") as file, pa.ipc.new_stream(file, FINDINGS, options=options) as writer:
            for batch in findings.batches():
                writer.write_batch(batch.cast(FINDINGS))
    notes = dict.fromkeys([*(_unnamed(warning, job.input) for warning in warnings), *result.notes])
    return replace(result, notes=list(notes))


def _contents(job: Job) -> Contents:
    settings = half_share(job.settings) if job.graph else job.settings
    contents = replace(load(job.input.path, settings, job.format), name=job.input.name)
    if job.graph is None or contents.format.name != "alignments":
        return contents
    return with_graph(contents, replace(load(job.graph.path, settings), name=job.graph.name))


def _examined(catalog: Catalog, job: Job) -> tuple[Result, Relation]:
    contents, kind, fasta_files = catalog.contents, catalog.contents.format.sql[0], job.input.fasta_files
    files, notes = pairing(catalog, fasta_files) if fasta_files and kind == "agp" else Pairing({}, [])
    checks = (
        replace(job.checks, objects=files.get("objects"), components=files.get("components")) if files else job.checks
    )
    found, stats = findings_in(catalog, checks), statistics(catalog)
    paired = {role: file_name(path) for role, path in sorted(files.items(), reverse=True)}
    if contents.graph:
        paired["graph"] = contents.graph.name
    rules = [
        rule._replace(examples=[(line, _cut(message)) for line, message in rule.examples])
        for rule in summarise(catalog, found, EXAMPLES_PER_RULE)
    ]
    broken = {rule.rule for rule in rules}
    advice = {r.name: r.description() for r in job.checks.rules_for(contents.format) if r.name in broken}
    findings = catalog.spool(in_order(catalog, found)) if found.rows else found

    drawn, failures = _charts(catalog, job)
    result = Result(
        contents.name, None, contents.format.name, kind, stats, rules, advice, drawn, notes + failures, paired
    )
    return result, findings


def _charts(catalog: Catalog, job: Job) -> tuple[dict[str, Any], list[str]]:
    """The data of each chart, and a note on each that failed: the verdict stands without it."""
    drawn: dict[str, Any] = {}
    failures = []
    makers: dict[str, Callable[[], charts.Data | None]] = {
        name: partial(charts.data, catalog, name) for name in charts.names(catalog)
    }
    graph = catalog.contents.graph or catalog.contents
    if "graph" in graph.format.sql and graph.tables["segments"].rows:
        from gfarrow.reporting.drawing import drawing

        makers["drawing"] = partial(drawing, catalog, job.drawn_segments, drawn)
    for name, make in makers.items():
        try:
            if data := make():
                drawn[name] = data
        except Exception as error:
            failures.append(f"the {name} chart is left out: {_cause(error, job.input)}")
    return drawn, failures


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
    return _cut(unnamed(message, printable_path(input.path), input.name))


def _cut(text: str) -> str:
    return text if len(text) <= MAX_TEXT else f"{text[:MAX_TEXT]}…"
