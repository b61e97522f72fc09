"""GFA1 to GFA2 and back."""

import random

import gfapy
import pytest

import gfarrow
from tests.support import CORPUS, ROUNDS, TINY, findings, mutated, needs_corpus, rows, tabbed
from tests.support.gfa2_queries import EXAMPLE, FROM, TO, walks
from tests.support.random_gfa1 import random_gfa1
from tests.support.random_gfa2 import flipped, random_graph


@pytest.fixture
def convert(file, tmp_path):
    """The text of a file in the other version."""

    def converted(content, to, **options):
        source = {"gfa1": "gfa2", "gfa2": "gfa1"}[to]
        gfarrow.convert(file(content), tmp_path / "out", to=to, force=True, format=source, **options)
        return (tmp_path / "out").read_bytes()

    return converted


def assert_gfapy_accepts(data):
    graph = gfapy.Gfa(data.decode().splitlines(), vlevel=3)
    graph.validate()
    assert graph.version == "gfa2"


def test_each_record_there_and_back(convert, read):
    one = """
        H VN:Z:1.2 xx:i:1
        #·kept
        S a GATTACAGGC LN:i:10
        S b * LN:i:8 dp:f:1.5
        A a 0 read7
        L a + b - 2M1I1M ID:Z:e1 RC:i:3
        L a - b + *
        L a + b + 8M ID:Z:a
        C a - b + 1 *
        J a + b - -5 ID:Z:g SC:i:1
        J b + a + 7
        P p a+,b- 2M1I1M
        P q b+;a-,b+;a+ * xx:Z:y
        P a a+ *
        W HG1 2 chr6 0 18 <a>b
    """
    two = """
        H VN:Z:2.0 xx:i:1
        #·kept
        S a 10 GATTACAGGC LN:i:10
        S b 8 * dp:f:1.5
        A a 0 read7
        E e1 a+ b- 7 10$ 4 8$ 2M1I1M RC:i:3
        E * a- b+ 0 0 0 0 *
        E * a+ b+ 2 10$ 0 8$ 8M ID:Z:a gr:A:L
        E * a- b+ 1 9 0 8$ *
        G g a+ b- -5 * SC:i:1
        G * b+ a+ 7 *
        O p a+·b- go:Z:2M1I1M
        O q b+·g-·a-·b+·a+ xx:Z:y
        O * a+ gn:Z:a
        O HG1#2#chr6:0-18 a-·b+ gr:A:W
    """
    assert convert(one, "gfa2").decode() == tabbed(two)
    assert convert(two, "gfa1").decode() == tabbed(one)
    assert walks(read(one)) == walks(read(two))
    assert findings(read(two)) == []


def test_a_jump_beside_a_link_is_given_a_name(convert):
    text = convert("S a AC\nS b GT\nL a + b + 0M\nJ a + b + 5\nP p a+;b+ *\nP q a+,b+ *", "gfa2").decode()
    assert text.endswith(tabbed("G gap4 a+ b+ 5 *\nO p a+·gap4+·b+\nO q a+·b+"))


def test_what_gfa1_states_in_another_way(convert):
    text = convert("S a 9 *\nE * a+ a+ 0 4 5 9$ *\nO * in-\nO in a+·a+", "gfa1").decode()
    assert text == tabbed("H VN:Z:1.0\nS a * LN:i:9\nL a + a + 4M\nP path_at_line_3 a-,a- *\nP in a+,a+ *")


def valid_gfa1(rng):
    lengths = {rng.choice([str(n), f"s{n}", f"a,{n}"]): rng.choice([1, 4, 9, 30]) for n in range(8)}
    lines = ["H\tVN:Z:1.2"]
    for name, length in lengths.items():
        lines.append(f"S\t{name}\t" + rng.choice([f"*\tLN:i:{length}", "".join(rng.choices("ACGTacgt", k=length))]))
    ways = []
    for n in range(25):
        (a, b), signs = rng.choices(list(lengths), k=2), rng.choices("+-", k=2)
        ends, short = f"{a}\t{signs[0]}\t{b}\t{signs[1]}", min(lengths[a], lengths[b])
        kind = "J" if n == 0 else rng.choice("LLLJC" if lengths[a] >= lengths[b] else "LLLJ")
        last = {
            "L": rng.choice(["*", "0M", f"{short}M", f"1I{short - 1}M1D"]),
            "C": f"{rng.randint(0, lengths[a] - short)}\t{rng.choice(['*', f'{short}M'])}",
            "J": f"{rng.randint(-9, 99)}\tID:Z:j{n}",
        }[kind]
        lines.append(f"{kind}\t{ends}\t{last}" + rng.choice(["", "\tRC:i:7"]))
        if kind != "C":
            one, other, separator = a + signs[0], b + signs[1], "," if kind == "L" else ";"
            ways += [(one, separator, other), (flipped(other), separator, flipped(one))]
    for n in range(5):
        text = here = rng.choice(ways)[0]
        while rng.random() < 0.8 and (onward := [way for way in ways if way[0] == here]):
            _, separator, here = rng.choice(onward)
            text += separator + here
        lines.append(f"P\t{rng.choice([f'p{n}', 'same', next(iter(lengths))])}\t{text}\t*")
    return "\n".join([*lines, f"W\tHG1\t1\tchr1\t*\t*\t<{a}", ""]).encode()


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_gfa1_comes_back_byte_for_byte(seed, convert, read):
    data = valid_gfa1(random.Random(seed))
    two = convert(data, "gfa2")
    assert findings(read(two)) == []
    assert convert(two, "gfa1") == data
    assert_gfapy_accepts(two)


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_gfa2_comes_back_as_the_same_graph(seed, convert, read):
    graph = random_graph(random.Random(seed))
    one = convert(graph.text, "gfa1")
    two = read(convert(one, "gfa2"))
    for dataset in (read(one), two):
        assert walks(dataset) == graph.walks
        assert rows(dataset, f"SELECT {FROM}, {TO}, overlap FROM links") == graph.links
    names = "SELECT name FROM edges UNION ALL SELECT name FROM gaps"
    assert rows(two, names) == rows(read(graph.text), names)


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_any_gfa1_gives_edges_with_valid_positions(seed, convert, read):
    rng = random.Random(seed)
    dataset = read(convert(random_gfa1(rng) + mutated(valid_gfa1(rng), rng), "gfa2", lossy=True), format="gfa2")
    wrong = {"misplaced-dollar", "reversed-interval", "interval-out-of-range", "cigar-span", "cigar-operation"}
    assert not wrong & {rule for _, rule in findings(dataset, ignore="length-mismatch")}


ONE, TWO = "S a ACGT\nS b AC\n", "S a 4 ACGT\nS b 2 AC\n"


@pytest.mark.parametrize(
    ("to", "lines", "loss", "instead"),
    [
        ("gfa2", "S c *", "segment lengths that are unknown", "S c 0 *"),
        ("gfa2", "L a + x + 0M", "links and containments of undefined segments", ""),
        ("gfa2", "C a + b + 3 2M", "containments that do not lie inside their container", ""),
        ("gfa2", f"C a + b + {2**63 - 1} *", "containments that do not lie inside their container", ""),
        ("gfa2", "L a + b + 3M", "overlaps that are no CIGAR or do not fit", "E * a+ b+ 4$ 4$ 0 0 *"),
        ("gfa2", "L a + a + 1=1X", "CIGARs with =, X", "E * a+ a+ 2 4$ 0 2 1M1M"),
        ("gfa2", "J a + b + *", "jump distances that are unknown", "G * a+ b+ 0 *"),
        ("gfa2", "P p a+;b+ *", "jumps in paths that no J line states", "O p a+·b+"),
        ("gfa2", "J a + b + 1\nP p a+,b+ *", "commas in paths", "G * a+ b+ 1 *\nO p a+·b+"),
        ("gfa2", "P p * *\nP q a+ *", "paths with no steps", "O q a+"),
        ("gfa2", "P p a+,x·y+ *\nP q a+ *", "paths through a segment with a space", "O q a+"),
        ("gfa2", "P p a+ * gn:i:1", "tags named gr, gn or go", "O p a+"),
        ("gfa2", "W s 1 c 5 * >a", "fields of walks", "O s#1#c a+"),
        ("gfa2", "E mine", "custom records of type E", ""),
        ("gfa2", "L a b", "lines that could not be read", ""),
        ("gfa1", "E * a+ a+ 1 2 2 3 *", "internal edges", ""),
        ("gfa1", "E * a+ x+ 2 4$ 3 5 *", "edges of undefined segments", ""),
        ("gfa1", "E * a+ a+ 1 x 2 3 *", "edges with a position that could not be read", ""),
        ("gfa1", "E * a+ a+ 2 4$ 0 2 2", "traces of edges", "L a + a + 2M"),
        ("gfa1", "E * a+ a+ 2 4$ 0 2 x", "alignments that are no CIGAR or trace", "L a + a + 2M"),
        ("gfa1", "E * a+ a+ 2 4$ 0 1 *", "intervals of edges", "L a + a + *"),
        ("gfa1", "E * a+ a+ 2 4$ 0 2 1M", "intervals of edges", "L a + a + 1M"),
        ("gfa1", "G g a+ b+ 1 * ID:Z:h", "identifiers beside another ID tag", "J a + b + 1 ID:Z:h"),
        ("gfa1", "G * a+ b+ 1 2", "variances of gaps", "J a + b + 1"),
        ("gfa1", "F a r+ 0 1 0 1 *", "fragments", ""),
        ("gfa1", "U s a", "sets (U lines)", ""),
        ("gfa1", "S c 5 AC", "segment lengths that differ", "S c AC"),
        ("gfa1", "S c 5 * LN:i:4", "LN tags that differ", "S c * LN:i:5"),
        ("gfa1", "S c 3 A-C", "sequences with characters", "S c * LN:i:3"),
        ("gfa1", "O p p+\nO q a+", "paths with no items, or with a set or a cycle", "P q a+ *"),
        ("gfa1", "E * a+ b+ 1 3 0 2$ *\nO p a+·b+", "paths along containments", "C a + b + 1 *"),
        ("gfa1", "O p x+,y+\nO q a+", "paths through a segment whose name", "P q a+ *"),
        (
            "gfa1",
            "G g a+ b+ 1 *\nG * a+ b+ 2 *\nO p g+",
            "choices among parallel edges",
            "J a + b + 1 ID:Z:g\nJ a + b + 2\nP p a+;b+ *",
        ),
        ("gfa1", "L mine", "custom records of type L", ""),
    ],
)
def test_each_loss_is_listed(to, lines, loss, instead, convert):
    text = (ONE if to == "gfa2" else TWO) + lines
    with pytest.warns(gfarrow.GfarrowWarning) as warned:
        written = convert(text, to, lossy=True).decode()
    [listed] = str(warned[-1].message).splitlines()[1:]
    assert listed.startswith(f"  {loss}") and listed.endswith(": 1")
    assert written.splitlines()[3:] == (tabbed(instead).splitlines() if instead else [])


def test_a_loss_stops_the_conversion(cli, tmp_path):
    result = cli("convert", EXAMPLE, tmp_path / "out.gfa1")
    assert result.status == 2
    assert not (tmp_path / "out.gfa1").exists()
    assert all(f"{what}: 1" in result.err for what in ("internal edges", "fragments", "variances of gaps"))
    assert cli("convert", TINY, tmp_path / "out.gfa2") == (0, "", "")
    assert_gfapy_accepts((tmp_path / "out.gfa2").read_bytes())


@needs_corpus
def test_the_two_files_of_one_producer_convert_into_each_other(convert):
    one, two = ((CORPUS / "gfa" / f"abyss-{version}.gfa").read_bytes() for version in ("gfa1", "gfa2"))
    assert convert(one, "gfa2") == two
    assert convert(two, "gfa1") == one


@needs_corpus
@pytest.mark.parametrize("name", ["gfastats-jumps", "hifiasm-links", "pggb-chrm"])
def test_real_files_keep_their_statistics_and_suit_gfapy(name, convert, read):
    one = (CORPUS / "gfa" / f"{name}.gfa").read_bytes()
    two = convert(one, "gfa2")
    assert_gfapy_accepts(two)
    assert list(read(two).stats().values())[2:] == list(read(one).stats().values())[2:]


@pytest.mark.parametrize(
    ("two", "one", "losses"),
    [
        (
            "S *a 2 AC\nS b+,c 2 AC\nS d 2 AC\nE * *a+ d+ 2$ 2$ 0 0 *\nG * d+ b+,c+ 5 *\nO p *a+·d+\nO =q d+",
            "S d AC\nP path_at_line_7 d+ *",
            {
                "segments whose name GFA1 forbids, with their edges and gaps": 2,
                "paths through a segment whose name a P line cannot spell": 1,
                "names of paths that GFA1 forbids": 1,
            },
        ),
        (
            "S a 10 ACGT\nS b 2 *\nS c 9 *\nE * a+ b+ 7 9 0 2$ 2M\nE * a+ c+ 4 10$ 0 6 6M\nE * c+ a+ 7 9$ 0 2 2M",
            "S a ACGT\nS b * LN:i:2\nS c * LN:i:9\nL a + c + *\nL c + a + 2M",
            {
                "segment lengths that differ from the sequence's": 1,
                "overlaps and containments that do not fit the sequences": 2,
            },
        ),
        (
            "S a 4 ACGT LN:i:5\nG * a+ a- 5 * SC:i:4 xx:i:1",
            "S a ACGT LN:i:4\nJ a + a - 5 xx:i:1",
            {"LN tags that differ from the segment's length": 1, "SC tags of gaps other than 0 or 1": 1},
        ),
    ],
)
def test_what_only_gfa2_allows_is_listed_and_leaves_valid_gfa1(convert, read, two, one, losses):
    with pytest.raises(gfarrow.LossError) as refusal:
        convert(two, "gfa1")
    assert refusal.value.losses == losses
    with pytest.warns(gfarrow.GfarrowWarning):
        text = convert(two, "gfa1", lossy=True)
    assert text.split(b"\n", 1)[1] == tabbed(one).encode()
    assert findings(read(text)) == []


def test_a_huge_position_in_an_undefined_container_is_a_loss(convert):
    with pytest.raises(gfarrow.LossError) as refusal:
        convert(f"S b GTCC\nC a + b + {2**63 - 1} 4M", "gfa2")
    assert refusal.value.losses == {"links and containments of undefined segments": 1}
