"""Loading GFA1, beside the other tools."""

import shutil
import subprocess

from bench.harness import Bench, Workload, gfarrow, load
from bench.peers import BANDAGE, FLATGFA, GFAPY, GFASTATS, GFATOOLS, Peer

TARGETS = {
    "pangenome": [(FLATGFA, 1.25), (GFATOOLS, None)],
    "walks": [(GFATOOLS, 0.07)],
    "debruijn": [(GFATOOLS, 0.17)],
    "contigs": [(GFATOOLS, 0.6)],
}
TINY_SCALE = 0.02


def run(bench: Bench) -> None:
    for kind, peers in TARGETS.items():
        beside(bench, bench.workload(kind), peers)
    beside(bench, bench.workload("shuffled"), [(FLATGFA, None), (GFATOOLS, None)])
    beside(bench, bench.workload("pangenome", TINY_SCALE), [(GFAPY, None)], repeats=1)
    if bench.slow_peers:
        beside(bench, bench.workload("pangenome"), [(GFASTATS, None), (BANDAGE, None)], repeats=1)
    _start_up(bench)
    for kind in TARGETS:
        threads(bench, bench.workload(kind))
    _gzip(bench)


def beside(
    bench: Bench, workload: Workload, peers: list[tuple[Peer, float | None]], repeats: int | None = None
) -> None:
    peers = [(peer, most) for peer, most in peers if peer.present]
    ours, *others = bench.time(
        load(workload.path), *(peer.command(workload.path) for peer, _ in peers), repeats=repeats
    )
    workload.check("gfarrow", ours.first_row())
    if not peers:
        bench.figure("load", workload.label, ours.seconds, " s", measure=ours)
    for (peer, most), theirs in zip(peers, others, strict=True):
        workload.check(peer.name, peer.answers(theirs.output))
        bench.compare("load", workload.label, ours, peer.name, theirs, most)


def _start_up(bench: Bench) -> None:
    small = bench.workload("pangenome", TINY_SCALE)
    stats, usage = bench.time(gfarrow("stats", small.path, "--format", "json"), gfarrow("--help"))
    small.check("gfarrow stats", stats.first_row())
    bench.figure("`stats`", small.label, stats.seconds, " s", most=1, measure=stats)
    bench.figure("`--help`", "", usage.seconds, " s", most=0.3, measure=usage)


def threads(bench: Bench, workload: Workload, least: float | None = None) -> None:
    """Start-up is the time to load a file of next to nothing."""
    nothing = bench.workload("pangenome", 0.0001)
    start, one, two = bench.time(
        load(nothing.path), load(workload.path, "--threads", "1"), load(workload.path, "--threads", "2")
    )
    gain = (one.seconds - start.seconds) / (two.seconds - start.seconds)
    beside = f"one thread: {one.seconds:.2f} s; start-up: {start.seconds:.2f} s"
    bench.figure("speed-up of two threads", workload.label, gain, "x", least=least, measure=two, beside=beside)


def _gzip(bench: Bench) -> None:
    if not shutil.which("gzip"):
        return
    for kind in ("pangenome", "debruijn"):
        workload = bench.workload(kind)
        packed = workload.path.with_name(f"{workload.path.name}.gz")
        if not packed.exists():
            subprocess.run(["gzip", "--keep", workload.path], check=True)
        ours, theirs = bench.time(load(packed), ["sh", "-c", 'gzip -dc "$0" > /dev/null', packed])
        workload.check("gfarrow", ours.first_row())
        bench.compare("load gzip", workload.label, ours, "gzip -dc", theirs, 1.2)
