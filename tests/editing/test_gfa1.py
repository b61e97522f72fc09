from dataclasses import replace

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import gfarrow
from gfarrow import GfarrowError, GfarrowWarning
from tests.support import TINY, rows, written
from tests.support.edits import checked_text

GRAPH = """\
H VN:Z:1.2
# two·paths
S a ACGT LN:i:4 DP:f:3.50 xx:A:q
S b GG
S 7 T DP:f:1
L a + b - 0M
L b - 7 + 0M
J a + 7 + 10
C a + 7 + 3 1M
P p a+,b-,7+ *
W s 1 c 0 6 >a<b
"""


def changed(*pairs):
    text = GRAPH
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    ("statements", "pairs"),
    [
        ("UPDATE segments SET tag_CL = 'red' WHERE name = 'b'", [("GG", "GG CL:Z:red")]),
        ("UPDATE segments SET tag_DP = tag_DP, name = name, tags = tags", []),
        ("UPDATE segments SET tag_dp = 2 WHERE name = 'a'", [("3.50", "2")]),
        ("UPDATE segments SET \"tag_dp\" = 2 WHERE name = 'b'", [("GG", "GG dp:i:2")]),
        ("UPDATE segments SET tag_DP = NULL", [(" DP:f:3.50", ""), (" DP:f:1", "")]),
        ("UPDATE segments SET tag_LN = NULL, tag_xx = 'r' WHERE line = 3", [(" LN:i:4", ""), (":q", ":r")]),
        ("UPDATE segments SET tag_n1 = coalesce(tag_n1, 0) + 1 WHERE line = 4", [("GG", "GG n1:i:1")]),
        (
            "UPDATE segments SET tag_aa = [1, 2], tag_bb = [0.5], tag_cc = {k: 1}, tag_dd = '\\xAB'::BLOB, "
            "tag_ee = true, tag_ff = 0.1::FLOAT WHERE name = 'b'",
            [("GG", 'GG aa:B:i,1,2 bb:B:f,0.5 cc:J:{"k":1} dd:H:AB ee:i:1 ff:f:0.1')],
        ),
        (
            "UPDATE links SET tag_RC = 5 WHERE to_name = 'b'; UPDATE links SET tag_RC = tag_RC * 2",
            [("- 0M", "- 0M RC:i:10")],
        ),
        ("UPDATE headers SET tag_co = 'it''s; ok'", [("1.2", "1.2 co:Z:it's;·ok")]),
        ("UPDATE segments SET sequence = 'TT' WHERE line = 4", [("GG", "TT")]),
        ("UPDATE segments SET sequence = NULL WHERE line < 5", [("ACGT", "*"), ("GG", "* LN:i:2")]),
        (
            "UPDATE segments SET sequence = 'ACGTT' WHERE name = 'a'; UPDATE paths SET seq_end = 7 WHERE sample = 's'",
            [("ACGT LN:i:4", "ACGTT LN:i:5"), ("0 6", "0 7")],
        ),
        ("UPDATE segments SET name = 'x' WHERE name = '7'", [(" 7 ", " x "), ("7+", "x+")]),
        ("UPDATE segments SET name = 1 WHERE name = 'a'", [(" a ", " 1 "), ("a+", "1+"), (">a", ">1")]),
        ("UPDATE paths SET name = 'HG1#2#chr1' WHERE name = 'p'", [("P p", "P HG1#2#chr1")]),
        ("UPDATE paths SET name = 'HG1#2#chr1' WHERE sample = 's'", [("s 1 c", "HG1 2 chr1")]),
        ("UPDATE paths SET name = 't#0#d:10-16' WHERE sample = 's'", [("s 1 c 0 6", "t 0 d 10 16")]),
        ("UPDATE paths SET (sample, haplotype) = ('t', 2) WHERE name LIKE 's#%'", [("s 1", "t 2")]),
        ("DELETE FROM paths WHERE name = 'p'", [("P p a+,b-,7+ *\n", "")]),
        (
            "DELETE FROM paths WHERE line = 10; DELETE FROM segments WHERE line = 5",
            [("S 7 T DP:f:1\n", ""), ("L b - 7 + 0M\nJ a + 7 + 10\nC a + 7 + 3 1M\nP p a+,b-,7+ *\n", "")],
        ),
        ("DELETE FROM steps WHERE segment_id = 7", [(",7+", "")]),
        ("UPDATE steps SET step = -step, reverse = NOT reverse WHERE path_id = 1", [(">a<b", ">b<a")]),
        (
            "DELETE FROM steps WHERE path_id = 0 AND step = 1; UPDATE steps SET jump = true WHERE segment_id = 7",
            [("a+,b-,7+", "a+;7+")],
        ),
        (
            "INSERT INTO segments (name, sequence, tag_DP) VALUES ('n', 'AA', 2);"
            "INSERT INTO links (from_name, to_name, to_reverse, overlap) VALUES ('n', 'a', '+', '0M');"
            "INSERT INTO steps (path_name, step, segment_name) VALUES ('p', 0, 'n')",
            [("f:1\n", "f:1\nS n AA DP:f:2\n"), ("J a", "L n + a + 0M\nJ a"), ("p a+", "p n+,a+")],
        ),
        (
            "INSERT INTO paths (name) VALUES ('q');"
            "INSERT INTO steps SELECT * REPLACE (2 AS path_id) FROM steps WHERE path_id = 1",
            [("<b\n", "<b\nP q a+,b- *\n")],
        ),
        (
            "INSERT INTO segments SELECT * REPLACE ('z' AS name, 'AC' AS sequence) FROM segments WHERE name = 'a'",
            [("f:1\n", "f:1\nS z AC LN:i:2 DP:f:3.50 xx:A:q\n")],
        ),
        ("INSERT INTO other_lines (line, text) VALUES (1, '#1'), (NULL, '#2')", [("H ", "#1\nH "), ("S a", "#2\nS a")]),
        ("UPDATE other_lines SET text = upper(text)", [("two·paths", "TWO·PATHS")]),
        (
            "WITH few AS (FROM segment_depth WHERE paths < 2) -- a; comment\n"
            "UPDATE main.segments AS s SET tag_ok = s.name IS DISTINCT FROM 'a' "
            "FROM few WHERE few.segment_id = s.segment_id",
            [("f:1", "f:1 ok:i:1")],
        ),
        (
            "CREATE TEMP TABLE old AS FROM links; DELETE FROM links;"
            "INSERT INTO links BY NAME FROM old ORDER BY line DESC",
            [("L a + b - 0M\nL b - 7 + 0M", "L b - 7 + 0M\nL a + b - 0M")],
        ),
    ],
)
def test_edits(edit, statements, pairs):
    assert edit(GRAPH, statements) == changed(*pairs)


@pytest.mark.parametrize(
    ("statements", "message"),
    [
        ("UPDATE segments SET length = 3", "set sequence"),
        ("UPDATE segments SET segment_id = 3", "set name"),
        ("UPDATE links SET to_id = 3", "set to_name"),
        ("UPDATE paths SET sample = 'x'", "line 10: the sample of a P line follows from its name; set name"),
        ("UPDATE paths SET name = 'x' WHERE line = 11", "sample#haplotype#contig"),
        ("UPDATE segments SET nam = 'x'", "did you mean name"),
        ("UPDATE segments SET name = nome", "nome"),
        ("UPDATE segment_depth SET depth = 1", "no stored table segment_depth"),
        ("DELETE FROM segments WHERE name IN (FROM nothing)", "no table nothing"),
        ("DROP TABLE segments", "not DROP"),
        ("UPDATE segments SET", "syntax error"),
        ("DELETE FROM links RETURNING *", "RETURNING"),
        ("UPDATE segments SET name = 'x' || chr(9) WHERE line = 4", "line 4: name 'x.t' has a tab"),
        ("UPDATE segments SET tag_co = 'x' || chr(9) || 'LN:i:1'", "has a tab"),
        ("UPDATE segments SET tag_co = 'x' || chr(10) || 'y'", "line break"),
        ("UPDATE segments SET tag_colour = 'red'", "cannot be a new tag"),
        ("UPDATE segments SET tag_LN = 'long'", "long"),
        ("UPDATE segments SET name = NULL", "name is missing"),
        ("UPDATE segments SET name = ''", "has no name"),
        ("UPDATE segments SET name = 'x>y' WHERE name = 'a'", "line 11: in a W line"),
        ("UPDATE segments SET name = 'x+,y' WHERE name = '7'", "line 10: in a P line"),
        ("UPDATE containments SET pos = -1", "cannot hold pos -1"),
        ("UPDATE other_lines SET text = 'S' || chr(9) || 'x'", "would not be read as a row of other_lines"),
        ("UPDATE segments SET name = n FROM (VALUES ('x'), ('y')) t(n)", "line 3 is joined to several rows"),
        ("UPDATE steps SET jump = true", "W line has no jumps"),
        ("UPDATE steps SET segment_id = -9", "no segment has the id -9"),
        ("DELETE FROM links WHERE false; INSERT INTO steps (path_name) VALUES ('q')", "statement 2: no row of paths"),
        ("INSERT INTO segments (name, sequence, length) VALUES ('x', 'A', 5)", "length is 5, but"),
        ("INSERT INTO paths (name, sample) VALUES ('x', 's')", "sample is 's', but"),
        ("DELETE FROM segments USING 'no-such.csv'", "no-such.csv"),
        ("INSERT INTO segments VALUES ('x', 'A')", "name the columns"),
    ],
)
def test_refusals(read, statements, message):
    with pytest.raises(GfarrowError, match=message):
        read(GRAPH).edit(statements, allow_errors=True)


@pytest.mark.parametrize(
    ("statements", "rule"),
    [
        ("UPDATE segments SET name = 'a' WHERE name = 'b'", "4: duplicate-segment"),
        ("DELETE FROM segments WHERE name = 'b'", "7: undefined-segment"),
        ("DELETE FROM links WHERE line = 7", "9: missing-link"),
        ("UPDATE segments SET tag_LN = 9 WHERE name = 'a'", "3: wrong-length"),
        ("UPDATE segments SET tag_zz = [1 << 30, 1::BIGINT << 40]", "tag-out-of-range"),
        ("UPDATE segments SET sequence = 'G' WHERE name = 'b'", "11: walk-span"),
        ("UPDATE paths SET name = 'a b' WHERE name = 'p'", "10: invalid-name"),
        ("UPDATE steps SET segment_name = 'gone' WHERE segment_id = 7", "10: undefined-segment"),
    ],
)
def test_an_added_error_stops_the_edit(read, edit, statements, rule):
    with pytest.raises(GfarrowError, match=rule):
        read(GRAPH).edit(statements)
    assert edit(GRAPH, statements) != GRAPH


def test_old_errors_do_not_stop_an_edit_nor_hide_a_new_one(edit):
    graph = "S x A\nS a A LN:i:2\nS b C LN:i:1\n"
    statements = "DELETE FROM segments WHERE name = 'x'; UPDATE segments SET name = upper(name)"
    assert edit(graph, statements, allow_errors=False) == "S A A LN:i:2\nS B C LN:i:1\n"
    with pytest.raises(GfarrowError, match="3: wrong-length"):
        edit(graph, "UPDATE segments SET tag_LN = 3 - tag_LN", allow_errors=False)


def test_tagging_segments_and_renaming_paths_reads_no_steps(read):
    def unread(columns):
        raise AssertionError("the steps were read")

    source = read(GRAPH)
    contents = source._contents
    tables = {**contents.tables, "steps": replace(contents.tables["steps"], read=unread)}
    dataset = gfarrow.Dataset(replace(contents, tables=tables), source._settings)
    result = dataset.edit("UPDATE segments SET tag_CL = 'red'; UPDATE paths SET name = 'q' WHERE name = 'p'")
    assert rows(result, "SELECT count(tag_CL), (SELECT min(name) FROM paths) FROM segments") == [(3, "q")]


def test_two_names_can_be_swapped(edit):
    graph = "S a A\nS 1 C\nL a + 1 - *\nP p a+,1- *\nA a 0 + read 0 1\n"
    swapped = edit(graph, "UPDATE segments SET name = if(name = 'a', '1', 'a')")
    assert swapped == "S 1 A\nS a C\nL 1 + a - *\nP p 1+,a- *\nA 1 0 + read 0 1\n"


def test_references_stay_with_a_name_that_is_still_defined(edit):
    graph = "S a A\nS a C\nL a + a + *\n"
    assert edit(graph, "UPDATE segments SET name = 'b' WHERE line = 2") == "S a A\nS b C\nL a + a + *\n"
    assert edit(graph, "DELETE FROM segments WHERE line = 1") == "S a C\nL a + a + *\n"


def test_a_rename_can_define_a_missing_name(edit):
    graph = "S a A\nS typo C\nL a + b + *\nP p a+,b+ *\n"
    assert edit(graph, "UPDATE segments SET name = 'b' WHERE line = 2") == graph.replace("typo", "b")


@pytest.mark.parametrize("end", [b"\n", b"\r\n"])
def test_unusual_bytes_stay(edit, end):
    text = (
        b"\xef\xbb\xbfS\ta\tA \n\nS\tb\tC\tco:Z:caf\xe9\nnonsense\nL\ta\t+\tb\t+\nC\ta\t+\tb\t+\t00\t*\nP\tp\ta+,b+,\t*"
    )
    text = text.replace(b"\n", end)
    assert edit(text, "UPDATE segments SET name = name") == text
    assert edit(text, "UPDATE segments SET tag_DP = 1 WHERE name = 'b'") == text.replace(b"\xe9", b"\xe9\tDP:i:1")
    assert edit(text, "UPDATE containments SET overlap = '1M'") == text.replace(b"00\t*", b"00\t1M")
    assert edit(text, "UPDATE paths SET name = 'q'") == text.replace(b"P\tp", b"P\tq")
    assert edit(text, "DELETE FROM other_lines") == text.replace(b"nonsense" + end, b"")
    assert edit(text, "DELETE FROM paths") == text[: text.index(b"P\t")]


def test_a_changed_path_keeps_the_findings_on_its_steps(edit):
    assert edit("S é A\nP p é+ *\n", "UPDATE paths SET name = 'q'") == "S é A\nP q é+ *\n"


def test_mixed_line_ends_stay(edit):
    text = b"S\ta\tA\nS\tb\tC\r\nS\tc\tG\r\nL\tb\t+\tc\t+\t*\n"
    statements = "DELETE FROM segments WHERE name = 'a'; INSERT INTO segments (name) VALUES ('d')"
    assert edit(text, statements) == text[6:].replace(b"L", b"S\td\t*\r\nL")


def test_a_value_that_cannot_be_carried_is_warned_of(edit):
    with pytest.warns(GfarrowWarning, match="1 changed line had a value.*line 2"):
        edit("S a A\nW s h1 c * * >a\n", "UPDATE segments SET name = 'b'")


def test_a_user_s_tables_and_files_can_be_joined(tmp_path):
    dataset, before = gfarrow.read(TINY), TINY.read_bytes()
    dataset.register("Mine", pd.DataFrame({"old": ["1"], "new": ["first"]}))
    dataset.register("colours", pa.table({"segment": ["first"], "colour": ["red"]}))
    (tmp_path / "depth.csv").write_text("segment,depth\n2,9\n")
    pl.DataFrame({"path": ["ref#0#chr1"]}).write_parquet(tmp_path / "drop.parquet")
    result = dataset.edit(f"""
        UPDATE segments SET tag_DP = depth FROM '{tmp_path}/depth.csv' WHERE name = segment::VARCHAR;
        UPDATE segments SET name = new FROM mine WHERE name = old;
        UPDATE segments SET tag_CL = colour FROM colours WHERE name = segment;
        DELETE FROM paths USING '{tmp_path}/drop.parquet' WHERE name = path
    """)
    assert rows(result, "SELECT name, tag_DP, tag_CL FROM segments LIMIT 2") == [("first", 3, "red"), ("2", 9, None)]
    assert rows(result, "SELECT path_id, count(*) FROM steps GROUP BY 1 ORDER BY 1") == [(0, 5), (1, 5)]
    checked_text(result, tmp_path)
    assert written(dataset) == before
    assert rows(dataset, "SELECT name FROM segments LIMIT 1") == [("1",)]


@pytest.mark.parametrize(("name", "options"), [("x.bfa", {}), ("x.parquet", {}), ("y.parquet", {"compact": True})])
def test_any_form_can_be_edited_and_written(read, tmp_path, name, options):
    text = "H VN:Z:1.0\nS a ACGT\nS 2 GG\nS c T\nL a + 2 - 0M\nL 2 - c + 0M\nP p a+,2- *\nP q 2-,c+ *\n"
    statements = "DELETE FROM paths WHERE name = 'p'; DELETE FROM segments WHERE name = 'a';"
    statements += "UPDATE segments SET name = 'n' || name, tag_DP = length"
    read(text).write(tmp_path / name, **options)
    gfarrow.read(tmp_path / name).write(tmp_path / "before.gfa")
    result = gfarrow.read(tmp_path / name).edit(statements)
    expected = written(gfarrow.read(tmp_path / "before.gfa").edit(statements))
    assert checked_text(result, tmp_path) == expected
    assert b"P\tq\tn2-,nc+" in expected
    result.write(tmp_path / f"again-{name}", **options)
    gfarrow.convert(tmp_path / f"again-{name}", tmp_path / "after.gfa")
    assert (tmp_path / "after.gfa").read_bytes() == expected
