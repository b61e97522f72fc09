"""Small inputs for reports, and the result of examining one."""

import os
from dataclasses import replace

from gfarrow.core.settings import Settings
from gfarrow.reporting.inputs import find_graph, find_inputs
from gfarrow.reporting.job import Job, examine
from gfarrow.validation.runner import Checks
from tests.support import ROOT

DUPLICATE = "S a ACGT\nS a ACGT"
AGP = """
    ##agp-version 2.1
    chr1 1 400 1 W a 1 400 +
    chr1 401 500 2 U 100 scaffold yes map
    chr1 501 700 3 W b 1 200 +
    chr1 701 750 4 N 50 centromere no na
    chr1 751 1000 5 W c 1 250 +
    chr2 1 500 1 W d 1 500 +
"""


GRAPH = "S a AAAAAAAAAA\nS b CCCCC\nS c GGGGG\nL a + b + 0M\nL a + c + 0M"
READS = """
    r1 15 0 15 + >a>b 15 0 15 15 15 60
    r2 10 0 10 + >a 10 0 10 9 10 3
    r2 10 0 10 + >a 10 0 10 5 10 0 tp:A:S
    r3 100 0 5 + >a 10 0 5 5 5 255
"""
PANGENOME = "\n".join(
    [
        *(f"S {n} {bases}" for n, bases in enumerate(["AAAA", "C", "G", "TTTT", "A" * 50, "CCCC", "GG", "TTTT"], 1)),
        *(f"L {a} + {b} + 0M" for a, b in ["12", "13", "24", "34", "45", "56", "46", "67", "78", "68"]),
        "P other#1#c 1+,3+,4+,5+,6+,8+ *",
        "P CHM13#0#c 1+,2+,4+,6+,7+,8+ *",
    ]
)
"""Against CHM13, a SNP, an insertion of 50 bases and a deletion of 2."""


def job(path, findings=os.devnull):
    [found], _ = find_inputs([str(path)], ROOT / "nowhere")
    return Job(found, None, Checks(), Settings.of(1), str(findings))


def examined(path, graph=None, **more):
    graph = graph and find_graph(str(graph), once=False)
    return examine(replace(job(path), graph=graph, **more))
