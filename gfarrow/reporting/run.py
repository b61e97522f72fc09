"""A report from start to end: finds the inputs, has them examined, and writes the folder."""

import os
import re
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path

import pyarrow as pa

from gfarrow import formats
from gfarrow.core.errors import GfarrowError, warn
from gfarrow.core.settings import Settings
from gfarrow.io.atomic import atomic_folder, entries_of
from gfarrow.io.overlap import check_spares_inputs
from gfarrow.io.urls import check_local_target, is_url, path_list
from gfarrow.loading import PathLike
from gfarrow.reporting import multiqc, page, tables
from gfarrow.reporting.inputs import find_graph, find_inputs, with_graph_size
from gfarrow.reporting.job import MOST_DRAWN, Job, Result
from gfarrow.reporting.outliers import find_outliers
from gfarrow.reporting.pairing import with_fasta_files
from gfarrow.reporting.schedule import examine_all
from gfarrow.validation.runner import Checks

# The files share this many drawn segments, which bounds the size of the page.
_DRAWN_IN_ALL = 250_000
_OWN_FILE = re.compile(r"index\.html|summary\.tsv|(summary|findings)\.parquet|gfarrow_\w+_mqc\.json")


def write_report(
    paths: PathLike | Iterable[PathLike],
    output: PathLike,
    settings: Settings,
    *,
    force: bool,
    ignore: str | Iterable[str],
    rules: PathLike | Iterable[PathLike],
    scheduler: str | None,
    format: str | None,
    pair: bool = True,
    graph: PathLike | None = None,
) -> pa.Table:
    """What `gfarrow.report` does."""
    if format not in (None, "parquet"):
        formats.named(str(format))
    if os.fspath(output) == "-":
        raise GfarrowError("a report is a folder, and cannot be written to standard output")
    check_local_target(output)
    folders = [folder if is_url(folder) else os.path.abspath(folder) for folder in path_list(rules)]
    checks = Checks([ignore] if isinstance(ignore, str) else list(ignore), folders)
    inputs, skipped = find_inputs(path_list(paths), Path(output))
    if pair:
        inputs = with_fasta_files(inputs)
    attached = None if graph is None else find_graph(os.fspath(graph), once=len(inputs) == 1 and scheduler is None)
    if attached:
        inputs = [with_graph_size(one, attached) for one in inputs]
    check_spares_inputs(output, [*(one.path for one in (*inputs, attached) if one), *checks.rules])

    with atomic_folder(Path(output), force=force, replaceable=_holds_only_a_report, kind="a report") as folder:
        parts = folder / "findings"
        parts.mkdir()
        drawn = min(MOST_DRAWN, _DRAWN_IN_ALL // len(inputs))
        jobs = [
            Job(one, format, checks, settings, str(parts / f"{n}.arrow"), drawn, attached)
            for n, one in enumerate(inputs)
        ]
        results = examine_all(jobs, settings, scheduler)
        tables.write_findings([job.findings for job, result in zip(jobs, results, strict=True) if result.rules], folder)
        shutil.rmtree(parts)
        outliers = find_outliers(results)
        summary = tables.write_summary(results, outliers, folder)
        multiqc.write(results, folder)
        page.write(results, outliers, skipped, folder)
    _warn(results)
    if attached and all(result.kind != "alignments" and not result.cause for result in results):
        warn(f"{attached.name}: --graph is for read alignments, and there are none among the files")
    return summary


def _holds_only_a_report(folder: Path) -> bool:
    own = all(_OWN_FILE.fullmatch(entry.name) and entry.is_file() for entry in entries_of(folder))
    return own and page.is_report(folder)


def _warn(results: Sequence[Result]) -> None:
    """Here and not in the workers, whose warnings would not reach the caller."""
    for result in results:
        for message in filter(None, (result.cause, *result.notes)):
            warn(f"{result.name}: {message}")
