"""Validating GFA1: beside loading, and with every link and path faulty."""

import io
import re
from collections.abc import Callable
from functools import partial
from typing import IO

import numpy as np

from bench.harness import Bench, Measure, Workload, gfarrow, load
from bench.workloads import GRAPHS, Totals

MOST = 4


def _renamed_segments(text: bytes) -> bytes:
    return text.replace(b"\nS\t", b"\nS\tx")


def _turned_links(text: bytes) -> bytes:
    return re.sub(rb"(\nL\t[^\t]+\t)\+", rb"\1-", text)


def _long_overlaps(text: bytes) -> bytes:
    return re.sub(rb"(\nL(?:\t[^\t]+){4}\t)\d+M", rb"\g<1>900000000M", text)


def _broken_overlaps(text: bytes) -> bytes:
    return re.sub(rb"(\nL(?:\t[^\t]+){4}\t\d+)M", rb"\1", text)


# Each kind of damage, the rule that must find it, and the records that must each have a finding.
FAULTS: dict[str, tuple[Callable[[bytes], bytes], str, tuple[str, ...]]] = {
    "no-segments": (_renamed_segments, "undefined-segment", ("links", "paths")),
    "no-links": (_turned_links, "missing-link", ("paths",)),
    "long-overlaps": (_long_overlaps, "overlap-too-long", ("links",)),
    "broken-overlaps": (_broken_overlaps, "invalid-overlap", ("links",)),
}


def run(bench: Bench) -> None:
    for kind in GRAPHS:
        valid = bench.workload(kind)
        ours, loading = bench.time(gfarrow("validate", valid.path), load(valid.path))
        valid.check("gfarrow", loading.first_row())
        bench.compare("`validate`", valid.label, ours, "load", loading, MOST)
        for fault, (_, rule, records) in FAULTS.items():
            if least := sum(valid.totals.get(table, 0) for table in records):
                faulty = bench.workload(f"{kind}-{fault}", generator=partial(_damaged, kind, fault))
                ours, loading = bench.time(gfarrow("validate", faulty.path), load(valid.path), statuses=(0, 1))
                _check(faulty, ours, rule, least)
                bench.compare("`validate`", faulty.label, ours, "load of the valid file", loading, 2 * MOST)


def _damaged(kind: str, fault: str, rng: np.random.Generator, scale: float, out: IO[bytes]) -> Totals:
    text = io.BytesIO()
    totals = GRAPHS[kind](rng, scale, text)
    out.write(FAULTS[fault][0](b"\n" + text.getvalue())[1:])
    return totals


def _check(workload: Workload, measure: Measure, rule: str, least: int) -> None:
    total = re.search(rf"error {rule}: and .* more, ([\d,]+) in all", measure.output)
    found = int(total[1].replace(",", "")) if total else measure.output.count(f"error {rule}: ")
    if found < least:
        raise SystemExit(f"validate has {found:,} findings of {rule} on {workload.label}, and should have {least:,}")
