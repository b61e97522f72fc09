"""GAF's aligned rows, its two styles, its order, and the ways to and from other formats."""

import random
import re

import pytest

import gfarrow
from gfarrow.conversions.gaf_tables import gaf_text
from gfarrow.core.errors import LossError
from tests.support import CORPUS, ROOT, ROUNDS, findings, needs_corpus, rows, stored, tabbed
from tests.support.random_gaf import random_assembly, random_gaf
from tests.validation.rule_cases.gaf import assembly, gaf, overlap, read

EXAMPLE = ROOT / "examples" / "assembly.gaf"
ROWS = "SELECT member_id, start, row FROM alignment_rows"


@pytest.fixture
def convert(file, tmp_path):
    """From a path or a file's content to the path of the result."""

    def run(source, to="gaf", **options):
        target = file(b"")
        gfarrow.convert(
            file(source) if isinstance(source, bytes | str) else source, target, to=to, force=True, **options
        )
        return target

    return run


def tables(path):
    """Everything but the text's layout."""
    return {
        name: [{key: row[key] for key in row if key[0] != "_" and key != "line"} for row in table]
        for name, table in stored(gfarrow.read(path)).items()
        if name[0] != "_"
    }


def records(path, kind):
    return [line.replace("\t", " ") for line in path.read_text().splitlines() if line[0] == kind]


def losses(convert, source, to):
    with pytest.raises(LossError) as caught:
        convert(source, to)
    return caught.value.losses


def test_the_rows_of_the_example():
    dataset = gfarrow.read(EXAMPLE)
    assert rows(dataset, ROWS) == [(0, 1, "gattacagg-ctcat"), (1, 6, "caggactcatgcctt"), (2, 12, "tcatg-ctttcga")]
    assert rows(dataset, "FROM consensus_rows") == [(4, "GATTACAGG-CTCATGCCTTTCGA")]


def test_rows_that_cannot_be_padded_are_null(file):
    members = "0(1,9) <delta> 4 1 3 3 6 </delta> 0(1,6) <delta> 1 7 </delta> 7(1,5) (1,5)"
    dataset = gfarrow.read(file(gaf(read(0, "tgcaa"), assembly(1, members))))
    assert rows(dataset, ROWS) == [(0, 1, "-tg--caa-"), (0, 1, None), (7, 1, None), (None, 1, None)]


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_every_style_and_gfa2_keep_the_rows(seed, file, convert):
    data, expected = random_assembly(random.Random(seed))
    padded = file(data)
    delta = convert(padded, layout="delta")
    assert b"-" not in delta.read_bytes()
    assert tables(convert(delta, layout="padded")) == tables(padded)
    graph = convert(padded, "gfa2")
    assert convert(delta, "gfa2").read_bytes() == graph.read_bytes()
    assert findings(gfarrow.read(graph)) == []
    assert tables(convert(graph)) == tables(delta)
    assert rows(gfarrow.read(padded), ROWS) == rows(dataset := gfarrow.read(delta), ROWS) == expected
    assert findings(dataset) == []


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_writing_the_tables_loses_nothing(seed, file):
    path = file(random_gaf(random.Random(seed), 60))
    dataset = gfarrow.read(path)
    assert tables(file(b"".join(gaf_text(dataset._catalog, dataset._contents.tables)))) == tables(path)


NESTED = gaf(
    read(0, "acagt"),
    read(1, "acgt", "<layout> <delta> 1 3 </delta> 0(1,5) <delta> 0 </delta> </layout>", "4 5"),
    read(2, "acgtt", "<layout> <delta> 1 3 </delta> 1(6,1) <delta> 1 5 </delta> </layout>", "5 6"),
)


def test_a_nested_assembly_brings_its_own_dashes(file, convert):
    dataset = gfarrow.read(file(NESTED))
    assert findings(dataset) == []
    assert rows(dataset, ROWS) == [(0, 1, "acagt"), (1, 1, "-ac-gt")]
    assert rows(gfarrow.read(convert(convert(NESTED, "gfa2"))), ROWS) == rows(dataset, ROWS)


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (
            gaf(read(0), assembly(1, "0(1,11) <delta> 1 4 </delta>"), assembly(2, "0(1,10)")),
            ":2: cannot write the padded style: contig 0 (r0) is in two assemblies, contigs 1 and 2",
        ),
        (gaf(assembly(0, "", 5), assembly(1, "0(1,6) <delta> 1 4 </delta>")), "no sequence to put the dashes in"),
        (NESTED, "contig 1 (r1) is itself an assembly"),
        (gaf(read(0), assembly(1, "0(1,11) <delta> 1 12 </delta>")), ":2: cannot convert: the delta of contig 0"),
    ],
)
def test_the_padded_style_is_refused(content, says, file, cli, tmp_path):
    result = cli("convert", file(content), tmp_path / "out.gaf", "--layout", "padded", "--lossy")
    assert result.status == 2
    assert says in result.err
    assert not (tmp_path / "out.gaf").exists()


def test_dashes_that_no_delta_can_hold_stay_in_the_sequence(convert):
    with_qualities = read(1, "a-c", "<quality> 9 1 9 </quality>")
    content = gaf(read(0, "a-c"), with_qualities, read(2, "a-c"), assembly(3, "1(1,3) 2(1,3)"), assembly(4, "2(3,1)"))
    dataset = gfarrow.read(convert(content, layout="delta"))
    assert rows(dataset, "SELECT sequence FROM contigs LIMIT 3") == [("a-c",), ("a-c",), ("ac",)]
    assert rows(dataset, ROWS) == [(1, 1, "a-c"), (2, 1, "a-c"), (2, 1, "g-t")]
    assert findings(dataset) == []


def test_objects_are_defined_before_their_use(convert):
    joined = assembly(0, "1(1,30)").replace("</contig>", "<joins> 0 </joins> </contig>")
    content = gaf(
        "<constraint> 3 4 0 may",
        joined,
        overlap("2(1,5) 4(1,5)"),
        assembly(1, "3(1,10)"),
        assembly(2, "5(1,30)"),
        read(3),
        "<relation> 0 same </relation>",
        read(4),
        assembly(5, "4(1,10)"),
        "<info> last",
    )
    found = re.findall(r"(?m)^<(\w+)> (?:r\d )?(\w+)", convert(content, ordered=True).read_text())
    assert " ".join(f"{kind[:3]}:{id}" for kind, id in found) == (
        "inf:last rel:0 con:3 con:4 con:1 con:5 con:2 ove:0 con:0 con:3"
    )


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (gaf(assembly(0, "1(1,30)"), assembly(1, "0(1,30)")), "contig 0 contains itself"),
        (gaf(read(0, more="<joins> 0 </joins>"), overlap("0(1,2) 0(3,4)")), "no order defines"),
    ],
)
def test_a_cycle_has_no_order(content, says, convert):
    with pytest.raises(gfarrow.GfarrowError, match=says):
        convert(content, ordered=True)


def test_the_example_as_gfa2(convert):
    assert losses(convert, EXAMPLE, "gfa2") == {
        "quality lists": 1,
        "lists of joins": 1,
        "scores": 2,
        "clips": 1,
        "tagged regions": 1,
        "types of objects": 6,
        "constraints that are not gaps": 1,
        "relations that no gap uses": 1,
    }
    graph = convert(EXAMPLE, "gfa2", lossy=True)
    assert records(graph, "F") + records(graph, "E") == [
        "F contig1 clone1.f+ 0 14 0 14$ 9M1P5M",
        "F contig1 clone2.f+ 5 19 0 15$ 4M1I10M",
        "F contig1 clone1.r- 10 23$ 0 12$ 5M1D7M",
        "E * clone1.f+ clone2.f+ 5 14$ 0 10 4M1I5M",
        "E * clone2.f+ clone1.r- 6 15$ 4 12$ 5M1D3M",
    ]
    assert findings(gfarrow.read(graph)) == []
    assert records(convert(EXAMPLE, "gfa1", lossy=True), "L")[0] == "L clone1.f + clone2.f + 4M1I5M"


def test_mates_become_a_gap(convert):
    mates = "<relation> mates 0 opposite distance 0 0 (100,140) </relation>"
    graph = convert(gaf(read(0), read(1, "acgt"), mates, "<constraint> 0 1 0 must"), "gfa2")
    assert records(graph, "G") == ["G * r0+ r1- 106 20 nm:Z:mates st:Z:must"]
    back = gfarrow.read(convert(graph))
    query = "SELECT name, items, strength FROM constraints JOIN relations USING (relation_id)"
    assert rows(back, query) == [("mates", "opposite distance 10 4 (86,126)", "must")]


def test_names_that_clash_go_into_a_tag(convert):
    contigs = [f"<contig> {head} 1 1 <sequence> a </sequence> </contig>" for head in ("x 0", "x 1", "2", "2 3", "* 4")]
    content = gaf(*contigs, overlap("0(1,1) 1(1,1)", id="2 0"))
    graph = convert(content, "gfa2")
    assert records(graph, "S") == ["S 0 1 a nm:Z:x", "S 1 1 a nm:Z:x", "S _2 1 a", "S 2 1 a", "S 4 1 a nm:Z:*"]
    assert records(graph, "E") == ["E * 0+ 1+ 0 1$ 0 1$ * nm:Z:2"]
    assert rows(gfarrow.read(convert(graph)), "SELECT name FROM contigs") == [("x",), ("x",), ("_2",), ("2",), ("*",)]


def test_edges_and_gaps_come_back_in_every_orientation(convert):
    lines = ["H VN:Z:2.0", "S a 10 acgtacgtac", "S b 12 *"]
    signs = [(a, b) for a in "+-" for b in "+-"]
    lines += [f"E * a{a} b{b} 2 10$ 1 10 1I2M2D1P3M2I1M" for a, b in signs] + ["E e a+ b+ 0 3 0 5 *"]
    lines += [f"G * a{a} b{b} 50 5" for a, b in signs]
    middle = convert("\n".join(lines))
    assert findings(gfarrow.read(middle)) == []
    assert convert(middle, "gfa2").read_text() == tabbed("\n".join([*lines[:-1], "G * b+ a+ 50 5"]))


def test_pairwise_alignments_become_one_multi_alignment(convert):
    graph = """
        S ref 6 AACCGG
        S x 8 aacttcgg
        S y 7 aactcgg
        S z 3 cgg
        F ref x+ 0 6$ 0 8$ 3M2I3M
        F ref y+ 0 6$ 0 7$ 3M1I3M
        F ref z- 1 5 0 3$ 1D3M
        F ref elsewhere+ 3 6$ 0 3$ *
    """
    dataset = gfarrow.read(convert(graph))
    assert rows(dataset, ROWS) == [(1, 1, "aacttcgg"), (2, 1, "aact-cgg"), (3, 2, "-c--cg"), (4, 6, None)]
    assert rows(dataset, "FROM consensus_rows") == [(0, "AAC--CGG")]
    assert findings(dataset) == []


def test_what_gaf_cannot_hold(convert):
    graph = """
        H VN:Z:2.0 TS:i:2
        S a 4 acgt DP:i:3
        S b<c 4 ac.t
        S d 9 acgt
        E * a+ d+ 4$ 4$ 0 0 0M
        E * a+ d- 3 4$ 0 1 1M
        E * a- d- 3 4$ 0 1 1M
        E * a+ d+ 0 4$ 0 4 2,2
        F a r+ 0 4$ 1 5$ 4M
        G * a+ d+ -3 *
        U u a d
        X custom
    """
    assert losses(convert, graph, "gaf") == {
        "sequences that are not all letters": 1,
        "lengths that differ from their sequence": 1,
        "edges without two ranges of bases to align": 2,
        "fragments that are partial or do not fit a layout": 1,
        "traces, and CIGARs that do not fit their ranges": 1,
        "gaps that are negative or lack a segment": 1,
        "groups": 1,
        "tags": 2,
        "names with `<` or white space": 1,
        "custom records": 1,
    }
    assert findings(gfarrow.read(convert(graph, lossy=True))) == []


def test_fasta(convert):
    content = gaf(read(0, "ac-gt"), "<contig> 1 2 2 <sequence> tt </sequence> </contig>", assembly(2, "0(1,5)"))
    assert losses(convert, content, "fasta") == {"contigs with no sequence": 1}
    assert convert(content, "fasta", lossy=True).read_text() == ">r0\nacgt\n>1\ntt\n"


def report():
    return (CORPUS.parent / "specs" / "gaf-1999.md").read_text()


def example(containing):
    """A block of the report, with the scanner's misspelling of <layout> mended."""
    [block] = [block for block in report().split("```")[1::2] if containing in block]
    return block.replace("<lavout>", "<layout>").encode()


@needs_corpus
@pytest.mark.parametrize(("style", "other"), [("padded", "delta"), ("delta", "padded")])
def test_the_reports_multi_alignment(style, other, convert):
    path = CORPUS / "gaf" / f"{style}.gaf"
    dataset = gfarrow.read(path)
    assert findings(dataset) == []
    *members, consensus = re.search(r"(?m)^ata-.*", report())[0].split()
    assert rows(dataset, ROWS) == list(zip(range(4), (1, 1, 6, 29), members, strict=True))
    assert rows(dataset, "FROM consensus_rows") == [(4, consensus)]
    assert tables(convert(path, layout=other)) == tables(CORPUS / "gaf" / f"{other}.gaf")


@needs_corpus
@pytest.mark.parametrize(
    ("containing", "slips"),
    [
        ("sbl15.r", ["contig 13 (sbl15.r) declares 100 bases, but has 71"]),
        ("Fragment0 0 44 48", ["contig 2 (Fragment2) declares 39 bases and 42 columns, but has 40 and 43"]),
        (
            "Fragment0 0 44 44",
            [
                "contig 1 (Fragment1) declares 37 bases, but has 38",
                "contig 2 (Fragment2) declares 39 bases, but has 40",
                "contig 3 (Fragment3) declares 16 bases, but has 15",
            ],
        ),
    ],
)
def test_the_reports_slips(containing, slips, file):
    found = gfarrow.read(file(example(containing))).validate().to_pylist()
    assert [row["message"] for row in found if row["rule"] == "contig-length"] == slips


@needs_corpus
def test_the_reports_overlap(convert):
    contigs = [read(id, row.replace("-", "")) for id, row in re.findall(r"(?m)^(\d+): (\S+)$", report())]
    graph = convert(gaf(*contigs) + example("<spec> 12"), "gfa2")
    assert records(graph, "E") == ["E 12 r12+ r15+ 4 19$ 0 15 2M1I9M1D3M"]
