"""AGP's views, statistics, macros and the options of `validate`."""

import gzip
import random

import pytest

import gfarrow
from tests.support import ROOT, findings, rows
from tests.support.random_agp import agp, fasta, random_assembly, reverse_complement

EXAMPLE, CONTIGS = ROOT / "examples" / "scaffolds.agp", ROOT / "examples" / "contigs.fa"
GAP = "N 20 scaffold yes map"


def test_the_example_is_fit_for_submission():
    assert findings(gfarrow.read(EXAMPLE), components=CONTIGS, submission=True) == []


def test_stats():
    assert gfarrow.read(EXAMPLE).stats() == {
        "file": str(EXAMPLE),
        "format": "agp",
        "version": "2.1",
        "objects": 2,
        "scaffolds": 3,
        "contigs": 5,
        "components": 5,
        "gaps": 3,
        "total_length": 1495,
        "gap_length": 175,
        "scaffold_n50": 830,
        "scaffold_l50": 1,
        "contig_n50": 310,
        "contig_l50": 2,
        "longest": 1345,
    }


def test_gaps_divide_objects_into_scaffolds_and_contigs(read):
    parts = "N 5 telomere no, a 10 +, b 10 +, N 5 fragment no, c 10 +, N 5 clone no, d 10 +, N 5 clone yes, e 10 +"
    dataset = read(agp(f"s: {parts}", "t: f 7 +", header=""))
    assert rows(dataset, "SELECT object, length, scaffolds, components, gaps, gap_length FROM objects") == [
        ("s", 70, 2, 5, 4, 20),
        ("t", 7, 1, 1, 0, 0),
    ]
    assert rows(dataset, "SELECT object_beg, length, components, gaps FROM scaffolds") == [
        (6, 35, 3, 1),
        (46, 25, 2, 1),
        (1, 7, 1, 0),
    ]
    assert rows(dataset, "SELECT scaffold_id, length FROM contigs") == [(0, 20), (0, 10), (1, 10), (1, 10), (2, 7)]
    assert rows(dataset, "SELECT list(breaks_scaffold ORDER BY line) FROM gaps") == [([True, False, True, False],)]
    assert all(row["rows"] is not None for row in dataset.schema().to_pylist())


@pytest.mark.parametrize(
    ("header", "gap", "version"),
    [
        ("##agp-version·2.0", "contig no", "2.0"),
        ("##·agp-version·2.0", "contig no", "1.1"),
        ("##agp-version 3", "contig no na", "2"),
        ("", "scaffold yes", "2"),
        ("", "contig yes", None),
    ],
)
def test_the_version_is_the_headers_or_the_first_gaps(header, gap, version, read):
    assert read(agp(f"s: a 5 +, N 20 {gap}, b 5 +", header=header)).stats()["version"] == version


def test_positions_are_lifted_both_ways(read):
    assembly = random_assembly(random.Random(3))
    dataset = read(assembly.text)
    lifted = rows(
        dataset,
        """SELECT objects.object, i, down.component_id, down.position, down.orientation, up.object, up.position
        FROM objects, generate_series(0, length + 1) AS each (i), lift_to_component(objects.object, i) AS down,
            lift_to_object(down.component_id, down.position) AS up""",
    )
    assert len(lifted) == sum(len(bases.replace("N", "")) for bases in assembly.objects.values())
    assert {row[4] for row in lifted} == {"+", "-"}
    for name, position, component, place, sign, *back in lifted:
        base = assembly.components[component][place - 1]
        assert assembly.objects[name][position - 1] == (base if sign == "+" else reverse_complement(base))
        assert back == [name, position]


@pytest.mark.parametrize(
    "columns", ["component_id, component_beg", "object, pos", "component_id, position", "orientation, line"]
)
def test_the_callers_columns_keep_their_meaning_in_a_lift(columns, read):
    dataset = read(agp("s: c 10 +, N 10 scaffold yes map, d 10 -"))
    for macro, site, expected in (("object", "'d', 2", ("s", 29)), ("component", "'s', 29", ("d", 2))):
        query = f"SELECT lifted.* FROM (VALUES ({site})) AS sites ({columns}), lift_to_{macro}({columns}) AS lifted"
        assert rows(dataset, query) == [(*expected, "-", 4)]


@pytest.mark.parametrize(("word", "position"), [("minus", 30), ("Minus", 30), ("plus", 21), ("na", 21)])
def test_a_lift_knows_the_orientations_in_words(word, position, read):
    dataset = read(agp(f"s: c 20 +, d 10 {word}"))
    assert rows(dataset, "SELECT position FROM lift_to_object('d', 1)") == [(position,)]
    assert rows(dataset, f"SELECT position FROM lift_to_component('s', {position})") == [(1,)]


@pytest.mark.parametrize(("row", "cause"), [("d 1 10 reverse", "'reverse'"), ("d 1 11 +", "one length")])
@pytest.mark.parametrize("call", ["lift_to_object('d', 1)", "lift_to_component('s', 1)"])
def test_a_row_that_cannot_be_lifted_through_gives_a_warning(row, cause, call, read):
    with pytest.warns(gfarrow.GfarrowWarning, match=cause):
        assert rows(read(f"s 1 10 1 W {row}"), f"FROM {call}") == []


@pytest.mark.parametrize("seed", [0, 1, 3])
def test_the_order_of_the_rows_does_not_change_the_figures(seed, read):
    header, *lines = random_assembly(random.Random(seed)).text.split("\n")
    expected = read("\n".join([header, *lines])).stats()
    random.Random(seed).shuffle(lines)
    with pytest.warns(gfarrow.GfarrowWarning, match="may be wrong"):
        assert read("\n".join([header, *lines])).stats() | {"file": ""} == expected | {"file": ""}


@pytest.mark.parametrize(
    ("text", "cause", "figures"),
    [
        (
            "s 1 10 1 W c 1 10 +\nt 1 10 1 W d 1 10 +\ns 11 20 2 N 10 scaffold yes map\ns 21 30 3 W e 1 10 -",
            "line 3: object s already has rows",
            {"objects": 2, "scaffolds": 2, "total_length": 40},
        ),
        (agp("s: a 5 +", "t: b 5 +", "s: c 7 +"), "already has rows", {"objects": 3, "total_length": 17}),
        (agp("s: c 10 +, N 10 contig No na, d 10 -"), "the linkage is 'No'", {"scaffolds": 2}),
        (agp("s: c 10 +, N 10 Fragment NO, d 10 -"), "the linkage is 'NO'", {"scaffolds": 1}),
        (agp("s: c 10 +, N 10 contig yes map, d 10 -"), "contig gap has linkage yes", {"scaffolds": 1}),
        ("s 1 10 1 W c 1 10 +\ns 21 30 2 W d 1 10 +", "starts at 21", {"total_length": 30}),
        ("s 1 10 1 W c 1 12 +", "the span has 12", {"total_length": 10}),
    ],
)
def test_stats_warns_of_a_row_that_makes_a_figure_doubtful(text, cause, figures, read):
    with pytest.warns(gfarrow.GfarrowWarning, match=cause):
        assert figures.items() <= read(text).stats().items()


@pytest.mark.parametrize("row", ["t 7 9 5 X b 1 3 +", "s 90 80 9 N 20 contig no na", "s 11 12 2 W a 1 9 ?"])
def test_a_dropped_row_stays_and_spares_its_neighbours(row, read):
    dataset = read(f"s 1 10 1 W a 1 10 -\n{row}\ns 31 40 3 W b 1 10 -\ns 41 60 4 {GAP}\ns 61 70 5 W c 1 10 +")
    assert [line for line, _ in findings(dataset)] == [2]
    assert rows(dataset, "SELECT count(*) FROM agp") == [(5,)]


def test_submission_and_mode_raise_severities(read):
    dataset = read(agp("s: a 9 +, U 5 scaffold yes, b 9 +", "t: c 9 -"))

    def errors(**options):
        return [row["rule"] for row in dataset.validate(**options).to_pylist() if row["severity"] == "error"]

    assert errors() == []
    assert errors(submission=True) == ["missing-evidence", "singleton-orientation"]
    assert errors(mode="unplaced") == ["singleton-orientation"]


@pytest.mark.parametrize(
    "components",
    [
        fasta({"a": "ACGT", "x": "A"}),
        gzip.compress(fasta({"lcl|a one": "ACGT", "x": "A"}), mtime=0),
        "a 4 3 60 61\nx 1 11 60 61",
        b"# sizes\r\na 4\r\n\r\nx 1",
        "S a ACGT\nS x * LN:i:1",
        "H VN:Z:2.0\nS a 4 *\nS x 1 A",
        agp("a: p 1 +, q 3 +", "x: r 1 +"),
    ],
)
def test_every_form_of_components(components, read, file):
    found = findings(read(agp(f"s: a 5 +, {GAP}, b 5 +")), components=file(components))
    assert found == [(None, "unused-component"), (2, "span-past-end"), (4, "missing-component")]


@pytest.mark.parametrize(
    ("components", "cause"),
    [
        (">ctg1\nA\n>ctg1\nC", ":3: the name ctg1 is already on line 1"),
        ("a 4\nb four", ":2: .* is not a name and a length"),
    ],
)
def test_unusable_components_are_refused(components, cause, file):
    with pytest.raises(gfarrow.GfarrowError, match=cause):
        gfarrow.read(EXAMPLE).validate(components=file(components))


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("gnl|lab|c", "c"),
        ("gi|1234|gb|ZZ000001.1|", "ZZ000001.1"),
        ("gi|1234|emb|ZZ000001.1|LOCUS", "ZZ000001"),
        ("gnl|WGS:ZZZZ|c|gb|ZZZZ01000001.1", "c"),
        ("ref|NZ_ZZ000001.2|", "NZ_ZZ000001.2"),
        ("ENA|ZZ000001|ZZ000001.1", "ZZ000001.1"),
        ("lcl|a|b", "a|b"),
        ("gnl|lab|c", "gnl|lab|c"),
    ],
)
def test_a_database_identifier_answers_to_the_name_inside_it(written, name, read, file):
    components = file(fasta({written: "ACGTA", "b": "ACGTA"}))
    assert findings(read(agp(f"s: {name} 5 +, {GAP}, b 5 +")), components=components) == []


def test_an_exact_name_wins_and_other_bars_mean_nothing(read, file):
    dataset = read(agp(f"s: a 5 +, {GAP}, b 5 +"))
    found = findings(dataset, components=file("gnl|lab|a 3\na 5\nb|arrow 5"))
    assert found == [(None, "unused-component"), (None, "unused-component"), (4, "missing-component")]


def test_several_files_of_components_and_objects(read, file, tmp_path):
    dataset = read(agp(f"s: a 2 +, {GAP}, b 2 -", "t: c 1 +"))
    components = [file(">a\nAC"), file("S b GG\nS c T")]
    objects = [file(fasta({"s": "AC" + "N" * 20 + "CC"})), file(">t\nT")]
    assert findings(dataset, components=components, objects=objects) == []
    assert findings(dataset, components=[components[0], file("b 2\nc 1")], objects=objects) == []
    dataset.write(tmp_path / "out.fa", components=components)
    assert (tmp_path / "out.fa").read_bytes() == b"".join(path.read_bytes() for path in objects)
    with pytest.raises(gfarrow.GfarrowError, match=f":1: the name a is already on line 1 of {components[0]}"):
        dataset.validate(components=[*components, file(">a\nGG")])


@pytest.mark.parametrize(
    ("rule", "old", "new", "lines"),
    [
        ("short-gap", "< 10", "< 21", [3]),
        ("number-too-large", "> 4294967295", "> 30", [4]),
        ("invalid-evidence", "'map',", "", [3]),
        ("invalid-gap-type", "'scaffold', 'contig'", "'contig'", [3]),
        ("range-hole", "> previous_object_end + 1", "> previous_object_end", [3, 4]),
        ("object-start", "object_beg != 1", "object_beg != 2", [2]),
        ("n-run-in-span", "> 10", "> 2", [2]),
    ],
)
def test_a_rules_own_file_decides_what_it_finds(rule, old, new, lines, read, file, tmp_path):
    text = (ROOT / "sql/rules/agp" / f"{rule}.sql").read_text()
    assert text.count(old) == 1
    (tmp_path / "rules").mkdir()
    (tmp_path / "rules" / f"{rule}.sql").write_text(text.replace(old, new))
    dataset, components = read(agp(f"s: a 6 +, {GAP}, b 6 +")), file(">a\nACNNNT\n>b\nACGTAC")
    assert findings(dataset, components=components) == []
    assert findings(dataset, components=components, rules=tmp_path / "rules") == [(line, rule) for line in lines]


def test_the_options_are_refused_for_other_formats(cli):
    result = cli("validate", CONTIGS, "--submission")
    assert result.status == 2
    assert "for AGP files" in result.err


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        ("0345", [(3, "range-hole")]),
        ("2345", [(2, "object-start")]),
        ("0112345", [(4, "range-overlap"), (4, "repeated-gap")]),
        ("015234", [(5, "duplicate-object")]),
        ("012534", [(6, "duplicate-object")]),
    ],
)
def test_a_lost_or_misplaced_row_is_not_also_a_wrong_part_number(order, expected, read):

    header, *lines = agp(f"s: a 5 +, {GAP}, b 5 +, {GAP}, c 5 +", "t: d 5 +").split("\n")
    assert findings(read("\n".join([header, *(lines[int(row)] for row in order)]))) == expected
