"""From AGP to FASTA, GFA and AGP 2.1, and from graphs and FASTA."""

import random
import textwrap

import pytest

import gfarrow
from gfarrow.sequences.bases import TILE
from tests.support import ROUNDS, findings, read_with, rows, tabbed
from tests.support.random_agp import agp, fasta, random_assembly, reverse_complement

GAP = "N 2 scaffold yes map"


@pytest.fixture
def converted(file, tmp_path):
    def convert(content, to, components=None, **options):
        gfarrow.convert(
            file(content), tmp_path / "out", to=to, force=True, components=components and file(components), **options
        )
        return (tmp_path / "out").read_text()

    return convert


def wrapped(sequences):
    lines = {name: [bases[at : at + 60] for at in range(0, len(bases), 60)] for name, bases in sequences.items()}
    return fasta({name: "\n".join(some) for name, some in lines.items()}).decode()


@pytest.mark.parametrize("seed", range(5 * ROUNDS))
def test_random_assemblies_are_built_and_survive_a_graph(seed, converted, file, read):
    text, components, objects = random_assembly(random.Random(seed))
    assert converted(text, "fasta", fasta(components)) == wrapped(objects)
    found = findings(read(text), components=file(fasta(components)), objects=file(fasta(objects)))
    assert not [rule for _, rule in found if rule in ("object-bases", "object-length", "span-past-end")]

    text = text.replace("é", "e")
    graph = converted(text, "gfa1", fasta(components)).encode()
    assert findings(read(graph)) == []
    assert converted(graph, "fasta", paths=True) == wrapped(objects).replace("é", "e")
    assert converted(graph, "agp") == converted(converted(text, "gfa1").encode(), "agp") == tabbed(text)


def test_rows_longer_than_a_tile_are_built_and_compared_from_a_spilled_store(file, tmp_path):
    long = "".join(random.Random(1).choices("ACGT", k=9973)) * 300
    assert len(long) > 2 * TILE
    text = agp(f"s: b 3 +, W a 5 {len(long)} -, N {TILE + 7} contig no na, a {TILE - 1} +", "t: b 2 -")
    objects = {"s": "CCG" + reverse_complement(long[4:]) + "N" * (TILE + 7) + long[: TILE - 1], "t": "GG"}
    dataset, components = read_with(file(text), memory_limit=32 << 20), file(fasta({"a": long, "b": "CCG"}))
    dataset.write(tmp_path / "out.fa", components=components)
    assert (tmp_path / "out.fa").read_text().splitlines() == wrapped(objects).splitlines()

    objects["s"] = objects["s"][: TILE + 4] + "NN" + objects["s"][TILE + 6 :]
    found = dataset.validate(components=components, objects=file(fasta(objects))).to_pylist()
    [(line, message)] = [(row["line"], row["message"]) for row in found if row["rule"] == "object-bases"]
    assert (line, message[:8]) == (3, "2 of the")
    assert message.endswith(f"the first at {TILE + 5}")


def test_objects_are_resolved_level_by_level_and_components_win(converted, read, file):
    text = agp(
        "chr: W scaffold 2 7 -, b 1 +", f"scaffold: contig 4 +, {GAP}, b 2 ?", "contig: a 2 +, a 2 -", "a: b 2 -"
    )
    objects, components = (
        {"chr": "CNNACGG", "scaffold": "ACGTNNGA", "contig": "ACGT", "a": "TC"},
        fasta({"a": "AC", "b": "GA"}),
    )
    assert converted(text, "fasta", components) == wrapped(objects)
    objects["chr"] = "A" * 7
    assert (2, "object-bases") in findings(read(text), components=file(components), objects=file(fasta(objects)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("s 1 2 1 W a 1 2 +\ns 4 5 2 W a 1 2 +", ":2: the row starts at 4 of s, not at 3"),
        ("s 1 2 1 w a 1 2 +\ns 2 3 2 W a 1 2 +", ":2: the row starts at 2 of s, not at 3"),
        ("s 2 3 1 W a 1 2 +", ":1: the row starts at 2"),
        ("s 1 3 1 W a 1 2 +", ":1: the range on s has 3 bases, but the span has 2"),
        ("s 1 2 1 W a 2 1 +", ":1: a range ends before it starts"),
        ("s 1 2 1 W a -1 0 +", ":1: component_(beg|end) '"),
        ("s 1 2 1 W a 1 2 minus", ":1: the orientation is 'minus'"),
        (agp("s: a 2 +", "t: a 2 +", "s: a 2 +"), ":4: object s already has rows"),
        (agp("s·1: a 2 +"), ":2: .* no space"),
        (agp("s: a 3 +"), ":2: the span ends at 3, but a has 2 bases"),
        (agp("s: s 2 +"), ":2: s is not among the components"),
        (agp("s: bare 2 +"), ":2: .* has no bases for bare"),
        (agp("s: t 2 +", "t: s 2 +"), ":2: .* cycle"),
        (agp(f"s: a 2 +, N {10**14} contig no na"), "the limit is"),
        (agp("s0: a 2 +", *(f"s{n + 1}: s{n} 2 +" for n in range(21))), "nested 21 deep"),
    ],
)
def test_a_file_that_does_not_say_which_base_lies_where_is_refused(text, cause, converted, tmp_path):
    with pytest.raises(gfarrow.GfarrowError, match=cause):
        converted(text, "fasta", "S a AC\nS bare * LN:i:2", lossy=True)
    assert not (tmp_path / "out").exists()


def test_other_faults_do_not_stop_a_build(converted):
    text = "s 1 2 7 W a 1 2 ?\ns 3 4 7 N 2 contig yes na\ns 5 6 1 W a 1 2 - Painted"
    assert converted(text, "fasta", ">a\nAC") == ">s\nACNNGT\n"


@pytest.mark.parametrize("number", ["0", "-1", "NA", ""])
@pytest.mark.filterwarnings("ignore:.*could not be read properly")
def test_no_part_number_stops_a_build(number, converted):
    text = f"s 1 2 {number} W a 1 2 +\ns 3 4 1 W a 1 2 -"
    assert converted(text, "fasta", ">a\nAC") == ">s\nACGT\n"
    assert "P\ts\ta+,a-" in converted(text, "gfa1")
    with pytest.raises(gfarrow.GfarrowError, match=":1: "):
        converted(text.replace("1 2 +", "1 2"), "fasta", ">a\nAC")


@pytest.mark.parametrize("to", ["fasta", "gfa1"])
def test_a_lost_component_is_not_replaced_by_a_new_object_of_its_name(to, converted):
    text = agp(f"s1: s3 3 +, {GAP}, s2 2 -", "s2: s1 4 +")
    components = {"s2": "AC", "s3": "GGT"}
    with pytest.raises(gfarrow.GfarrowError, match=r":5: s1 is not among the components.* s2 names both"):
        converted(text, to, fasta(components))
    assert "TTTT" in converted(text, to, fasta({**components, "s1": "TTTT"}))


def test_the_objects_are_not_taken_for_the_components(converted):
    with pytest.raises(gfarrow.GfarrowError, match=r"a is not among the components.*--objects"):
        converted(agp("s: a 2 +"), "fasta", ">s\nAC")


def test_fasta_needs_bases(converted):
    for components, cause in ((None, "--components FILE"), ("a 2", "no bases for a")):
        with pytest.raises(gfarrow.GfarrowError, match=cause):
            converted(agp("s: a 2 +"), "fasta", components)


def test_objects_become_paths_and_gaps_jumps(converted):
    text = agp(f"s: a 4 +, {GAP}, F b 3 5 -, c 2 +, U 100 contig no na, s 1 +", f"t: F b 3 5 +, {GAP}, a 4 -")
    assert converted(text, "gfa1") == tabbed("""
        H VN:Z:1.2
        S a * LN:i:4
        S b:3-5 * LN:i:3 ag:Z:F·b·3
        S c * LN:i:2
        S s:1-1 * LN:i:1 ag:Z:W·s·1
        L b:3-5 - c + 0M
        J a + b:3-5 - 2 ag:Z:N·scaffold·yes·map
        J c + s:1-1 + * ag:Z:U·contig·no·na
        P s a+;b:3-5-,c+;s:1-1+ 2J,0M,.
        P t b:3-5+;a- 2J
    """)


def test_what_a_graph_cannot_hold_is_counted(converted, read):
    text = agp(f"s: {GAP}, a 4 ?, {GAP}, N 3 contig no na, b 2 +", f"t: a 4 +, {GAP}, b 2 +") + " Painted"
    with pytest.raises(gfarrow.LossError) as error:
        converted(text, "gfa1")
    assert list(error.value.losses.values()) == [1] * 5
    with pytest.warns(gfarrow.GfarrowWarning):
        graph = read(converted(text, "gfa1", lossy=True).encode())
    assert rows(graph, "SELECT length FROM path_lengths ORDER BY path_id") == [(11,), (8,)]


@pytest.mark.parametrize("name", ["*a", "a+,b", "é", "b:2-3"])
def test_names_that_gfa_cannot_have_are_refused(name, converted):
    with pytest.raises(gfarrow.GfarrowError, match=r":[23]: .* name"):
        converted(agp(f"s: {name} 2 +, W b 2 3 +"), "gfa1")


GRAPH = """
    S a ACGTT
    S b CCAA
    S c TGGA
    L a + b - 2M
    L c - b + 3M
    J c + a + 7
    J a + a + *
    P p a+,b-,c+;a+;a+ *
    W x 1 y * * >b<a
"""


def test_paths_become_objects_with_overlaps_trimmed(converted):
    text, linked = converted(GRAPH, "agp"), "scaffold yes unspecified"
    assert text == tabbed(
        agp(
            f"p: a 5 +, W b 1 2 -, W c 4 4 +, N 7 {linked}, a 5 +, U 100 {linked}, a 5 +",
            "x#1#y: b 4 +, W a 1 3 -",
        )
    )
    assert converted(text.encode(), "fasta", GRAPH) == converted(GRAPH, "fasta", paths=True)


def test_what_agp_cannot_hold_is_counted(converted):
    more = "S d A dp:f:2\nS e *\nL d + a + 0M\nJ d + b + 5\nC a + d + 0 *\nP q e+ *\nX custom"
    with pytest.raises(gfarrow.LossError) as error:
        converted(textwrap.dedent(GRAPH) + more, "agp")
    assert error.value.losses == {
        "paths of unknown length": 1,
        "segments on no path": 2,
        "links on no path": 1,
        "jumps on no path": 1,
        "containments": 1,
        "tags of records": 1,
        "custom records": 1,
    }


@pytest.mark.parametrize(
    ("graph", "cause"),
    [("S a A", "AGP describes paths"), ("S a A\nP p a+ *\nP p a- *", "second path"), ("S a A\nP #p a+ *", "comments")],
)
def test_a_graph_without_usable_paths_is_refused(graph, cause, converted):
    with pytest.raises(gfarrow.GfarrowError, match=cause):
        converted(graph, "agp", lossy=True)


def test_version_1_is_upgraded(converted, read):
    gaps = {
        "fragment yes": "scaffold yes paired-ends",
        "fragment no": "scaffold yes within_clone",
        "clone yes": "scaffold yes clone_contig",
        "repeat yes": "repeat yes unspecified",
        "clone no": "contig no na",
        "repeat no": "repeat no na",
    }

    def text(terms, unknown, header):
        return agp(
            f"s: {', '.join(f'c{n} 9 +, N 20 {gap}' for n, gap in enumerate(terms))}, W z 2 9 {unknown}", header=header
        )

    upgraded = converted(text(gaps, "0 #·odd", "##agp-version 1.1") + "\n#·late", "agp", agp_version="2.1")
    assert upgraded == tabbed(text(gaps.values(), "?", "##agp-version 2.1\n#·s·part·13:·odd\n#·late"))
    assert findings(read(upgraded.encode())) == []
    assert converted(upgraded.replace("\t", ",").encode(), "agp", agp_version="2.1") == upgraded


def test_an_upgrade_drops_nothing_silently(converted):
    with pytest.raises(gfarrow.GfarrowError, match=":1: object_end '1,000'"):
        converted("s 1 1,000 1 W a 1 1000 +", "agp", agp_version="2.1")
    with pytest.raises(gfarrow.LossError, match="not evidence: 1"):
        converted(agp("s: a 5 +, N 20 clone yes BAC7, b 5 +", header="##agp-version 1.1"), "agp", agp_version="2.1")


def test_fasta_records_become_segments(converted):
    assert converted(">a·first one\nAC\ngt\n>b", "gfa1", lossy=True) == tabbed(
        "H VN:Z:1.0\nS a ACgt LN:i:4 ds:Z:first·one\nS b * LN:i:0"
    )
    for text, cause in ((">*\nA", "name"), (">a\nA\n>a\nC", "second"), (">a\nA-C", "'-'")):
        with pytest.raises(gfarrow.GfarrowError, match=cause):
            converted(text, "gfa1")


@pytest.mark.parametrize("graph", ["gfa1", "gfa2"])
def test_unknown_gaps_and_comments_survive_a_graph(graph, converted):
    text = agp(f"s: a 5 +, U 100 scaffold yes map, b 5 -, {GAP}, c 4 +", header="##agp-version 2.1\n#·ORGANISM:·yeast")
    assert converted(converted(text, graph).encode(), "agp") == tabbed(text)


def test_an_unknown_gap_does_not_take_the_length_of_another_between_the_same_ends(converted, read):
    text = agp(f"s: a 5 +, {GAP}, b 5 -", "t: a 5 +, U 100 scaffold yes map, b 5 -")
    with pytest.warns(gfarrow.GfarrowWarning, match="types that differ"):
        graph = read(converted(text, "gfa1", lossy=True).encode())
    assert rows(graph, "SELECT length FROM path_lengths ORDER BY path_id") == [(12,), (110,)]


@pytest.mark.parametrize(
    ("to", "bases", "character"),
    [("fasta", "AC>b\nGT", ">"), ("fasta", "ACéT", "é"), ("fasta", "AC1T", "1"), ("gfa1", "AC-T", "-")],
)
def test_a_used_component_must_hold_bases(to, bases, character, converted):
    components = fasta({"ok": "GG", "a": bases})
    with pytest.raises(gfarrow.GfarrowError, match=f"sequence of a has '{character}' at position 3"):
        converted(agp("s: ok 2 +, a 4 -"), to, components)
    assert "GG" in converted(agp("s: ok 2 +"), to, components)


@pytest.mark.parametrize("graph", ['S "a" A\nP p "a"+ *', 'S a A\nP "p" a+ *'])
def test_names_that_agp_would_unquote_are_refused(graph, converted):
    with pytest.raises(gfarrow.GfarrowError, match="quoted cell"):
        converted(graph, "agp")


def test_the_comments_of_fasta_reach_the_graph(converted):
    assert converted(";·one\n>a\n#two\nAC", "gfa1") == tabbed("H VN:Z:1.0\n#·one\n#two\nS a AC LN:i:2")


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_every_span_that_overlaps_an_earlier_one_names_the_first(seed, read):
    rng = random.Random(seed)
    spans = [("a", 3, 8), ("a", 5, 6), ("a", 1, 10)]
    for _ in range(150):
        beg = rng.randint(1, 900)
        spans.append((rng.choice("abc"), beg, beg + rng.choice([0, 1, 5, 20, rng.randint(0, 400)])))
    firsts = [
        next(line for line, other in enumerate(spans, 2) if other[0] == name and other[1] <= end and beg <= other[2])
        for name, beg, end in spans
    ]
    found = read(agp("s: " + ", ".join(f"D {name} {beg} {end} +" for name, beg, end in spans))).validate().to_pylist()
    named = [(row["line"], int(row["message"].split()[-1])) for row in found if row["rule"] == "component-overlap"]
    assert named == [(line, first) for line, first in enumerate(firsts, 2) if first < line]


def test_text_that_is_not_carried_over_is_counted(converted):
    with pytest.raises(gfarrow.LossError, match="not evidence: 1"):
        converted(agp("s: a 5 +, N 20 clone yes BAC7, b 5 +", header="##agp-version 1.1"), "gfa1")
    for tag in ("ag:Z:mine", "ag:Z:N·x·1"):
        with pytest.raises(gfarrow.LossError, match="tags of records: 1"):
            converted(f"S a A {tag}\nP p a+ *", "agp")
