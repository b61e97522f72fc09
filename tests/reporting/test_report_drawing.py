"""Which part of a graph is drawn, and where its segments go."""

import numpy as np
import pytest

from gfarrow.reporting.arranging import folded, packed
from tests.support.reports import GRAPH, PANGENOME, examined


def drawn(path, **more):
    result = examined(path, **more)
    assert not any("drawing" in note for note in result.notes), result.notes
    return result.charts["drawing"]


def lines(drawing):
    points = np.cumsum([drawing["x"], drawing["y"]], axis=1).T
    return dict(zip(drawing["names"], np.split(points, np.cumsum(drawing["points"])[:-1]), strict=True))


def length(line):
    return np.hypot(*np.diff(line, axis=0).T).sum()


def bubbles(count):
    """A chain in which long segments of three lengths alternate with SNPs."""
    segments = [f"S m{n} * LN:i:{100 * (1 + n % 3)}\nS a{n} A\nS b{n} C" for n in range(count)]
    links = [f"L m{n} + {side}{n} + 0M\nL {side}{n} + m{n + 1} + 0M" for n in range(count) for side in "ab"]
    return "\n".join([*segments, f"S m{count} A", *links])


@pytest.mark.parametrize("count", [9, 300])
def test_segments_are_drawn_by_length_with_linked_ends_together(file, count):
    drawing = drawn(file(bubbles(count)))
    by_name = lines(drawing)
    sizes = np.array([length(by_name[f"m{n}"]) for n in range(count)]).reshape(-1, 3).mean(axis=0)
    assert sizes / sizes[0] == pytest.approx([1, 2, 3], rel=0.2)
    ends = np.array([line[end] for line in by_name.values() for end in (0, -1)])
    assert len(drawing["links"]) == 8 * count
    assert np.hypot(*np.subtract(*ends[drawing["links"]].reshape(-1, 2, 2).swapaxes(0, 1)).T).max() < sizes[0]
    apart = [np.hypot(*(by_name[f"a{n}"] - by_name[f"b{n}"]).mean(axis=0)) for n in range(count)]
    assert np.quantile(apart, 0.2) > 0.5 * length(by_name["a0"])


def test_a_drawing_never_varies(file):
    path = file(bubbles(40))
    assert drawn(path) == drawn(path)


def test_links_join_the_ends_that_their_orientations_name(file):
    graph = "S 7 A\nS 3 C\nL 7 + 3 - 0M\nL 3 + 7 - 0M\nL 3 - 3 + 0M\nL 7 + 9 + 0M"
    drawing = drawn(file(graph))
    assert (drawing["names"], drawing["links"]) == (["7", "3"], [2, 2, 3, 1])


def test_a_circular_segment_is_a_ring(file):
    [ring] = lines(drawn(file("S p * LN:i:5000\nL p + p + 0M"))).values()
    radii = np.hypot(*(ring - ring.mean(axis=0)).T)
    assert radii.min() > 0.7 * radii.max()


def test_the_largest_components_that_fit_are_drawn_first(file):
    path = file(f"S tiny A\n{GRAPH}\nS big {'A' * 30}\nS small AC")
    drawing = drawn(path, drawn_segments=4)
    assert (sorted(drawing["names"]), drawing["components"], drawing["all_components"]) == (
        ["a", "b", "big", "c"],
        2,
        4,
    )
    assert lines(drawing)["big"][0, 0] == 0
    assert sorted(drawn(path, drawn_segments=3)["names"]) == ["big", "small", "tiny"]


def test_a_component_of_too_many_links_is_left_out(file):
    links = "".join(f"L {a} {x} {b} {y} 0M\n" for a in "ab" for b in "ab" for x in "+-" for y in "+-")
    assert drawn(file(f"S a A\nS b A\n{links}"), drawn_segments=2) == {"most": 2, "most_links": 8, "components": 0}


def test_colour_is_coverage_or_else_depth(file):
    drawing = drawn(file("S a A DP:f:2.5\nS b C\nP p a+ *"))
    assert (drawing["measure"], drawing["values"]) == ("coverage", [2.5, None])
    drawing = drawn(file(PANGENOME))
    assert (drawing["measure"], drawing["values"]) == ("depth", [2, 1, 1, 2, 1, 2, 1, 2])
    assert "measure" not in drawn(file(GRAPH))


@pytest.mark.parametrize(
    "graph",
    [
        "S a *\nS b *\nL a + b + 0M\nL b + a + 0M",
        "S a A\nS a CC\nS b * LN:i:0\nL a + b - 0M\nL a + a - 0M",
        f"S a * LN:i:{9 * 10**17}\nS b A\nL b + b + 0M\nL b + a - 0M",
        "H VN:Z:2.0\nS a 4 *\nS b 4 *\nE * a+ b+ 2 4$ 0 2 *",
    ],
)
def test_unusual_graphs_are_drawn(file, graph):
    by_name = lines(drawn(file(graph)))
    assert list(by_name) == ["a", "b"] and all(0 < length(line) < 5000 for line in by_name.values())


def test_a_long_line_is_folded_without_a_break():
    line = folded(np.column_stack([np.arange(2000.0), np.zeros(2000)]))
    assert np.hypot(*np.diff(line, axis=0).T) == pytest.approx(1, rel=0.02)
    assert 1.5 < np.divide(*np.ptp(line, axis=0)) < 3


def test_components_do_not_overlap():
    rng = np.random.default_rng(1)
    boxes = packed([np.array([[0, 0], size]) - 7 for size in rng.uniform(0, 40, (60, 2))])
    for number, one in enumerate(boxes):
        assert all((one[1] < other[0]).any() or (other[1] < one[0]).any() for other in boxes[:number])
