import pytest

import gfarrow
from gfarrow import GfarrowError
from tests.support import written

GFA2 = """\
S a 4 ACGT
S b 2 GG
S c 3 *
E ab a+ b- 4$ 4$ 2$ 2$ *
G bc b- c+ 10 *
F c read+ 0 3$ 0 3 *
O p a+ ab+ b-
U u p c bc
U v c
U w v a
"""
AGP = """\
##agp-version 2.1
x 1 10 1 W a 1 10 +
x 11 110 2 U 100 scaffold yes map
x 111 130 3 W b 1 20 -
y 1 30 1 W c 1 30 +
"""
FASTA = b";note\n>a  first\nACGT\nAC\n>b\nGG \nGGG\n\n>c\n>d last\nTTTT\nT"
GRAPH = "S 1 ACGT\nS s GG\nL 1 + s + 0M\n"
ALIGNMENTS = """\
@HD VN:Z:1.0
r1 6 0 6 + >1>s 6 0 6 6 6 60 tp:A:P
r2 4 0 4 + <1 4 0 4 4 4 3
r3 4 * * * * * * * * * 255
"""


def spaced(text):
    """In GFA2 a group's items have spaces between them."""
    lines = (line.split(" ", 2) if line[0] in "OU" else [line] for line in text.splitlines())
    return "".join(" ".join([*parts[:2], *(part.replace(" ", "·") for part in parts[2:])]) + "\n" for parts in lines)


@pytest.mark.parametrize(
    ("statements", "pairs"),
    [
        ("UPDATE segments SET name = '3' WHERE name = 'c'", [(" c", " 3")]),
        ("UPDATE edges SET name = 'e'; UPDATE gaps SET name = 'g'", [("ab", "e"), ("bc", "g")]),
        ("UPDATE groups SET name = upper(name) WHERE name IN ('p', 'v')", [(" p ", " P "), (" v ", " V ")]),
        (
            "DELETE FROM segments WHERE name = 'c'",
            [("S c 3 *\n", ""), ("G bc b- c+ 10 *\nF c read+ 0 3$ 0 3 *\n", ""), (" c bc\nU v c\nU w v", "\nU w")],
        ),
        ("DELETE FROM groups WHERE name = 'p'", [("O p a+ ab+ b-\nU u p", "U u")]),
        ("UPDATE segments SET sequence = 'AAA' WHERE name = 'c'", [("3 *\nE", "3 AAA\nE")]),
        ("INSERT INTO segments (name, sequence) VALUES ('d', 'AC')", [("E ab", "S d 2 AC\nE ab")]),
        (
            "INSERT INTO groups (name, record_type) VALUES ('z', 'U');"
            "INSERT INTO group_items (group_name, item_name) VALUES ('z', 'w'), ('z', 'b')",
            [("v a\n", "v a\nU z w b\n")],
        ),
    ],
)
def test_gfa2(edit, statements, pairs):
    expected = GFA2
    for old, new in pairs:
        expected = expected.replace(old, new)
    assert edit(spaced(GFA2), statements, allow_errors=False) == spaced(expected)


@pytest.mark.parametrize(
    ("text", "statements", "message"),
    [
        (spaced(GFA2), "DELETE FROM segments WHERE name = 'b'", "undefined-segment"),
        (spaced(GFA2), "UPDATE segments SET name = 'a b' WHERE name = 'a'", "would be read as several"),
        (spaced(GFA2), "DELETE FROM links", "change the table edges"),
        (spaced(GFA2), "UPDATE edges SET kind = 'internal'", "set from_begin"),
        (AGP, "UPDATE gaps SET gap_length = 5", "change the table agp"),
        (AGP, "DELETE FROM agp WHERE line = 2", "(?s)object-start.*--renumber"),
        (AGP, "UPDATE agp SET gap_length = 5", "line 2: AGP cannot hold gap_length 5"),
        (AGP, "UPDATE agp SET object = '#' || object", "would not be read as a row"),
        (AGP, "INSERT INTO agp (object, gap_length) VALUES ('x', 5)", "object_beg is missing"),
        (AGP, "UPDATE agp SET linkage_evidence = ['map', NULL] WHERE line = 3", "NULL in its list"),
        (FASTA, "UPDATE sequences SET name = 'a b'", "cannot hold the name"),
        (FASTA, "UPDATE sequences SET sequence = '>x'", "cannot hold the sequence"),
        (FASTA, "UPDATE sequences SET length = 1", "set sequence"),
        (FASTA, "UPDATE sequences SET name = 'a' WHERE name = 'd'", "10: duplicate-name"),
        (ALIGNMENTS, "UPDATE alignment_steps SET segment_name = 'a>b'", "cannot be empty or have"),
        (ALIGNMENTS, "UPDATE alignments SET n_steps = 0", "alignment_steps"),
    ],
)
def test_refusals(read, text, statements, message):
    with pytest.raises(GfarrowError, match=message):
        read(text).edit(statements)


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ("", AGP),
        (
            "DELETE FROM agp WHERE line = 2; DELETE FROM agp WHERE line = 3",
            "x 1 20 1 W b 1 20 -\ny 1 30 1 W c 1 30 +\n",
        ),
        (
            "UPDATE agp SET part_number = 4 - part_number WHERE object = 'x'",
            "x 1 20 1 W b 1 20 -\nx 21 120 2 U 100 scaffold yes map\nx 121 130 3 W a 1 10 +\ny 1 30 1 W c 1 30 +\n",
        ),
        (
            "DELETE FROM agp WHERE gap_length = 100; UPDATE agp SET object = 'y', part_number = 2 WHERE line = 2",
            "x 1 20 1 W b 1 20 -\ny 1 30 1 W c 1 30 +\ny 31 40 2 W a 1 10 +\n",
        ),
        (
            "DELETE FROM agp WHERE object = 'x'; INSERT INTO agp BY NAME SELECT 'y' AS object, 'd' AS component_id, "
            "5 AS component_end, 1 AS part_number;"
            "INSERT INTO agp (object, gap_length, gap_type) VALUES ('y', 9, 'telomere')",
            "y 1 5 1 W d 1 5 +\ny 6 35 2 W c 1 30 +\ny 36 44 3 N 9 telomere no na\n",
        ),
    ],
)
def test_renumbering(edit, statements, expected):
    assert edit(AGP, statements, renumber=True).endswith(expected)


def test_an_agp_row_keeps_its_comment_and_its_separator(edit):
    for text in (b"x\t1\t9\t1\tW\ta\t1\t09\t+\t# why\n", b"x,1,9,1,W,a,1,9,+\n", b"x\t1\t9\t1\tW\ta\t1\t9\t+ # why\n"):
        assert edit(text, "UPDATE agp SET orientation = '-'", format="agp") == text.replace(b"+", b"-")


def test_a_component_becomes_a_gap(edit):
    statement = (
        "UPDATE agp SET component_type = 'N', gap_length = 20, gap_type = 'telomere', linkage = 'no' WHERE line = 4"
    )
    assert edit(AGP, statement) == AGP.replace("W b 1 20 -", "N 20 telomere no")


def test_two_objects_of_one_name_are_not_joined_unasked(edit):
    text = AGP + "x 1 5 1 W d 1 5 +\n"
    with pytest.raises(GfarrowError, match=":6: a second object"):
        edit(text, "", renumber=True)
    assert "x 131 135 4 W d 1 5 +\ny 1" in edit(text, "UPDATE agp SET object_beg = 131 WHERE line = 6", renumber=True)


def test_only_agp_is_renumbered(read):
    with pytest.raises(GfarrowError, match="--renumber is for AGP"):
        read(GRAPH).edit("", renumber=True)


@pytest.mark.parametrize(
    ("statements", "old", "new"),
    [
        ("UPDATE sequences SET sequence = sequence, name = name", b"", b""),
        ("UPDATE sequences SET name = 'B', description = 'x' WHERE name = 'b'", b">b", b">B x"),
        ("UPDATE sequences SET sequence = repeat('A', 9) WHERE name = 'c'", b">c\n", b">c\nAAAA\nAAAA\nA\n"),
        ("UPDATE sequences SET sequence = 'CCC' WHERE name = 'b'", b"GG \nGGG\n\n", b"CC\nC\n"),
        ("DELETE FROM sequences WHERE name IN ('b', 'c')", b">b\nGG \nGGG\n\n>c\n", b""),
        ("DELETE FROM sequences WHERE name = 'd'", b">d last\nTTTT\nT", b""),
        ("DELETE FROM other_lines; UPDATE sequences SET description = NULL WHERE line = 2", b";note\n>a  first", b">a"),
        ("INSERT INTO sequences (name, sequence) VALUES ('e', 'CCCCC')", b"T\nT", b"T\nT\n>e\nCCCC\nC\n"),
        ("INSERT INTO sequences (line, name, sequence) VALUES (5, 'e', 'C')", b">b", b">e\nC\n>b"),
        ("DELETE FROM other_lines; DELETE FROM sequences", FASTA, b""),
    ],
)
def test_fasta(edit, statements, old, new):
    assert edit(FASTA, statements) == FASTA.replace(old, new)


@pytest.mark.parametrize(
    ("statements", "old", "new"),
    [
        ("DELETE FROM alignments WHERE mapq < 10", "r2 4 0 4 + <1 4 0 4 4 4 3\n", ""),
        ("UPDATE alignments SET tag_tp = 'S', mapq = 0 WHERE query_name = 'r1'", "60 tp:A:P", "0 tp:A:S"),
        ("UPDATE alignments SET query_name = 'lost' WHERE n_steps = 0", "r3", "lost"),
        ("UPDATE alignment_steps SET segment_name = 't' WHERE segment_id = 1", "1>s", "t>s"),
        ("UPDATE alignment_steps SET segment_id = 5 WHERE segment_name = 's'", ">s", ">5"),
        ("DELETE FROM alignment_headers", "@HD VN:Z:1.0\n", ""),
    ],
)
def test_alignments(edit, statements, old, new):
    expected = ALIGNMENTS.replace(old, new)
    assert edit(ALIGNMENTS, statements) == (expected.replace("<1", "<t") if "'t'" in statements else expected)


def test_fasta_records_keep_their_own_line_ends(edit):
    text = b">a\r\nAC\r\nG\r\n>b\nTT\nT\n>c\r\nA\r\n"
    statement = "UPDATE sequences SET sequence = if(name = 'a', 'A', 'CCCCC') WHERE name < 'c'"
    assert edit(text, statement) == b">a\r\nA\r\n>b\nCC\nCC\nC\n>c\r\nA\r\n"


def test_alignments_with_their_graph(file):
    dataset = gfarrow.read(file(ALIGNMENTS), graph=file(GRAPH))
    result = dataset.edit("""
        UPDATE alignments SET mapq = 1 WHERE mapq = 3;
        DELETE FROM alignments WHERE alignment_id IN (
            SELECT alignment_id FROM alignment_spans JOIN segments USING (segment_id) WHERE name = 's')
    """)
    assert written(result).split(b"\n")[1] == b"r2\t4\t0\t4\t+\t<1\t4\t0\t4\t4\t4\t1"
    assert result.sql("SELECT sum(bases) FROM alignment_coverage").fetchall() == [(4,)]
    with pytest.raises(GfarrowError, match="would add"):
        dataset.edit("UPDATE alignment_steps SET segment_name = 'nowhere' WHERE segment_name = 's'")
