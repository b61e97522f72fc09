"""What the tests of views, extraction and path sequences share."""

from functools import cache

from tests.support import CORPUS
from tests.support.reference_views import Graph

GFA1_FILES = sorted(path.name for path in (CORPUS / "gfa").glob("*.gfa") if "gfa2" not in path.name)

BUBBLE = "S 1 ACGTA\nS 2 C\nS 3 G\nS 4 TTGCA\nL 1 + 2 + 0M\nL 1 + 3 + 0M\nL 2 + 4 + 0M\nL 3 + 4 + 0M\n"
"""Either way through it has 11 bases."""


@cache
def corpus_graph(name):
    return Graph((CORPUS / "gfa" / name).read_text())


def errors(dataset):
    return [finding for finding in dataset.validate().to_pylist() if finding["severity"] == "error"]


def names(dataset, table="segments"):
    return dataset.table(table)["name"].to_pylist()
