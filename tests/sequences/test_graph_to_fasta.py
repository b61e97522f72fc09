import random
import re

import pytest

import gfarrow
from gfarrow import GfarrowError, GfarrowWarning, LossError
from gfarrow.kernels import layout
from gfarrow.sequences import segments as sequences
from tests.support import CORPUS, ROUNDS, needs_corpus, read_with, rows
from tests.support.graphs import GFA1_FILES, corpus_graph
from tests.support.random_graphs import random_graph
from tests.support.reference_views import Graph, fasta

OVERLAPPING = """
    S 11 ACCTT
    S 12 TCAAGG
    S 13 CTTGATT
    L 11 + 12 - 4M
    L 12 - 13 + 5M
    L 11 + 13 + 3M
"""
BARE = """
    S a * LN:i:4 UR:Z:parts.fa
    S b *
    S c GG
    P both a+,b-,c+ *
    P own c+,c- *
"""


@pytest.fixture
def records(tmp_path):
    def write(dataset, **options):
        dataset.write(tmp_path / "out.fa", force=True, **options)
        text = (tmp_path / "out.fa").read_text()
        found = fasta(text)
        assert text.splitlines(keepends=True) == [
            f"{line}\n" for name, bases in found for line in (f">{name}", *re.findall(".{1,60}", bases))
        ]
        return found

    return write


@pytest.mark.parametrize("overlaps", ["4M,5M", "*", "5M,6M,7M"])
def test_the_example_of_the_specification(overlaps, file, cli):
    graph = file(f"{OVERLAPPING}    P 14 11+,12-,13+ {overlaps}")
    assert cli("convert", graph, "-", "--to", "fasta", "--paths") == (0, ">14\nACCTTGATT\n", "")


def test_the_same_path_in_gfa2(read, records):
    graph = read("""
        S 11 5 ACCTT
        S 12 6 TCAAGG
        S 13 7 CTTGATT
        E * 11+ 12- 1 5$ 2 6$ *
        E * 12- 13+ 0 5 0 5 5M
        G * 13+ 11- 3 *
        O 14 11+·12-·13+
        O * 13+·11-
    """)
    assert records(graph, paths=True) == [("14", "ACCTTGATT"), ("path_at_line_8", "CTTGATTNNNAAGGT")]
    assert records(graph) == [("11", "ACCTT"), ("12", "TCAAGG"), ("13", "CTTGATT")]


def check_records(dataset, graph, records):
    assert records(dataset) == list(graph.sequences.items())
    if graph.paths:
        assert records(dataset, paths=True) == [(path.name, graph.bases(path)) for path in graph.paths]


@needs_corpus
@pytest.mark.parametrize("name", [name for name in GFA1_FILES if not name.startswith(("abyss", "gfastats"))])
def test_real_files_agree_with_the_reference(name, records):
    check_records(gfarrow.read(CORPUS / "gfa" / name), corpus_graph(name), records)


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
def test_random_graphs_agree_with_the_reference(seed, file, records, monkeypatch):
    rng = random.Random(seed)
    monkeypatch.setattr(layout, "_STEPS_AT_ONCE", rng.choice([1, 5, 1000]))
    monkeypatch.setattr(sequences, "BASES_AT_ONCE", rng.choice([1, 70, 500, 10_000]))
    text = random_graph(rng)
    check_records(read_with(file(text.encode()), block_size=rng.choice([64, 1 << 20])), Graph(text), records)


@pytest.mark.parametrize(
    ("path", "bases"),
    [
        ("1+,2+ 2M,2M TP:Z:circular", "GGCATTCC"),
        ("1+,2+ * TP:Z:circular", "GGCATTCC"),
        ("1+,2+ 2M,2M", "GGCATTCC"),
        ("2-,1- 2M,2M", "CCGGAATG"),
        ("3+ 1M", "ACG"),
        ("1+,2+ 2M", "GGCATTCCGG"),
        ("1+,2+ 2M,2M TP:Z:linear", "GGCATTCCGG"),
        ("1+ 6M", "GGCATT"),  # no link closes it
    ],
)
def test_a_circular_path_has_its_closing_overlap_once(path, bases, read, records, monkeypatch):
    monkeypatch.setattr(layout, "_STEPS_AT_ONCE", 1)
    graph = read(f"S 1 GGCATT\nS 2 TTCCGG\nS 3 ACGA\nL 1 + 2 + 2M\nL 2 + 1 + 2M\nL 3 + 3 + 1M\nP p {path}\nP q 3- *")
    assert records(graph, paths=True) == [("p", bases), ("q", "TCGT")]
    assert rows(graph, "SELECT length FROM path_lengths ORDER BY path_id") == [(len(bases),), (4,)]


def test_missing_sequences_are_a_loss_and_ur_is_not_followed(file, read, records, tmp_path, monkeypatch):
    file(">a\nACGT\n>b\nTTG", "parts.fa")
    monkeypatch.chdir(tmp_path)
    graph = read(BARE)
    with pytest.raises(LossError, match=r"segments with no sequence \(see --components\): 2"):
        records(graph)
    with pytest.raises(LossError, match=r"paths through segments with no sequence.*: 1"):
        records(graph, paths=True)
    assert not (tmp_path / "out.fa").exists()
    with pytest.warns(GfarrowWarning):
        assert records(graph, lossy=True) == [("c", "GG")]
    with pytest.warns(GfarrowWarning):
        assert records(graph, lossy=True, paths=True) == [("own", "GGCC")]


@pytest.mark.parametrize("parts", [">c\nAA\n>b·note\nTT\nG\n>a\nACGA\n>c\nC", "S b TTG\nS a ACGA"])
def test_components_supply_only_what_is_missing(parts, file, read, records):
    graph, components = read(BARE), file(parts)
    assert records(graph, components=components) == [("a", "ACGA"), ("b", "TTG"), ("c", "GG")]
    assert records(graph, components=components, paths=True) == [("both", "ACGACAAGG"), ("own", "GGCC")]


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        (">a\nACG\n>b\nT", ":1: segment a has length 4, but 3 bases in"),
        (">a\nACGT\n>b\nT\n>b\nG", ":5: the name b is already on line 3"),
        (">a\nACGT", "segments with no sequence in either file: 1"),
        ("chr 1 4 1 W a 1 4 +", "--components takes FASTA or a graph"),
    ],
)
def test_components_that_do_not_fit(parts, message, file, read, records):
    with pytest.raises(GfarrowError, match=message):
        records(read(BARE), components=file(parts))


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("", "the graph has no paths"),
        ("P p 1+,1+ 3M", ":2: path p cannot be spelled: step 2 has an overlap longer than its segment"),
        ("P p 1+,1+ *\nL 1 + 1 + 1Q", "step 2 follows an overlap that is not a CIGAR"),
        ("P p 1+;1+ 1000000001J", "step 2 follows a jump of more than 1,000,000,000 bases"),
        ("P p 1+ 3M\nL 1 + 1 + 3M", "the overlap that closes it is unreadable, or longer than its segment"),
        ("P p 1+,2+ *", "paths through segments with no sequence"),
    ],
)
def test_paths_that_cannot_be_spelled(lines, message, read, records):
    with pytest.raises(GfarrowError, match=message):
        records(read(f"S 1 AC\n{lines}"), paths=True)


def test_a_path_with_no_steps_is_an_empty_record(read, records):
    assert records(read("S 1 AC\nP none * *\nP one 1- *\nP last * *"), paths=True) == [
        ("none", ""),
        ("one", "GT"),
        ("last", ""),
    ]


def test_walks_that_share_a_name_make_records_that_do_not(read, records):
    graph = read("S 1 AAC\nW s 0 c * * >1\nW s 0 c * * <1")
    assert records(graph, paths=True) == [("s#0#c", "AAC"), ("s#0#c_at_line_3", "GTT")]


@pytest.mark.parametrize("steps", [1, 2, 100])
def test_paths_that_are_left_out_leave_nothing_behind(steps, read, records, monkeypatch):
    monkeypatch.setattr(layout, "_STEPS_AT_ONCE", steps)
    graph = read("S 1 AC\nS 2 *\nP a 1+,1+,2+,1+ *\nP b 1-,1+ *\nP none * *\nP c 1+,9+,1+,1+,1+ *\nP d 1+ *\nP e 2+ *")
    with pytest.warns(GfarrowWarning, match="paths through segments with no sequence.*: 3"):
        assert records(graph, paths=True, lossy=True) == [("b", "GTAC"), ("none", ""), ("d", "AC")]


@pytest.mark.parametrize("source", ["gfa", "gfa2", "bfa"])
@pytest.mark.parametrize("target", ["gfa", "gfa2", "bfa", "parquet"])
def test_components_fill_a_graph(source, target, file, tmp_path):
    gfarrow.convert(file("S a * LN:i:4 co:Z:x\nS b * LN:i:3\nS c GG\nL a + b - 0M"), tmp_path / f"bare.{source}")
    parts = [file(">a\nACGA\n>c\nAA"), file(">lcl|b\nTTG")]
    gfarrow.convert(tmp_path / f"bare.{source}", tmp_path / f"full.{target}", components=parts)
    graph = gfarrow.read(tmp_path / f"full.{target}")
    expected = [("a", "ACGA", 4, "x"), ("b", "TTG", 3, None), ("c", "GG", 2, None)]
    assert rows(graph, "SELECT name, sequence, length, tag_co FROM segments ORDER BY line") == expected
    assert rows(graph, "SELECT from_name, to_name FROM links") == [("a", "b")]


def test_filling_changes_only_the_lines_that_are_filled_and_tells_of_the_rest(file, cli):
    graph = file(b"S\ta\t\tLN:i:2\nS\tb\t*\t\nS\tc\t*\t\nP\tp\ta+,\t*\n")
    result = cli("convert", graph, "-", "--components", file(">a\nAC\n>b\nT"))
    assert (result.status, result.out) == (0, "S\ta\tAC\tLN:i:2\nS\tb\tT\nS\tc\t*\t\nP\tp\ta+,\t*\n")
    assert "--components has no sequence for 1 segment; the first is c" in result.err
