import random
import re
from math import comb

import pytest

import gfarrow
from gfarrow.kernels import layout, visits
from tests.support import CORPUS, ROOT, ROUNDS, mutated, needs_corpus, read_with, rows
from tests.support.graphs import GFA1_FILES, corpus_graph
from tests.support.random_gfa1 import random_gfa1
from tests.support.random_graphs import random_graph
from tests.support.reference_views import Graph, complement

VIEWS = sorted(path.stem for path in (ROOT / "sql/views/graph").glob("[a-z]*.sql"))


def check_views(dataset, graph):
    name = dict(rows(dataset, "SELECT segment_id, name FROM segments"))

    def by_name(view):
        found = rows(dataset, f"FROM {view}")
        assert len(found) == len(name)
        return {name[row[0]]: row[1:] for row in found}

    def node(segment_id, reverse):
        return name[segment_id], "-" if reverse else "+"

    links = rows(dataset, "SELECT from_id, from_reverse, to_id, to_reverse, copies FROM distinct_links ORDER BY line")
    assert [((node(*row[:2]), node(*row[2:4])), row[4]) for row in links] == list(graph.distinct_links().items())
    assert by_name("segment_degrees") == {key: (*ends, sum(ends)) for key, ends in graph.degrees().items()}
    assert by_name("components") == {key: (number,) for key, number in graph.components().items()}
    assert by_name("segment_coverage") == {key: graph.coverage(key) for key in graph.lengths}
    depth = graph.depth()
    assert by_name("segment_depth") == depth
    presence = dataset.table("presence").to_pydict()
    assert len(presence["sample"]) == len(graph.presence)
    assert set(zip(map(name.get, presence["segment_id"]), presence["sample"], strict=True)) == graph.presence

    spans = [graph.positions(path) for path in graph.paths]
    ids = {text: key for key, text in name.items()}
    steps = dataset.table("step_positions")
    assert {column: steps[column].to_numpy().tolist() for column in steps.column_names} == {
        "path_id": [number for number, path in enumerate(graph.paths) for _ in path.nodes],
        "step": [step for path in graph.paths for step in range(len(path.nodes))],
        "segment_id": [ids[segment] for path in graph.paths for segment, _ in path.nodes],
        "reverse": [sign == "-" for path in graph.paths for _, sign in path.nodes],
        "path_start": [start for some in spans for start, _ in some],
        "path_end": [end for some in spans for _, end in some],
    }
    assert rows(dataset, "FROM path_lengths ORDER BY ALL") == [(n, some[-1][1]) for n, some in enumerate(spans)]

    growth, total = rows(dataset, "FROM growth ORDER BY haplotypes"), len(graph.haplotypes)
    assert [row[0] for row in growth] == list(range(1, total + 1))
    for count, *bases in growth:
        assert bases == pytest.approx(graph.growth(count), abs=1e-5)

    bubbles = set()
    found = rows(dataset, "FROM simple_bubbles")
    for *ends, alleles, middles, shortest, longest in found:
        pair, middles = (node(*ends[:2]), node(*ends[2:])), frozenset(map(name.get, middles))
        bubbles |= {(*pair, alleles, middles), (*complement(pair), alleles, middles)}
        lengths = [graph.lengths[middle] for middle in middles] + [0] * (alleles - len(middles))
        assert (shortest, longest) == (min(lengths), max(lengths))
    assert bubbles == graph.bubbles()
    assert len(bubbles) == 2 * len(found)


@needs_corpus
@pytest.mark.parametrize("name", GFA1_FILES)
def test_views_agree_with_the_reference_on_real_files(name):
    check_views(gfarrow.read(CORPUS / "gfa" / name), corpus_graph(name))


@pytest.mark.parametrize("seed", range(12 * ROUNDS))
def test_views_agree_with_the_reference_on_random_graphs(seed, file, monkeypatch):
    rng = random.Random(seed)
    monkeypatch.setattr(layout, "_STEPS_AT_ONCE", rng.choice([1, 5, 1000]))
    monkeypatch.setattr(visits, "_STEPS_AT_ONCE", rng.choice([3, 20, 1000]))
    monkeypatch.setattr(visits, "_BUCKET_STEPS", rng.choice([1, 10, 30, 1000]))
    monkeypatch.setattr(visits, "_LONG_RUN", rng.choice([1, 6, 1000]))
    text = random_graph(rng)
    check_views(read_with(file(text.encode()), block_size=rng.choice([64, 1 << 20])), Graph(text))


def test_views_of_an_archive(file, tmp_path):
    text = random_graph(random.Random(3), blunt=False)
    gfarrow.convert(file(text.encode()), tmp_path / "graph.parquet")
    check_views(gfarrow.read(tmp_path / "graph.parquet"), Graph(text))


@pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")
@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_every_view_runs_on_broken_graphs(seed, file):
    rng = random.Random(seed)
    data = b"S\tintact\tA\n" + mutated(random_gfa1(rng) if seed % 2 else random_graph(rng).encode(), rng)
    dataset = gfarrow.read(file(data), format="gfa1")
    counts = {view: dataset.table(view).num_rows for view in VIEWS}
    [(segments,)] = rows(dataset, "SELECT count(DISTINCT segment_id) FROM segments")
    assert counts["segment_depth"] == counts["segment_degrees"] == counts["segment_coverage"] == segments
    assert counts["step_positions"] == dataset.table("steps").num_rows
    assert rows(dataset, "SELECT sum(samples) FROM segment_depth") == [(counts["presence"],)]


@pytest.mark.parametrize("text", ["H VN:Z:1.0", "H VN:Z:2.0", "P empty * *"])
def test_every_view_runs_on_a_graph_with_no_segments(text, read):
    dataset = read(text)
    counts = {view: dataset.table(view).num_rows for view in VIEWS}
    assert {view for view in VIEWS if counts[view]} == ({"growth", "path_lengths"} if text[0] == "P" else set())


def test_a_hairpin_counts_once_and_a_loop_at_both_ends(read):
    graph = read("S 1 A\nS 2 A\nL 1 + 1 - 0M\nL 2 + 2 + 0M\nL 2 - 2 - 0M")
    assert rows(graph, "FROM segment_degrees ORDER BY ALL") == [(1, 0, 1, 1), (2, 1, 1, 2)]


def test_coverage_passes_over_tags_that_say_nothing(read):
    graph = read("""
        S 1 ACGT DP:Z:high KC:i:1.0e+01
        S 2 * KC:i:8
        S 3 * LN:i:0 RC:i:8
        S 4 AC dp:f:nan ll:f:3.5
    """)
    expected = [(1, 2.5, "KC"), (2, None, None), (3, None, None), (4, 3.5, "ll")]
    assert rows(graph, "FROM segment_coverage ORDER BY ALL") == expected


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("S 1 * LN:i:56 KC:i:30\nS 2 * LN:i:1000 KC:i:28350\nL 1 + 2 + 55M\nL 2 + 2 + *", [(30, "KC"), (30, "KC")]),
        ("H VN:Z:1.0 KL:Z:31\nS 1 * LN:i:40 KC:i:50", [(5, "KC")]),
        ("H ks:i:31\nS 1 * LN:i:40 KC:i:50\nL 1 + 1 + 0M", [(5, "KC")]),
        ("S 1 * LN:i:40 KC:i:80\nL 1 + 1 + 30M\nL 1 + 1 - 20M", [(2, "KC")]),
        ("S 1 * LN:i:40 KC:i:99 km:f:7.5\nL 1 + 1 + 30M", [(7.5, "km")]),
        ("S 1 * LN:i:40 KC:i:1200 SC:f:30.000\nL 1 + 1 + 30M", [(30, "KC")]),
        ("S 1 * LN:i:30 KC:i:9\nS 2 * LN:i:20000 RC:i:50\nL 1 + 2 + 30M", [(None, None), (0.0025, "RC")]),
        ("S 1 56 * KC:i:30\nS 2 60 * KC:i:50\nE * 1+ 2+ 1 56$ 0 55 55M", [(30, "KC"), (10, "KC")]),
    ],
    ids=["spades", "bifrost", "bcalm", "no one k", "km", "oatk", "no k-mer; reads", "gfa2"],
)
def test_a_count_of_kmers_is_divided_by_the_kmers(lines, expected, read):
    assert rows(read(lines), "SELECT coverage, tag FROM segment_coverage ORDER BY segment_id") == expected


def test_a_repeated_segment_counts_once_in_every_length(read):
    stats = read("S 1 ACGTA\nS 2 CC\nS 1 ACGTA\nS 1 ACGTAAAA\nL 1 + 2 + 0M").stats()
    once = read("S 1 ACGTA\nS 2 CC\nL 1 + 2 + 0M").stats()
    assert (stats["segments"], stats["total_length"], stats["largest_component"]) == (4, 7, 7)
    assert {name for name in stats if stats[name] != once[name]} <= {"file", "segments", "gc"}


def test_a_link_restated_on_the_other_strand_gives_one_length(read):
    graph = read("S a GGTACCTTGA\nS b CCATTGAGTT\nL a + b + 6N\nP fw a+,b+ *\nP bw b-,a- *\nP bw2 b-,a- 6N")
    assert rows(graph, "SELECT length FROM path_lengths ORDER BY path_id") == [(20,), (14,), (14,)]


def test_a_plain_name_is_its_own_sample_even_if_a_sample_has_it(read):
    graph = read("S 1 A\nP a#1#x 1+ *\nP a 1+ *\nP b#1#x 1+ *\nP a#2#x 1+ *\nP a#1#y 1+,1+ *")
    assert rows(graph, "FROM segment_depth") == [(1, 6, 5, 4, 3)]


def test_growth_of_many_haplotypes_is_the_exact_formula(read):
    total, depths = 400, {1: 1, 2: 150, 3: 399, 4: 400}
    paths = [f"P p{n} {','.join(f'{s}+' for s, depth in depths.items() if n < depth)} *" for n in range(total)]
    graph = read("\n".join([f"S {segment} * LN:i:{10**segment}" for segment in depths] + paths))
    for k, union, core in rows(graph, "FROM growth"):
        ways = comb(total, k)
        assert union == pytest.approx(sum(10**s * (1 - comb(total - d, k) / ways) for s, d in depths.items()), abs=1e-5)
        assert core == pytest.approx(sum(10**s * (comb(d, k) / ways) for s, d in depths.items()), abs=1e-5)


@pytest.mark.parametrize(
    "faulty",
    [
        "S 2 *",
        "# segment 2 is not defined",
        "S 2 * LN:i:9223372036854775807",
        "S 2 AC\nL 1 + 2 + 3M",
        "S 2 AC\nL 1 + 2 + 3Q",
        "S 2 AC\nL 1 + 2 + 99999999999999999999M",
    ],
)
def test_positions_are_null_from_a_step_that_cannot_be_placed(faulty, read):
    graph = read(f"S 1 ACGT\n{faulty}\nP broken 1+,2+,1+ *\nP fine 1+,1+ *")
    assert rows(graph, "SELECT path_start, path_end FROM step_positions ORDER BY path_id, step") == [
        *[(0, 4), (None, None), (None, None)],
        *[(0, 4), (4, 8)],
    ]
    assert rows(graph, "FROM path_lengths ORDER BY ALL") == [(0, None), (1, 8)]


@pytest.mark.parametrize(
    ("path", "length"),
    [
        ("1+,2+ *", 9),
        ("2-,1- *", 8),  # the link as written in this direction
        ("1+,2+ 3M", 7),
        ("1+,2+ 5M,5M", 9),
        ("1+;2+ *", 17),
        ("2-;1- .", 17),
        ("1+;2+ 2J", 12),
        ("1+;2+ -2J", 110),
        ("1+;2- *", 110),
        ("1+;2+ 9223372036854775807J", None),
    ],
)
def test_where_a_shift_comes_from(path, length, read):
    graph = read(f"S 1 AAAAA\nS 2 AAAAA\nL 1 + 2 + 1M\nL 2 - 1 - 2M\nJ 1 + 2 + 7\nP p {path}")
    assert rows(graph, "SELECT length FROM path_lengths") == [(length,)]


def test_gfa2_positions_come_from_the_edges(read):
    graph = read("""
        S a 10 *
        S b 8 *
        S c 4 *
        E short a+ b+ 7 10$ 0 2 *
        E long a+ b+ 5 10$ 0 5 5M
        E inside a+ c+ 2 6 0 4$ *
        G gap b+ c- 30 *
        O implied a+·b+·c-
        O backward b-·a-
        O named a+·long+·b+
        O contained a+·c+
    """)
    assert rows(graph, "SELECT length FROM path_lengths ORDER BY path_id") == [(50,), (15,), (13,), (None,)]
    assert rows(graph, "SELECT paths FROM segment_depth JOIN segments USING (segment_id) ORDER BY name") == [
        (4,),
        (3,),
        (2,),
    ]


def test_read_placements(read):
    graph = read("""
        S 7 ACGT
        A 7 0 - m64/1/ccs 5 900 id:i:3 HG:A:a
        a 7 20 run:4:13-45 + 27
        a gone 30 whole - 9
        A too short
    """)
    assert rows(graph, "FROM read_placements ORDER BY line") == [
        (2, 7, "7", 0, "m64/1/ccs", True, 5, 900, "id:i:3\tHG:A:a"),
        (3, 7, "7", 20, "run:4", False, 12, 45, None),
        (4, None, "gone", 30, "whole", True, None, None, None),
    ]


def test_stable_intervals(read):
    graph = read("""
        S 1 ACGT SN:Z:chrX:1-9 SO:i:10 SR:i:0
        S 2 ACGT SN:Z:far SO:i:9223372036854775807
        S 3 ACGT
    """)
    assert rows(graph, "FROM stable_intervals ORDER BY ALL") == [
        (1, "chrX:1-9", 10, 14, 0),
        (2, "far", 2**63 - 1, None, None),
    ]


@needs_corpus
def test_placements_and_stable_intervals_of_real_files():
    def lines(name, kind):
        return [line.split("\t") for line in (CORPUS / "gfa" / name).read_text().splitlines() if line[0] == kind]

    def view(name, query):
        return rows(gfarrow.read(CORPUS / "gfa" / name), query)

    placements = "SELECT segment_name, pos, read_name, reverse, read_start, read_end FROM read_placements ORDER BY line"
    assert view("hifiasm-links.gfa", placements) == [
        (f[1], int(f[2]), f[4], f[3] == "-", int(f[5]), int(f[6])) for f in lines("hifiasm-links.gfa", "A")
    ]
    assert view("miniasm-alines.gfa", placements) == [
        (f[1], int(f[2]), read, f[4] == "-", int(first) - 1, int(last))
        for f in lines("miniasm-alines.gfa", "a")
        for read, span in [f[3].split(":")]
        for first, last in [span.split("-")]
    ]
    graph = corpus_graph("minigraph-hprc-chr1.gfa")
    intervals = "SELECT name, s.* EXCLUDE segment_id FROM stable_intervals s NATURAL JOIN segments ORDER BY line"
    assert view("minigraph-hprc-chr1.gfa", intervals) == [
        (name, tags["SN"], int(tags["SO"]), int(tags["SO"]) + graph.lengths[name], int(tags["SR"]))
        for name, tags in graph.tags.items()
    ]


def test_the_manual_lists_every_view_with_its_columns(read):
    listed = dict(re.findall(r"^\| `(\w+)` \|[^|]+\| (.+) \|$", (ROOT / "docs/views.md").read_text(), re.MULTILINE))
    graph = read("S 1 A")
    assert listed.pop("distinct_links") == "those of `links`, from its first line; `copies`"
    assert graph.table("distinct_links").column_names == [*graph.table("links").column_names, "copies"]
    assert listed == {
        view: f"`{', '.join(graph.table(view).column_names)}`" for view in VIEWS if view != "distinct_links"
    }
