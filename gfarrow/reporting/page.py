"""index.html: the results as JSON, with the script that shows them, all in one file."""

import base64
import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from string import Template
from typing import Any

from gfarrow.core.text import printable
from gfarrow.core.version import __version__
from gfarrow.reporting import labels
from gfarrow.reporting.job import Result
from gfarrow.reporting.outliers import Outlier

_ASSETS = Path(__file__).parent / "assets"
_SCRIPTS = (
    "elements",
    "axes",
    "drawing",
    "plots",
    "curves",
    "charts",
    "picture",
    "graph",
    "variants",
    "findings",
    "files",
    "page",
)
_MARK = b'<meta name="generator" content="gfarrow '
_SKIPPED_SHOWN = 200


def write(
    results: Sequence[Result], outliers: Sequence[Mapping[str, Outlier]], skipped: Sequence[str], folder: Path
) -> None:
    # In JSON a `<` can only be inside a string, and without it nothing can end the script element.
    data = json.dumps(_data(results, outliers, skipped), separators=(",", ":"), default=float).replace("<", r"\u003c")
    script = "\n".join(_asset(f"{name}.js") for name in _SCRIPTS)
    page = Template(_asset("index.html")).substitute(
        version=__version__,
        allowed=_fingerprint(script),
        style=_asset("page.css"),
        data=data,
        script=script,
    )
    (folder / "index.html").write_text(page, "utf-8")


def is_report(folder: Path) -> bool:
    try:
        with open(folder / "index.html", "rb") as file:
            return _MARK in file.read(1000)
    except OSError:
        return False


def _data(
    results: Sequence[Result], outliers: Sequence[Mapping[str, Outlier]], skipped: Sequence[str]
) -> dict[str, Any]:
    common = labels.common_folder([result.name for result in results])
    advice: list[dict[str, str | None]] = []

    def numbered(description: dict[str, str | None]) -> int:
        """Formats may each have a rule of one name, so the name is no key."""
        if description not in advice:
            advice.append(description)
        return advice.index(description)

    files = [
        {
            "name": printable(result.name.removeprefix(common)),
            "format": result.format,
            "kind": result.kind,
            "verdict": result.verdict,
            "errors": result.count("error"),
            "warnings": result.count("warning"),
            "cause": result.cause and printable(result.cause),
            "notes": [printable(note) for note in result.notes],
            "paired": {role: printable(name.removeprefix(common)) for role, name in result.paired.items()},
            "stats": result.stats,
            "outliers": {key: outlier._asdict() for key, outlier in outlying.items()},
            "findings": [
                {
                    "rule": numbered(result.advice[rule.rule]),
                    "severity": rule.severity,
                    "count": rule.findings,
                    "examples": [(line, printable(message)) for line, message in rule.examples],
                }
                for rule in result.rules
            ],
            "charts": result.charts,
        }
        for result, outlying in zip(results, outliers, strict=True)
    ]
    return {
        "folder": printable(common),
        "files": files,
        "rules": advice,
        "kinds": labels.KINDS,
        "shares": labels.SHARES,
        "titles": {key: labels.title(key) for result in results for key in result.stats},
        "skipped": {"count": len(skipped), "names": [printable(name) for name in skipped[:_SKIPPED_SHOWN]]},
    }


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text("utf-8")


def _fingerprint(script: str) -> str:
    """How the page's Content-Security-Policy names the only script that may run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
