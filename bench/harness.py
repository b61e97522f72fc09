"""Makes workloads, times whole processes and collects the table."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bench.workloads import Generator, Totals

Command = Sequence[str | Path]

# "Load" in every table: one query that sums a column of each of the three big tables.
LOAD = (
    "SELECT (SELECT sum(length) FROM segments) AS total_length, (SELECT sum(to_id) FROM links) AS link_id_sum, "
    "(SELECT sum(segment_id) FROM steps) AS step_id_sum"
)


def gfarrow(*arguments: str | Path) -> Command:
    return [sys.executable, "-m", "gfarrow", *arguments]


def load(path: Path, *options: str) -> Command:
    return gfarrow("sql", LOAD, path, "--format", "json", *options)


def python(code: str, *arguments: str | Path) -> Command:
    return [sys.executable, "-c", code, *arguments]


@dataclass(frozen=True)
class Workload:
    label: str
    path: Path
    totals: "Totals"

    def check(self, who: str, answers: dict[str, int | None]) -> None:
        """Stops the run unless `answers` has some of the true totals, and agrees with them."""
        shared = [key for key in answers if key in self.totals]
        if not shared or any(answers[key] != self.totals[key] for key in shared):
            raise SystemExit(f"{who} disagrees on {self.label}: it gives {answers}, and the truth is {self.totals}")


@dataclass(frozen=True)
class Measure:
    seconds: float
    peak_bytes: int
    output: str
    """The end of standard output."""

    def first_row(self) -> dict[str, int | None]:
        """Of a command run with `--format json`."""
        row: dict[str, int | None] = json.loads(self.output)[0]
        return row


@dataclass
class Bench:
    folder: Path
    """Workloads are kept here from one run to the next."""
    scale: float
    repeats: int
    real: Path | None = None
    """A folder of real graphs, with the two that the mosaic is tiled from."""
    slow_peers: bool = False
    rows: list[list[str]] = field(default_factory=list)
    missed: int = 0

    def workload(self, kind: str, scale: float | None = None, generator: "Generator | None" = None) -> Workload:
        """A kind from workloads.py, or a suite's own `generator`."""
        scale = scale or self.scale
        path = self.folder / f"{kind}-{scale:g}"
        record = path.with_name(f"{path.name}.json")
        if not record.exists():
            # In a process of its own: a child's peak memory starts at its parent's.
            with ProcessPoolExecutor(1) as pool:
                record.write_text(json.dumps(pool.submit(_generate, kind, scale, path, generator).result()))
        return Workload(f"{kind} x{scale:g}", path, json.loads(record.read_text()))

    def mosaic(self, scale: float | None = None) -> Workload:
        return self.workload("mosaic", scale, partial(_mosaic, self.real_graphs()))

    def real_graphs(self) -> Path:
        if self.real is None:
            raise SystemExit("this suite needs --real, a folder with two public graphs; see docs/performance.md")
        return self.real

    def archive(self, workload: Workload, *options: str) -> Path:
        """Written anew, with these options of `convert`."""
        path = workload.path.with_name(f"{workload.path.name}{''.join(options)}.parquet")
        self.time(gfarrow("convert", workload.path, path, "--force", *options), repeats=1)
        return path

    def time(
        self, *commands: Command, statuses: Sequence[int] = (0,), repeats: int | None = None, output: Path | None = None
    ) -> list[Measure]:
        """Each command's median time and highest peak. They take turns, so that noise falls on all alike.

        `output` is deleted before each round, since freeing gigabytes can take a file system seconds.
        """
        rounds = []
        for _ in range(repeats or self.repeats):
            if output:
                output.unlink(missing_ok=True)
                os.sync()
            rounds.append([_run(command, statuses) for command in commands])
        return [
            Measure(statistics.median(m.seconds for m in runs), max(m.peak_bytes for m in runs), runs[-1].output)
            for runs in zip(*rounds, strict=True)
        ]

    def compare(
        self, what: str, on: str, ours: Measure, other: str, theirs: Measure, most: float | None = None
    ) -> None:
        """A row for a ratio of times, which is to be at `most`."""
        beside = f"{other}: {theirs.seconds:.2f} s, {theirs.peak_bytes / 1e6:,.0f} MB"
        self.figure(what, on, ours.seconds / theirs.seconds, "x", most=most, measure=ours, beside=beside)

    def figure(
        self,
        what: str,
        on: str,
        value: float,
        unit: str,
        *,
        most: float | None = None,
        least: float | None = None,
        measure: Measure | None = None,
        beside: str = "",
    ) -> None:
        """A row for any figure."""
        target = f"≤ {most:g}{unit}" if most is not None else f"≥ {least:g}{unit}" if least is not None else ""
        if (most is not None and value > most) or (least is not None and value < least):
            self.missed += 1
            target += " **missed**"
        cost = f"{measure.seconds:.2f} s, {measure.peak_bytes / 1e6:,.0f} MB" if measure else ""
        self.rows.append([what, on, cost, beside, f"{value:.2f}{unit}", target])
        print("| " + " | ".join(self.rows[-1]) + " |", flush=True)


def _generate(kind: str, scale: float, path: Path, generator: "Generator | None") -> "Totals":
    import numpy as np

    from bench.workloads import GENERATORS, SEED

    with path.open("wb") as out:
        return (generator or GENERATORS[kind])(np.random.default_rng(SEED), scale, out)


def _mosaic(folder: Path, *arguments: Any) -> "Totals":
    from bench.mosaic import mosaic

    return mosaic(folder, *arguments)


def _run(command: Command, statuses: Sequence[int]) -> Measure:
    # Installed programs run from cached byte code.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in statuses:
            errors.seek(0)
            raise SystemExit(f"{command} ended with {process.returncode}:\n{errors.read().decode()[-2000:]}")
        output.seek(max(os.fstat(output.fileno()).st_size - (1 << 20), 0))
        unit = 1 if sys.platform == "darwin" else 1024
        return Measure(seconds, usage.ru_maxrss * unit, output.read().decode(errors="replace"))
