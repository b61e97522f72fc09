"""Files that MultiQC shows as custom content."""

import json
import re
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import Any

from gfarrow.core.text import printable
from gfarrow.reporting import labels
from gfarrow.reporting.job import Result

_PARENT = {
    "parent_id": "gfarrow",
    "parent_name": "gfarrow",
    "parent_description": "Validation and statistics of assembly graphs, alignments, AGP and FASTA files.",
}
_COLOURS = {
    "pass": [{"s_eq": "pass"}],
    "warn": [{"s_eq": "warning"}],
    "fail": [{"s_eq": "error"}, {"s_eq": "unreadable"}],
}
_COUNT = {"format": "{:,.0f}", "min": 0}


def write(results: Sequence[Result], folder: Path) -> None:
    common = labels.common_folder([result.name for result in results])
    files = {_inert(result.name.removeprefix(common)): result for result in results}
    numbers = count(1)

    def section(name: str, title: str, text: str, plot: str, data: dict[str, Any], **more: Any) -> None:
        if data := {file: values for file, values in data.items() if values}:
            settings = {"id": f"gfarrow_{name}_plot", "title": f"gfarrow: {title}", **more.pop("pconfig", {})}
            content = {"id": f"gfarrow_{name}", "section_name": title, "description": text, "plot_type": plot}
            # In a list, or MultiQC would cut the names to their stems, and merge a/x.fa with b/x.fa.
            document = {**_PARENT, **content, "pconfig": settings, **more, "data": [data]}
            # MultiQC shows the sections in the order of their files.
            (folder / f"gfarrow_{next(numbers)}_{name}_mqc.json").write_text(json.dumps(document, default=float) + "\n")

    headers = {
        "verdict": {"title": "Verdict", "cond_formatting_rules": _COLOURS},
        "format": {"title": "Format"},
        "errors": {"title": "Errors", "scale": "Reds", **_COUNT},
        "warnings": {"title": "Warnings", "scale": "Oranges", **_COUNT},
        "cause": {"title": "Cause"},
    }
    verdicts = {name: _verdict(result) for name, result in files.items()}
    table = {"col1_header": "File"}
    section("verdicts", "Verdicts", "What validation found.", "table", verdicts, headers=headers, pconfig=table)

    counts = {name: _counts(result) for name, result in files.items()}
    section("findings", "Findings", "Findings by rule.", "bargraph", counts, pconfig={"ylab": "Findings"})

    for kind, title in labels.KINDS.items():
        stats = {name: _present(result.stats) for name, result in files.items() if result.kind == kind}
        columns = {key: _header(key) for row in stats.values() for key in row}
        section(f"{kind}_stats", title, "Statistics of each file.", "table", stats, headers=columns, pconfig=table)

    nx = {name: list(enumerate(r.charts["lengths"]["nx"])) for name, r in files.items() if "lengths" in r.charts}
    text = "Sequences of at least this length hold x% of the bases: segments, scaffolds or contigs."
    section("nx", "Nx", text, "linegraph", nx, pconfig={"xlab": "x (%)", "ylab": "Length (bp)", "ymin": 0})

    growth = {name: result.charts["growth"] for name, result in files.items() if "growth" in result.charts}
    union = {name: list(zip(curves["x"], curves["union"], strict=True)) for name, curves in growth.items()}
    text = "The bases in at least one of so many haplotypes."
    section("growth", "Growth", text, "linegraph", union, pconfig={"xlab": "Haplotypes", "ylab": "Bases"})


def _verdict(result: Result) -> dict[str, Any]:
    counts = {"errors": result.count("error"), "warnings": result.count("warning")}
    cause = result.cause and _inert(result.cause)
    return _present({"verdict": result.verdict, "format": result.format, **counts, "cause": cause})


def _counts(result: Result) -> dict[str, int]:
    return {f"{_inert(rule.rule)} ({rule.severity})": rule.findings for rule in result.rules}


def _header(statistic: str) -> dict[str, Any]:
    digits = 4 if statistic in labels.SHARES else 2 if statistic.startswith("mean_") else 0
    return {"title": labels.title(statistic), **({"format": f"{{:.{digits}f}}"} if digits else _COUNT)}


def _present(row: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in row.items() if value is not None}


def _inert(text: str) -> str:
    """`a<b` -> `a%3Cb`. MultiQC puts names into its HTML, attributes and scripts as they are."""
    return re.sub(r"""[<>&"'`%\\]""", lambda match: f"%{ord(match[0]):02X}", printable(text))
