"""Read alignments in a report, with and without their graph."""

import os

import pytest
from pyarrow import parquet

import gfarrow
from tests.support.reports import GRAPH, READS, examined


def test_the_charts_of_alignments(file):
    assert examined(file(READS, "r.gaf")).charts == {
        "identity": {"first": 900, "width": 2, "y": [1, *[0] * 49, 2]},
        "mapq": {"width": 1, "y": [0, 0, 0, 1, *[0] * 56, 1]},
        "reads": {"first": 10, "y": [1, 1, *[0] * 8, 1]},
    }


def test_the_graph_adds_its_coverage(file):
    drawn = examined(file(READS, "r.gaf"), file(GRAPH)).charts
    shares = dict(zip(drawn["covered"]["x"], drawn["covered"]["y"], strict=True))
    assert [shares[x] for x in (0, 1, 1.05, 3.5, 3.55)] == [75, 75, 50, 50, 0]
    assert (drawn["drawing"]["measure"], drawn["drawing"]["values"]) == ("covered", [3.5, 1, 0])


def test_alignments_on_another_graph_cover_nothing(file):
    result = examined(file(READS, "r.gaf"), file("S x ACGT"))
    assert result.verdict == "error" and set(result.charts["covered"]["y"]) == {0}


def test_the_graph_is_for_the_alignments_among_the_files(file, cli, tmp_path):
    graph, reads = file(GRAPH, "in/g.gfa"), file(READS, "in/r.gaf")
    assert cli("report", tmp_path / "in", "--graph", graph, "-o", tmp_path / "out", "--threads", 1).status == 0
    alone, aligned = parquet.read_table(tmp_path / "out" / "summary.parquet").to_pylist()
    assert (alone["verdict"], alone["paired_graph"], aligned["paired_graph"]) == ("pass", None, str(graph))
    expected = gfarrow.read(reads, graph=graph).stats()
    assert {key: aligned[key] for key in expected} == expected


def test_a_graph_that_cannot_serve_is_refused_at_once(file, cli, tmp_path):
    reads = [file(READS, name) for name in ("1.gaf", "2.gaf")]
    os.mkfifo(tmp_path / "pipe")
    causes = {tmp_path / "none": "no such file", reads[0]: "--graph takes a graph", tmp_path / "pipe": "be a pipe"}
    for graph, cause in causes.items():
        result = cli("report", *reads, "--graph", graph, "-o", tmp_path / "out")
        assert result.status == 2 and cause in result.err and not (tmp_path / "out").exists()


def test_a_graph_without_alignments_gets_a_warning(file, tmp_path):
    with pytest.warns(gfarrow.GfarrowWarning, match="there are none among the files"):
        gfarrow.report(file(GRAPH), tmp_path / "out", graph=file(GRAPH))
