import random

import pyarrow as pa
import pytest

import gfarrow
from gfarrow import GfarrowError
from gfarrow.kernels import layout
from tests.support import CORPUS, ROUNDS, TINY, needs_corpus, read_with, rows, tabbed
from tests.support.graphs import GFA1_FILES, corpus_graph, errors, names
from tests.support.random_graphs import random_graph
from tests.support.reference_names import stem_and_ranges
from tests.support.reference_views import Graph

CHAIN = "S 1 AAAA\nS 2 CC\nS 3 GGG\nS 4 T\nL 1 + 2 + 0M\nL 2 + 3 + 0M\nL 3 + 4 + 0M\n"


@pytest.fixture
def written(tmp_path):
    def write(dataset):
        dataset.write(tmp_path / "part.gfa", force=True)
        return (tmp_path / "part.gfa").read_text()

    return write


def check_part(text, graph, part_text, chosen):
    part = Graph(part_text)
    places = {"S": [1], "L": [1, 3], "J": [1, 3], "A": [1], "a": [1], "H": []}
    assert [line for line in part_text.splitlines() if line[0] in places] == [
        line for line in text.splitlines() if all(line.split("\t")[at] in chosen for at in places.get(line[0], [0]))
    ]
    runs = [(path, *run) for path in graph.paths for run in graph.runs(path, chosen)]
    assert len({subpath.name for subpath in part.paths}) == len(part.paths) == len(runs)
    for subpath, (path, first, last) in zip(part.paths, runs, strict=True):
        spans = graph.positions(path)
        start = spans[first][0]
        assert subpath.nodes == path.nodes[first : last + 1]
        assert [(begin + start, end + start) for begin, end in part.positions(subpath)] == spans[first : last + 1]
        stem, ranges = stem_and_ranges(path.name)
        [(origin, stop)] = ranges or [(0, None)]
        origin -= stop == origin + spans[-1][1] - 1  # as samtools counts
        whole = len(subpath.nodes) == len(path.nodes)
        assert subpath.name == (path.name if whole else f"{stem}:{origin + start}-{origin + spans[last][1]}")


def check_random_choice(dataset, text, graph, rng, written):
    seeds = rng.sample(sorted(graph.lengths), rng.randint(1, min(len(graph.lengths), 12)))
    choice = {"segments": seeds, "radius": rng.choice([0, 0, 1, 2, 30])}
    if graph.paths and rng.random() < 0.5:
        path = rng.choice(graph.paths)
        spans = graph.positions(path)
        start = rng.randrange(*rng.choice(spans))
        end = start + rng.choice([1, 20, 500])
        choice["region"] = f"{path.name}:{start}-{end}"
        seeds = seeds + [
            name for (name, _), span in zip(path.nodes, spans, strict=True) if span[0] < end and span[1] > start
        ]
    part = dataset.extract(**choice)
    check_part(text, graph, written(part), graph.grown(seeds, choice["radius"]))
    assert not errors(part)


@needs_corpus
@pytest.mark.parametrize("name", GFA1_FILES)
def test_parts_of_real_files_are_right_and_valid(name, written):
    path = CORPUS / "gfa" / name
    dataset, rng = gfarrow.read(path), random.Random(name)
    for _ in range(min(ROUNDS, 10)):
        check_random_choice(dataset, path.read_text(), corpus_graph(name), rng, written)


@pytest.mark.parametrize("seed", range(12 * ROUNDS))
def test_parts_of_random_graphs_are_right_and_valid(seed, file, written, monkeypatch):
    rng = random.Random(seed)
    monkeypatch.setattr(layout, "_STEPS_AT_ONCE", rng.choice([1, 5, 1000]))
    text = random_graph(rng)
    check_random_choice(
        read_with(file(text.encode()), block_size=rng.choice([64, 1 << 20])), text, Graph(text), rng, written
    )


@pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")
@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_a_part_of_gfa2_has_the_same_paths(seed, file, tmp_path):
    rng = random.Random(seed)
    # GFA2 cannot say that a gap's size is unknown, or that a path jumps where there is also a link.
    text = random_graph(rng, blunt=seed % 2 == 0, jumps=False) + "S\tx\tAC\nP\tx\tx+\t*\n"
    gfarrow.convert(source := file(text.encode()), tmp_path / "graph.gfa2")
    chosen = [name for name in Graph(text).lengths if name == "x" or rng.random() < 0.7]
    for version, path in enumerate([source, tmp_path / "graph.gfa2"], 1):
        part = gfarrow.read(path).extract(segments=chosen)
        assert (part.format, errors(part)) == (f"gfa{version}", [])
        part.write(tmp_path / f"{version}.fa", paths=True)
    assert (tmp_path / "1.fa").read_text() == (tmp_path / "2.fa").read_text()


def test_the_command(cli):
    assert cli("extract", TINY, "-", "--region", "alpha#1#chr1:14-15", "--radius", "1") == (
        0,
        tabbed("""
            H VN:Z:1.1
            S 1 GATTACAGATTACA DP:i:3
            S 3 T DP:i:1
            S 4 GGCATCAT DP:i:3
            L 1 + 3 + 0M
            L 3 + 4 + 0M
            P ref#0#chr1:0-14 1+ *
            P ref#0#chr1:15-23 4+ *
            W alpha 1 chr1 0 23 >1>3>4
            W alpha 2 chr1 0 14 >1
            W alpha 2 chr1 15 23 >4
        """),
        "",
    )
    assert (
        cli("extract", TINY, "-", "--to", "fasta", "--where", "tag_DP = 1", "--segments", "2").out == ">2\nC\n>3\nT\n"
    )


def test_an_archive_in_and_out_and_force(cli, tmp_path):
    source, target = tmp_path / "tiny.parquet", tmp_path / "part.parquet"
    gfarrow.convert(TINY, source)
    assert cli("extract", source, target, "--segments", "4,5").status == 0
    assert "--force" in cli("extract", source, target, "--segments", "1").err
    assert names(gfarrow.read(target)) == ["4", "5"]
    assert cli("extract", source, target, "--segments", "1", "--force").status == 0
    assert names(gfarrow.read(target)) == ["1"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "say what to extract"),
        (["--where", "length > 99"], "no segment is selected"),
        (["--where", "lenght > 1"], "lenght"),
        (["--where", " "], "needs a condition"),
        (["--segments", "1,9,x"], "there is no segment '9', nor 1 more"),
        (["--segments", "\udcff"], "there is no segment"),
        (["--segments", "1", "--radius", "-1"], "--radius"),
        (["--region", "beta#1#chr1:0-5"], "there is no path 'beta#1#chr1' (its paths have names like 'ref#0#chr1')"),
        (["--region", "ref#0#chr1:5"], "a region is written PATH:START-END"),
        (["--region", "ref#0#chr1:9-9"], "is empty"),
        (["--region", "ref#0#chr1:9-3"], "is empty"),
        (["--region", "ref#0#chr1:40-99999999999999999999"], "ref#0#chr1 has steps between 0 and 40"),
    ],
)
def test_a_bad_choice_is_a_clear_error(arguments, message, cli, tmp_path):
    result = cli("extract", TINY, tmp_path / "part.gfa", *arguments)
    assert result.status == 2
    assert message in result.err
    assert not list(tmp_path.iterdir())


def test_only_a_graph_has_parts(read):
    with pytest.raises(GfarrowError, match="FASTA, not a graph"):
        read(">a\nACGT").extract(segments="a")


def test_names_with_commas_numbers_and_lists(read):
    graph = read("S a,b A\nS a C\nS b G\nS 7 T\nS 007 T")
    assert names(graph.extract(segments="a,b")) == ["a,b"]
    assert names(graph.extract(segments="b,a\n007")) == ["a", "b", "007"]
    assert names(graph.extract(segments=7)) == ["7"]


def test_a_condition_can_use_views_and_registered_tables():
    graph = gfarrow.read(TINY)
    graph.register("wanted", pa.table({"name": ["6"]}))
    where = "name IN (FROM wanted) OR segment_id IN (SELECT segment_id FROM segment_depth WHERE samples = 1) -- rare"
    assert names(graph.extract(where=where)) == ["3", "6"]


@pytest.mark.parametrize(
    ("region", "expected"),
    [
        ("s#1#c:1,004-1,006", ["2"]),
        ("s#1#c:1005-2001", ["2", "3"]),  # two walks of one contig
        ("s#1#c:1000-1006:3-5", ["1", "2"]),
        ("s#1#c:2000-2004", ["3", "4"]),
        ("s#1#c", ["1", "2", "3", "4"]),
        ("ref#chr6:54-55", ["2"]),
        ("from1:1-6", ["1", "2"]),
        ("from1:1-6:4-5", ["2"]),
    ],
)
def test_regions(region, expected, read):
    paths = "W s 1 c 1000 1006 >1>2\nW s 1 c 2000 2004 >3>4\nP ref#chr6:50-56 1+,2+ *\nP from1:1-6 1+,2+ *"
    assert names(read(CHAIN + paths).extract(region=region)) == expected


def test_a_region_of_a_stable_sequence(read):
    graph = read("S a ACGT SN:Z:chr1 SO:i:0 SR:i:0\nS b AC SN:Z:chr1 SO:i:4 SR:i:0\nS c AC SN:Z:alt SO:i:4 SR:i:1")
    assert names(graph.extract(region="chr1:4-9")) == ["b"]


@pytest.mark.parametrize(
    ("region", "example"), [("chr1:0-3", "ref#0#chr1"), ("x#1#chr2:0-3", "ref#0#chr2"), ("nothing:0-3", "ref#0#chr1")]
)
def test_a_wrong_stable_name_is_answered_with_a_right_one(region, example, read):
    graph = read(
        "S a AC SN:Z:alt SO:i:0 SR:i:1\nS b AC SN:Z:ref#0#chr2 SO:i:0 SR:i:0\nS c A SN:Z:ref#0#chr1 SO:i:0 SR:i:0"
    )
    with pytest.raises(GfarrowError, match=f"its stable sequences have names like '{example}'"):
        graph.extract(region=region)


def test_a_part_of_a_circular_path_is_not_circular(read):
    graph = read("S 1 GGCATT\nS 2 TTCCGG\nL 1 + 2 + 2M\nL 2 + 1 + 2M\nP ring 1+,2+ 2M,2M TP:Z:circular co:Z:x")
    assert rows(graph.extract(segments=2), "SELECT name, overlaps, tags FROM paths") == [("ring:4-10", None, "co:Z:x")]


def test_gfa2_sets_that_share_a_segment(read, written):
    count = 5000
    spokes = "".join(
        f"S s{n} 2 AC\nE e{n} h+ s{n}+ 2$ 2$ 0 0 0M\nU u{n} h·s{n}\nO o{n} h+·s{n}+\n" for n in range(count)
    )
    part = read(f"H VN:Z:2.0\nS h 2 AC\n{spokes}U nested u1·o2·e3").extract(segments="h,s2,s3,s4")
    sets = dict(line.split("\t")[1:] for line in written(part).splitlines() if line[0] == "U")
    assert sets == {f"u{n}": f"h s{n}" if n in (2, 3, 4) else "h" for n in range(count)} | {"nested": "h s2 s3"}


def test_a_path_of_unknown_length(read):
    graph = read(
        "S 1 AC\nS 2 *\nS 3 A\nL 1 + 2 + *\nL 2 + 3 + *\nL 2 + 1 + *\nP p 1+,2+,1+,2+,3+ *\nW s 1 c 5 20 >1>2>3"
    )
    part = graph.extract(segments=[1, 3])
    assert names(part, "paths") == ["p:0-2", "p_2", "p_3", "s#1#c:5-7", "s#1#c_2"]
    assert not errors(part)
    assert names(graph.extract(region="p:0-2")) == ["1"]
    with pytest.raises(GfarrowError, match=":7: path p has no positions from step 1 on"):
        graph.extract(region="p:0-3")


def test_subpaths_never_share_a_name_or_a_range(read):
    paths = "P p 1+,2+ * LN:i:6 co:Z:x\nP p:0-4 1+ *\nP p_1 1+ *\nW s 1 c * * >1>2\nW s 1 c * * >1>2>3"
    part = read(CHAIN + paths).extract(segments=1)
    assert len(set(names(part, "paths"))) == 5
    assert rows(part, "SELECT name, tags FROM paths LIMIT 3") == [("p_3", "co:Z:x"), ("p:0-4", None), ("p_1", None)]
    assert not errors(part)


def test_a_walk_over_overlaps_is_cut_into_valid_walks(read):
    graph = read("S 1 AAAAA\nS 2 AAAA\nS 3 AAAAA\nL 1 + 2 + 3M\nL 2 + 3 + 3M\nW s 1 c 0 8 >1>2>3")
    assert names(graph.extract(segments=[1, 2]), "paths") == ["s#1#c:0-6"]
    assert names(graph.extract(segments=[1, 3]), "paths") == ["s#1#c:0-5", "s#1#c_2"]
    assert not errors(graph.extract(segments=[1, 2])) + errors(graph.extract(segments=[1, 3]))


def test_containments_and_dangling_references(read, written):
    graph = read("#·note\nS 1 ACGT\nS 2 CG\nS 3 A\nC 1 + 2 + 1 2M\nC 1 + 3 + 0 1M\nL 1 + 9 + 0M\nP p 9+,1+ *\nX 1")
    assert written(graph.extract(segments=[1, 2], radius=1)) == tabbed("S 1 ACGT\nS 2 CG\nC 1 + 2 + 1 2M\nP p_1 1+ *")


def test_gfa2_keeps_its_own_records(read, written):
    common = """
        H VN:Z:2.0
        S a 10 *
        S b 8 *
        S d 4 *
        E short a+ b+ 7 10$ 0 3 *
        E long a+ b+ 5 10$ 0 5 5M
        E inner a+ d+ 2 4 1 3 *
        G gap b+ d- 30 5
        F a read+ 0 5 0 5 *
    """
    graph = read(f"""{common.rstrip()}
        S c 6 *
        E ca c+ a+ 5 6$ 0 1 1M
        F c read+ 0 5 0 5 *
        O whole a+·long+·b+
        O outer c+·ca+·whole+·d- co:Z:x
        O * b-·a-·c-
        O * c+·a+·b+ gn:Z:a go:Z:1M,3M
        U set ca·d
        U gone c
    """)
    part = graph.extract(segments="a,b,d")
    groups = "O whole a+·long+·b+\nO outer:5-52 a+·long+·b+·d- co:Z:x\nO * b-·a-\n"
    groups += "O * a+·b+ gn:Z:a:5-20 go:Z:3M\nU set a·d"
    assert written(part) == tabbed(common) + tabbed(groups)
    assert not errors(part)


@needs_corpus
@pytest.mark.parametrize("name", ["gfa/abyss-gfa2.gfa", "gfa/gfaviz-gfa2.gfa", "bfa/pggb-chrm.bfa"])
def test_parts_of_other_formats_add_no_error(name):
    graph = gfarrow.read(CORPUS / name)
    part = graph.extract(where="segment_id % 2 = 0 OR segment_id IN (13, 53)")
    inside = "WHERE (from_id % 2 = 0 OR from_id IN (13, 53)) AND (to_id % 2 = 0 OR to_id IN (13, 53))"
    assert rows(part, "SELECT from_name, to_name FROM links") == rows(
        graph, f"SELECT from_name, to_name FROM links {inside}"
    )
    assert {error["rule"] for error in errors(part)} <= {error["rule"] for error in errors(graph)}
