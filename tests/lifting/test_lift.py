import gzip
import warnings

import pytest

import gfarrow
from gfarrow import GfarrowError, GfarrowWarning
from tests.support import read_with, tabbed
from tests.support.random_agp import agp

# chr1: a 0-100, a gap, b 110-210 reversed. chr2: bases 10-50 of c, a gap, bases 50-90 of c, and a's first 20 again.
ASSEMBLY = agp(
    "chr1: a 100 +, N 10 scaffold yes map, b 100 -", "chr2: W c 11 50 ?, N 5 scaffold yes map, W c 51 90 +, a 20 -"
)


def graph(lengths, **paths):
    """Segments 1, 2, ... of these lengths. In a path's name `_` stands for `#`."""
    lines = [f"S {number} {'A' * length}" for number, length in enumerate(lengths, 1)]
    return "\n".join(lines + [f"P {name.replace('_', '#')} {steps} *" for name, steps in paths.items()])


@pytest.fixture
def lift(cli, file):
    """The output's lines with spaces for tabs, or with `unmapped` the reasons."""

    def run(through, features, *options, unmapped=False):
        lost = file(b"")
        status, out, run.err = cli("lift", file(through), file(features), "--unmapped", lost, "--force", *options)
        assert status == 0, run.err
        reasons = [line[2:].partition(":")[0] for line in lost.read_text().splitlines()[::2]]
        return reasons if unmapped else out.replace("\t", " ").splitlines()

    return run


@pytest.mark.parametrize(
    ("feature", "expected"),
    [
        ("a 30 40", ["chr1 30 40"]),
        ("·a· 30 40", ["chr1 30 40"]),
        ("b 0 10 x 5 +", ["chr1 200 210 x 5 -"]),
        ("b 0 10 x 5 .", ["chr1 200 210 x 5 ."]),
        ("a 0 5 x 5 - more·text", ["chr1 0 5 x 5 - more text", "chr2 100 105 x 5 + more text"]),
        ("c 40 60", ["chr2 30 55"]),
        ("c 9 29", ["chr2 0 19"]),
        ("b 30 30", ["chr1 180 180"]),
        ("b 100 100", ["chr1 110 110"]),
        ("b 0 0", ["chr1 210 210"]),
        ("b 10 50 x 0 + 15 45 0 2 10,5, 0,35,", ["chr1 160 200 x 0 - 165 195 0 2 5,10, 0,30,"]),
        ("b 10 50 x 0 + 10 10 0 1 40 0 extra", ["chr1 160 200 x 0 - 160 160 0 1 40 0 extra"]),
        ("b 10 50 x 0 + 0 0", ["chr1 160 200 x 0 - 0 0"]),
        ("b 10 50 x 0 . 3.5 -1 -1 7", ["chr1 160 200 x 0 . 3.5 -1 -1 7"]),
        ("c 20 80 x 0 + 25 75 0 2 10,10 0,50", ["chr2 10 75 x 0 + 15 70 0 2 10,10 0,55"]),
        ("c 0 50 x 0 + 0 50 0 2 2,30 0,20", ["chr2 10 40 x 0 + 10 40 0 1 30 0"]),
    ],
)
def test_bed_onto_objects(lift, feature, expected):
    assert lift(ASSEMBLY, feature) == expected


def test_onto_components_and_every_reason(lift):
    features = (
        "chr1 120 130 x 0 +\nchr1 50 101\nchr1 50 160\nchr1 102 108\nchr1 90 110\nchr1 205 300\na 1 2\nchr1 0 210"
    )
    assert lift(ASSEMBLY, features, "--onto", "components") == ["b 80 90 x 0 -", "a 50 100"]
    reasons = lift(ASSEMBLY, features, "--onto", "components", unmapped=True)
    assert reasons == ["split", "absent", "partial", "out-of-range", "unknown-sequence", "split"]
    assert "6 of 8 features did not lift (1 unknown-sequence, 1 out-of-range, 1 absent, 1 partial, 2 split)" in lift.err
    assert "objects have names like 'chr1', 'chr2'. 'a' is one of its components, which --onto objects" in lift.err


def test_min_match_is_exact(lift):
    assert lift(agp("o: W c 1 7 +"), "c 0 100", "--min-match", 0.07) == ["o 0 7"]
    assert lift(agp("o: W c 1 7 +"), "c 0 100", "--min-match", 0.071) == []


@pytest.mark.parametrize(
    ("objects", "expected"),
    [
        (["s: c 10 -", "chr: d 5 +, s 10 -"], "chr 5 7"),
        (["c: c 10 +", "chr: d 5 +"], "c 0 2"),
        (["s: c 10 +", "c: s 10 +"], "s 0 2"),  # names are swapped
        (["s: c 10 +", "t: s 50 +"], "s 0 2"),  # an older and longer s
    ],
)
def test_nested_objects_and_reused_names(lift, objects, expected):
    assert lift(agp(*objects), "c 0 2") == [expected]


def test_a_wrong_row_lifts_nothing_and_is_named(lift):
    assert lift("o 1 10 1 W a 1 10 +\no 11 20 2 W b 1 99 +", "b 1 2", unmapped=True) == ["absent"]
    assert "line 2: no position is lifted through this row" in lift.err


def test_other_bytes_are_untouched(cli, file, tmp_path):
    text = b"browser position b:1-9\r\ntrack name=\xe9\r\nchrom\tstart\tend\r\n\r\n"
    text += b"b\t0\t1\tcaf\xe9\t\t+\t \r\n# x\r\nb 1  2 y\r\n"
    assert cli("lift", file(ASSEMBLY), file(gzip.compress(text)), "-o", tmp_path / "out.bed.gz") == (0, "", "")
    expected = text.replace(b"b\t0\t1", b"chr1\t209\t210").replace(b"+", b"-").replace(b"b 1  2", b"chr1 208 209")
    assert gzip.decompress((tmp_path / "out.bed.gz").read_bytes()) == expected


@pytest.mark.parametrize("text", [b"", b"# nothing\n", b"##gff-version 3\n"])
def test_no_features(cli, file, text):
    assert cli("lift", file(ASSEMBLY), file(text)) == (0, text.decode(), "")
    assert cli("lift", file(graph([1], p="1+")), file(text), "--onto", "p") == (0, text.decode(), "")
    assert gfarrow.read(file(ASSEMBLY)).lift(file(text)).num_rows == 0


GFF = """
    ##gff-version·3
    ##sequence-region·c·1·100
    c . gene 1 90 . + . ID=g
    c . mRNA 21 30 . + . ID=m;Parent=g
    c . CDS 10 40 . + 0 Parent=m
    c . CDS 61 91 . + 1 Parent=m
    c . CDS 61 92 . - 1 Parent=m
    ###
    ##sequence-region·b·1·100
    %62 . CDS 1 9 . + 2 Note=a%3Bb
    ##FASTA
    >c
    ACGT
"""


def test_gff3(lift):
    assert lift(ASSEMBLY, GFF) == [
        "##gff-version 3",
        "##sequence-region chr1 1 210",
        "##sequence-region chr2 1 105",
        "chr2 . mRNA 11 20 . + . ID=m;Parent=g",
        "chr2 . CDS 1 30 . + 2 Parent=m",
        "chr2 . CDS 56 85 . + 1 Parent=m",
        "chr2 . CDS 56 85 . - 2 Parent=m",
        "###",
        "chr1 . CDS 202 210 . - 2 Note=a%3Bb",
        *("##FASTA", ">c", "ACGT"),
    ]
    assert "1 feature lifted without the Parent" in lift.err and ":11: the sequences from here on are not" in lift.err


@pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")
def test_blocks_of_any_size(file):
    tables = [read_with(file(ASSEMBLY), block_size=size).lift(file(GFF)) for size in (30, 1 << 20)]
    assert tables[0] == tables[1] and tables[0]["line"].to_pylist() == [4, 5, 6, 7, 10]


def test_only_gff3_escapes_names(lift):
    assembly = agp("x#1%: c 10 +")
    assert lift(assembly, 'c . exon 1 2 . + . gene_id·"g";') == ['x#1% . exon 1 2 . + . gene_id "g";']
    assert lift(assembly, "c . exon 1 2 . + . ID=g") == ["x#1%25 . exon 1 2 . + . ID=g"]


@pytest.mark.parametrize(
    ("features", "message"),
    [
        ("a 1 2\na 5 3", ":2: the end, 3, is before the start"),
        ("a 1 2\na 1e3 3", ":2: the start, in column 2 of BED, must be a whole number from 0 to 2^59, not '1e3'"),
        ("a 1 2\n#\na 1", ":3: BED has at least 3 columns, and this line has 2"),
        ("a . x 0 2 . + . ID=1", ":1: the start, in column 4 of GFF3, must be a whole number from 1"),
        ("a 0 9 x 0 + 0 9 0 2 5,5 0,4", ":1: the blocks overlap"),
        ("a 0 9 x 0 + 0 9 0 3 2,2 0,7", ":1: blockCount is 3"),
        ("a 5 . A T . . .", ":1: this is not BED"),
        (b"BAM\1\0\0\0", "binary data"),
    ],
)
def test_bad_features(cli, file, tmp_path, features, message):
    status, out, err = cli("lift", file(ASSEMBLY), file(features), "-o", tmp_path / "out")
    assert (status, out) == (2, "") and message in err and not (tmp_path / "out").exists()


def test_outputs_replace_nothing(cli, file, tmp_path):
    inputs = file(ASSEMBLY), file("a 1 2")
    for option in ("-o", "--unmapped"):
        for path in inputs:
            assert "never replaced" in cli("lift", *inputs, option, path, "--force").err
        assert "already exists" in cli("lift", *inputs, option, file("x")).err
    assert "an output each" in cli("lift", *inputs, "-o", tmp_path / "x", "--unmapped", tmp_path / "." / "x").err
    assert "an output each" in cli("lift", *inputs, "--unmapped", "-").err
    assert [path.read_text() for path in inputs] == [tabbed(ASSEMBLY), "a\t1\t2\n"]


@pytest.mark.parametrize(
    ("lengths", "target", "feature", "expected"),
    [
        ([10, 1, 10, 1], "1+,4+,3+", "0 21", ["0 21 x 0 +"]),  # a SNP
        ([10, 1, 10, 1], "1+,4+,3+", "10 11", []),
        ([10, 1, 10, 5000], "1+,2+,4+,3+", "0 21", ["0 5021 x 0 +"]),  # an insertion
        ([95, 1, 4, 5000], "1+,2+,4+,3+", "0 100", ["0 5100 x 0 +"]),
        ([10, 10, 10], "1+,2-,3+", "12 15", ["15 18 x 0 -"]),  # an inversion
        ([10, 10, 10], "1+,2-,3+", "0 30", []),
        ([50, 2, 50], "1+,2-,3+", "0 102", ["0 102 x 0 +"]),
        ([10, 10, 10], "3+,2+,1+", "0 30", []),
        ([10, 10, 10], "1+,2+,2+,3+", "12 15", ["12 15 x 0 +", "22 25 x 0 +"]),  # a duplication
        ([10, 10, 10], "1+,2+,2+,3+", "0 30", ["0 40 x 0 +"]),
        ([10, 10, 10], "1+,2+,2+,3+", "15 30", ["25 40 x 0 +"]),
        # Each copy lacks a base that the other has.
        ([1, 50, 1, 1], "1+,2+,4+,4+,2+,3+", "0 52", ["0 51 x 0 +", "53 104 x 0 +"]),
    ],
)
def test_variants(lift, lengths, target, feature, expected):
    text = graph(lengths, s="1+,2+,3+", t=target)
    assert lift(text, f"s {feature} x 0 +", "--onto", "t") == [f"t {row}" for row in expected]


def test_a_long_loop_on_both_sides(lift):
    text = graph([10, 2, 10], s=f"1+,{'2+,' * 20000}3+", t=f"1+,{'2+,' * 20005}3+")
    assert lift(text, "s 0 40020\ns 100 102", "--onto", "t") == ["t 0 40030", "t 100 102", "t 110 112"]


def test_more_copies_than_one_batch(file):
    dataset = gfarrow.read(file(graph([2], s="1+", t=",".join(["1+"] * 1000))))
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        table = dataset.lift(file("s 0 1\n" * 270 + "s 5 6"), onto="t")
    assert table["line"].to_pylist() == [line for line in range(1, 271) for _ in range(1000)]
    assert "1 of 271 features did not lift" in str(told[0].message)


FRAGMENTS = """
    S 1 AAAAA
    S 2 CCCCC
    S 3 GGGGG
    P ref#0#chr1:101-115 1+,2+,3+ *
    W HG1 1 c 1000 1005 >1
    W HG1 1 c 1010 1020 >2>3
    W HG1 2 d 0 15 <3<2<1
    P HG2#mat#e#0 1+,2+ *
    P HG2#mat#e#1 3+ *
"""


@pytest.mark.parametrize(
    ("feature", "onto", "expected"),
    [
        ("ref#0#chr1 101 107", "HG1", ["HG1#1#c 1001 1012", "HG1#2#d 8 14"]),
        ("ref#chr1 101 107", "HG1#2", ["HG1#2#d 8 14"]),
        ("ref#0#chr1:101-115 6 7", "HG1#1#c", ["HG1#1#c 1011 1012"]),
        ("ref#0#chr1 106 107", "HG1#1#c:1010-1020", ["HG1#1#c:1010-1020 1 2"]),
        ("HG1#1#c 1011 1012", "ref", ["ref#0#chr1 106 107"]),
        ("HG1#2#d 0 1", "HG2#mat", ["HG2#mat#e#1 4 5"]),
        ("HG1#2#d 3 12 x 0 +", "segments", ["3 0 2 x 0 -", "2 0 5 x 0 -", "1 3 5 x 0 -"]),
        ("HG1#1#c 1003 1011", "segments", ["1 3 5", "2 0 1"]),
    ],
)
def test_names(lift, feature, onto, expected):
    assert lift(FRAGMENTS, feature, "--onto", onto) == expected


def test_names_that_match_nothing(lift, cli, file):
    assert lift(FRAGMENTS, "chr1 1 2\nref#0#chr1 1 2", "--onto", "HG1", unmapped=True) == [
        "unknown-sequence",
        "out-of-range",
    ]
    assert "has no sequence 'chr1'; its paths have names like 'ref#0#chr1', " in lift.err
    for options in ((), ("--onto", "HG3")):
        status, _, err = cli("lift", file(FRAGMENTS), file("chr1 1 2"), *options)
        assert status == 2 and "its samples have names like" in err and "'HG1'" in err


def test_overlaps_and_jumps(lift):
    text = """
        S 1 AAAAACC
        S 2 CCGGGGG
        S 3 TTTTT
        L 1 + 2 + 2M
        J 2 + 3 + 10
        P s 1+,2+;3+ *
        P t 2-,1- *
        P u 2+ *
    """
    assert lift(text, "s 3 9\ns 5 7\ns 14 16", "--onto", "t") == ["t 3 9", "t 5 7"]
    assert lift(text, "s 5 12", "--onto", "u") == ["u 0 7"]
    assert lift(text, "s 4 23", "--onto", "segments") == ["1 4 7", "2 0 7", "3 0 1"]


def test_steps_without_positions(lift):
    assert lift("S 1 AAAA\nS 2 *\nP s 1+,2+,1+ *\nP t 1+ *", "s 0 2\ns 5 6", "--onto", "t") == ["t 0 2"]
    assert ":3: path s has no positions from step 1 on" in lift.err


def test_stable_sequences(lift):
    text = "S a AAAA SN:Z:chr1 SO:i:10 SR:i:0\nS b CC SN:Z:chr1 SO:i:14 SR:i:0\nP p b-,a- *"
    assert lift(text, "chr1 12 15", "--onto", "segments") == ["a 2 4", "b 0 1"]
    assert lift(text, "p 1 4", "--onto", "chr1") == ["chr1 12 15"]


def test_the_table(file):
    dataset = gfarrow.read(file(ASSEMBLY))
    with pytest.warns(GfarrowWarning, match="1 of 3 features did not lift"):
        table = dataset.lift(file("b 0 10 x . +\nz 1 2\nc 9 29"))
    assert table.to_pydict() == {
        "chrom": ["chr1", "chr2"],
        "start": [200, 0],
        "end": [210, 19],
        "name": ["x", None],
        "score": [None, None],
        "strand": ["-", None],
        "line": [1, 3],
        "match": [1, 0.95],
    }
    assert dataset.lift(file("b src CDS 1 9 2.5 + 0 ID=a")).to_pylist() == [
        {"seqid": "chr1", "source": "src", "type": "CDS", "start": 202, "end": 210, "score": 2.5, "strand": "-"}
        | {"phase": 0, "attributes": "ID=a", "line": 1, "match": 1}
    ]
    for options in ({"min_match": 90}, {"min_match": float("nan")}, {"onto": "chr1"}):
        with pytest.raises(GfarrowError, match=r"from 0 to 1|objects or components"):
            dataset.lift(file("b 0 1"), **options)


def test_chain_sizes(cli, file):
    assembly = file(agp("o: N 2 scaffold yes map, W c 2 4 -, N 1 scaffold yes map"))
    assert cli("convert", assembly, "-", "--to", "chain").out == "chain 3 c 4 + 1 4 o 6 - 1 4 1\n3\n\n"
    with_sequences = cli("convert", assembly, "-", "--to", "chain", "--components", file(">c\nACGTACG"))
    assert with_sequences.out.startswith("chain 3 c 7 + 1 4 ")
    wrong = cli("convert", file("o 1 10 1 W a 1 99 +"), "-", "--to", "chain")
    assert wrong.status == 2 and "rows with a wrong range or orientation: 1" in wrong.err
