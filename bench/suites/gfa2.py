"""Loading GFA2 beside the same graph as GFA1, and converting between them."""

import subprocess
from dataclasses import replace

from bench.harness import Bench, Workload, gfarrow, load

TARGETS = {"debruijn": 1.5, "pangenome": None}


def run(bench: Bench) -> None:
    for kind, most in TARGETS.items():
        one = bench.workload(kind)
        two = as_gfa2(one)
        first, second = bench.time(load(one.path), load(two.path))
        one.check("gfarrow", first.first_row())
        two.check("gfarrow, as GFA2", second.first_row())
        bench.compare("load GFA2", one.label, second, "as GFA1", first, most)
        for source, version in ((one, "gfa2"), (two, "gfa1")):
            [measure] = bench.time(gfarrow("convert", source.path, "/dev/null", "--to", version), repeats=1)
            bench.compare(f"convert to {version.upper()}", one.label, measure, "load as GFA1", first)


def as_gfa2(workload: Workload) -> Workload:
    path = workload.path.with_name(f"{workload.path.name}.gfa2")
    if not path.exists():
        subprocess.run(gfarrow("convert", workload.path, path), check=True)
    return replace(workload, path=path)
