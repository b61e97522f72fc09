"""GFA2 through GFA1's tables, and the expansion of groups."""

import csv
import random
from itertools import product

import pytest

import gfarrow
from gfarrow.formats.gfa.gfa2 import expansion
from tests.support import CORPUS, ROUNDS, TINY, findings, needs_corpus, read_with, rows
from tests.support.gfa2_queries import EXAMPLE, FROM, TO, walks
from tests.support.random_gfa2 import random_graph
from tests.validation.rule_cases.gfa2 import chain, doubling

ABC = "S a 9 *\nS b 9 *\nS c 9 *\nE ab a+ b+ 9$ 9$ 0 0 0M\nE bc b+ c- 9$ 9$ 9$ 9$ 0M\n"


def step_texts(dataset):
    return {
        name: "".join(f"{';' if jump else ','}{step}" for step, jump in walk)[1:]
        for name, walk in walks(dataset).items()
    }


def test_the_views_have_the_columns_and_types_of_gfa1():
    one, two = gfarrow.read(TINY), gfarrow.read(EXAMPLE)
    for name in ("links", "containments", "jumps", "paths", "steps"):
        assert two.table(name).schema == one.table(name).schema
    assert findings(two) == []


def test_tags_are_typed_in_the_views(read):
    dataset = read("S a 9 *\nE * a+ a+ 9$ 9$ 0 0 * RC:i:3\nG * a+ a- 5 * SC:i:1\nO HG1#2#chr6:10-19 a+ dp:f:0.5")
    assert rows(dataset, "SELECT tag_RC, tag_SC, tag_dp FROM links, jumps, paths") == [(3, 1, 0.5)]
    assert rows(dataset, "SELECT sample, haplotype, contig, seq_start, seq_end FROM paths") == [
        ("HG1", 2, "chr6", 10, 19)
    ]


def test_every_placement_in_every_orientation(read):
    places = {"start": "0 4", "end": "6 10$", "middle": "3 7", "whole": "0 10$"}
    cases = list(product("+-", "+-", places, places))
    edges = "".join(f"E * a{s} b{t} {places[one]} {places[other]} 1M1I2M\n" for s, t, one, other in cases)
    dataset = read(edges)
    kinds, links, containments = [], [], []
    for line, (s, t, one, other) in enumerate(cases, 1):
        tail, head = {"+": "end", "-": "start"}, {"+": "start", "-": "end"}
        kind = "dovetail"
        if other == "whole" or one == "whole":
            kind, outer = "containment", one if other == "whole" else other
            pair = (f"a{s}", f"b{t}", "1M1I2M") if other == "whole" else (f"b{t}", f"a{s}", "1M1D2M")
            containments.append((line, *pair, int(places[outer][0])))
        elif (one, other) == (tail[s], head[t]):
            links.append((line, f"a{s}", f"b{t}", "1M1I2M"))
        elif (one, other) == (head[s], tail[t]):
            links.append((line, f"b{t}", f"a{s}", "1M1D2M"))
        else:
            kind = "internal"
        kinds.append(kind)
    assert dataset.table("edges")["kind"].to_pylist() == kinds
    assert rows(dataset, f"SELECT line, {FROM}, {TO}, overlap FROM links") == links
    assert rows(dataset, f"SELECT line, {FROM}, {TO}, overlap, pos FROM containments") == containments
    assert (len(links), len(containments)) == (8, 28)


def test_traces_have_their_spacing_and_are_no_overlaps(read):
    dataset = read(
        "H TS:i:5\nE * a+ b+ 2 9$ 0 8 5,3\nE * a+ b+ 2 9$ 0 8 8 TS:i:50\nF a r+ 0 3 0 3 3\nF a r+ 0 3 0 3 3M"
    )
    assert sorted(rows(dataset, "FROM traces")) == [(2, "E", [5, 3], 5), (3, "E", [8], 50), (4, "F", [3], 5)]
    assert rows(dataset, "SELECT overlap FROM links") == [(None,), (None,)]


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_paths_expand_to_the_walks_that_they_were_written_from(seed, file, monkeypatch):
    rng = random.Random(seed)
    graph = random_graph(rng)
    monkeypatch.setattr(expansion, "BATCH_ITEMS", rng.choice([1, 3, 1000]))
    dataset = read_with(file(graph.text), block_size=rng.choice([20, 1 << 16]))
    assert walks(dataset) == graph.walks
    assert dict(rows(dataset, "SELECT name, n_steps FROM paths")) == {n: len(w) for n, w in graph.walks.items()}
    assert rows(dataset, f"SELECT {FROM}, {TO}, overlap FROM links") == graph.links
    unlike = "FROM path_edges JOIN steps USING (path_id, step) WHERE jump IS DISTINCT FROM (kind = 'gap')"
    assert rows(dataset, unlike) == []


def test_what_paths_imply(read):
    dataset = read(
        ABC + "E aa a+ a+ 9$ 9$ 0 0 0M\nG g a+ b+ 5 *\nG * c- a+ 5 *\nE in c+ b+ 2 3 2 3 *\nU s a\n"
        "O edges ab+·bc+\nO back edges-\nO loop a+·aa+·aa+·a+\nO link a+·b+\nO gap a+·g+·b+\nO implied a-·back+\n"
        "O either b+·in+\nE ba b+ a+ 9$ 9$ 0 0 0M\nO one ab+\nO round b+·one+"
    )
    assert step_texts(dataset) == {
        "edges": "a+,b+,c-",
        "back": "c+,b-,a-",
        "loop": "a+,a+,a+",
        "link": "a+,b+",
        "gap": "a+;b+",
        "implied": "a-;c+,b-,a-",
        "either": "b+,c+",
        "one": "a+,b+",
        "round": "b+,a+,b+",
    }
    assert rows(dataset, "SELECT step, name, kind, reverse, listed FROM path_edges WHERE path_id = 5") == [
        (1, None, "gap", True, False),
        (2, "bc", "dovetail", True, True),
        (3, "ab", "dovetail", True, True),
    ]


def test_flat_paths_pass_over_sets(read):
    dataset = read("S 1 1 A\nS 2 1 C\nU * 1·2\nO * 1+·2-\nU * 2\nO * 7+")
    assert rows(dataset, "FROM steps") == [(0, 0, 1, False, False), (0, 1, 2, True, False), (1, 0, 7, False, False)]
    assert rows(dataset, "SELECT line, path_id, name, n_steps FROM paths") == [(4, 0, None, 2), (6, 1, None, 1)]
    assert sorted(rows(dataset, "FROM segment_names")) == [(1, "1"), (2, "2"), (7, "7")]


def test_the_subgraph_that_a_set_induces(read):
    dataset = read(
        ABC + "G g c+ a+ 1 *\nO p ab-\nU pair c·b\nU edge ab\nU apart a·c\nU gap g\nU nest inner·c\nU inner p"
    )
    query = "SELECT set_name, string_agg(name, ' ' ORDER BY line) FROM subgraphs GROUP BY ALL"
    assert dict(rows(dataset, query)) == {
        "pair": "b c bc",
        "edge": "a b ab",
        "apart": "a c",
        "gap": "a c g",
        "nest": "a b c ab bc",
        "inner": "a b ab",
    }
    assert rows(dataset, "SELECT name, reverse, record_type, line FROM group_members WHERE group_id IN (0, 5)") == [
        ("ab", True, "E", 4),
        ("inner", None, "U", 13),
        ("c", None, "S", 3),
    ]


def test_sets_that_share_a_segment_each_have_their_own_edges(read):
    count = 20_000  # pairing each of the hub's edges with each of its sets would make 400 million rows
    ends = [("hub", f"s{n}") if n % 2 else (f"s{n}", "hub") for n in range(count)]
    lines = [f"S s{n} 2 *\nE e{n} {a}+ {b}+ 2$ 2$ 0 0 *\nU u{n} {a}·{b}" for n, (a, b) in enumerate(ends)]
    dataset = read("S hub 2 *\nE loop hub+ hub+ 2$ 2$ 0 0 *\n" + "\n".join(lines))
    found = rows(dataset, "SELECT set_name, name FROM subgraphs")
    assert found == [(f"u{n}", name) for n in range(count) for name in ("hub", "loop", f"s{n}", f"e{n}")]


def test_an_exchanged_cigar_covers_the_same_bases_of_each_segment(read):
    dataset = read("S a 20 *\nS b 20 *\nE * a+ b+ 0 6 12 20$ 1M2D3N3I4S")
    query = "SELECT from_name, overlap, cigar_from_length(overlap), cigar_to_length(overlap) FROM links"
    assert rows(dataset, query) == [("b", "1M2I3S3D4N", 8, 6)]


def test_path_names_are_read_as_in_gfa1(read):
    dataset = read("S a 2 *\nO ref#chr1 a+\nO s#1#c[10-12] a+\nO * a+ gn:Z:cow#hap2#c")
    assert rows(dataset, "SELECT sample, haplotype, contig, seq_start FROM paths") == [
        ("ref", 0, "chr1", None),
        ("s", 1, "c", 10),
        ("cow", 2, "c", None),
    ]


def test_a_group_that_cannot_be_expanded_is_empty_and_warned_of(read):
    dataset = read(ABC + "O p a+·q+\nO q p+\nO above q-\nU s a\nO with_set a+·s+\nO fine a+·b+\nU t p·a")
    with pytest.warns(gfarrow.GfarrowWarning, match="4 paths cannot be expanded.*line 6"):
        assert dataset.table("paths")["n_steps"].to_pylist() == [0, 0, 0, 0, 2]
    with pytest.warns(gfarrow.GfarrowWarning, match="1 set cannot be expanded.*line 12"):
        assert rows(dataset, "SELECT set_name, name FROM subgraphs") == [("s", "a")]
    assert findings(dataset) == [(6, "group-cycle"), (10, "set-in-path")]


@pytest.mark.parametrize(
    ("text", "view", "cause"),
    [
        (doubling(300), "steps", ":27: .*50,000,000 items"),
        (chain(5000), "paths", ":1003: .*1,000 levels"),
        (chain(5000).replace("O", "U").replace("+", ""), "subgraphs", ":1003: .*1,000 levels"),
    ],
    ids=["wide", "deep", "sets"],
)
def test_nesting_past_a_limit_is_refused(text, view, cause, read):
    dataset = read(text)
    with pytest.raises(gfarrow.GfarrowError, match=cause):
        dataset.table(view)
    assert dataset.table("groups").num_rows >= 300


def test_nesting_within_the_limits_expands(read):
    assert read(chain(1000)).stats()["steps"] == 1001
    assert read(doubling(18)).stats()["steps"] == 2**19 - 2


@needs_corpus
def test_real_files():
    with (CORPUS / "gfa" / "expected.tsv").open() as table:
        expected = next(row for row in csv.DictReader(table, delimiter="\t") if row.pop("file") == "abyss-gfa2.gfa")
    abyss, gfaviz = (gfarrow.read(CORPUS / "gfa" / f"{name}-gfa2.gfa") for name in ("abyss", "gfaviz"))
    stats = abyss.stats()
    assert {key: str(stats[key]) for key in expected} == expected
    assert findings(abyss) == findings(gfaviz) == []
    assert step_texts(gfaviz) == {"FOO": "36+,53+,38+,13+,14+,50-", "FOO2": "51-,34+,22-,8+,9+"}
    assert dict(rows(gfaviz, "SELECT kind, count(*) FROM edges GROUP BY ALL")) == {
        "dovetail": 82,
        "containment": 1,
        "internal": 1,
    }
