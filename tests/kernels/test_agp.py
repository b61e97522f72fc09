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


def test_the_callers_columns_keep_their_meaning_in_a_lift():
    query = """SELECT lifted.position FROM (VALUES ('ctg2', 1)) AS genes (component_id, component_beg),
        lift_to_object(component_id, component_beg) AS lifted"""
    assert rows(gfarrow.read(EXAMPLE), query) == [(830,)]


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
