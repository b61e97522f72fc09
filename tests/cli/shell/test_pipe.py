import gzip
import subprocess
import sys

import pytest
from pyarrow import parquet

GRAPH = b"S\t1\tACGT\tdp:i:7\nS\t2\tGG\nL\t1\t+\t2\t+\t0M\nP\tp\t1+,2+\t*\n"


@pytest.fixture
def shell(cli, file, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    file(GRAPH, "a.gfa")
    file(b"S\t2\tGG\n", "b.gfa")

    def run(script, *arguments):
        with file(script if isinstance(script, bytes) else script.encode()).open() as stdin:
            monkeypatch.setattr(sys, "stdin", stdin)
            return cli("shell", *(arguments or ["a.gfa"]))

    return run


def test_statements_run_in_order_and_tables_last(shell):
    script = """
        CREATE TABLE long AS FROM segments
            WHERE length > 2; INSERT INTO long FROM segments WHERE name = '2';
        CREATE TEMP TABLE t AS SELECT 1 AS a; UPDATE t SET a = 5 RETURNING a;
        SELECT name, tag_dp FROM long ORDER BY name;
        .format csv
        SELECT length, ';' AS b FROM path_lengths"""
    assert shell(script) == (0, "a\n5\nname\ttag_dp\n1\t7\n2\t\nlength,b\n6,;\n", "")


def test_errors_name_their_line_and_do_not_stop_the_rest(shell):
    result = shell(
        b"\xef\xbb\xbfSELECT 1 AS a;\nFROM segmnts;\nSELEC 1;\n.tabels\nSELECT '\xff';\nSELECT 2 AS b;\nSELECT 'a"
    )
    assert (result.status, result.out) == (2, "a\n1\nb\n2\n")
    errors = [line.removeprefix("gfarrow: error: ") for line in result.err.splitlines() if line.startswith("gfarrow")]
    assert [error.partition(":")[0] for error in errors] == ["line 2", "line 3", "line 4", "line 5", "line 7"]
    assert 'Did you mean "segments"' in errors[0] and "did you mean .tables" in errors[2] and "UTF-8" in errors[3]


def test_changes_print_nothing_and_a_file_s_tables_take_none(shell):
    assert shell("SET threads = 1; BEGIN; CREATE VIEW v AS SELECT 1; DROP VIEW v; COMMIT;") == (0, "", "")
    result = shell("DELETE FROM links; UPDATE links SET to_id = 1; INSERT INTO links FROM links;")
    assert result.err.count("`gfarrow edit`") == 3


def test_quit(shell):
    assert shell(".quit\nFROM nothing;") == (0, "", "")


def test_a_failed_transaction_can_be_rolled_back(shell):
    result = shell(
        "BEGIN; CREATE TABLE t (a INT); SELECT error('no');\n.tables\nROLLBACK; SELECT count(*) n FROM links;"
    )
    assert result.err.count("gfarrow: error") == 1 and "segments" in result.out and result.out.endswith("n\n1\n")


def test_tables_and_schema(shell):
    result = shell("CREATE TABLE mine (a INT); FROM links LIMIT 0; CREATE MACRO twice(x) AS 2 * x;\n.tables\n")
    rows = [line.split() for line in result.out.splitlines()]
    assert ["segments", "table", "2"] in [row[:3] for row in rows] and rows[-1][:2] == ["mine", "table"]
    assert [row[0] for row in rows].count("links") == 1 and not any(row[0].startswith("_") for row in rows)
    result = shell("CREATE VIEW mine AS SELECT 1 AS a;\n.schema MINE segments reverse_complement\n.schema segmnts\n")
    assert "mine (view)" in result.out and "a INTEGER" in result.out and "tag_dp BIGINT" in result.out
    assert "reverse_complement(" in result.out and "links" not in result.out and "did you mean segments" in result.err


def test_help_and_timer(shell):
    result = shell(".help\n.timer on\nSELECT 1;\n.timer off\nSELECT 2;\n")
    assert all(f".{name}" in result.out for name in ("tables", "schema", "validate", "timer", "output", "help"))
    assert (result.status, result.err.count("Time: ")) == (0, 1)


@pytest.mark.parametrize(
    "line", [".timer maybe", ".format", ".tables x y", ".output a b", ".output 'a", ".more", ".validate x"]
)
def test_a_misused_command_is_an_error(shell, line):
    result = shell(line)
    assert (result.status, result.out) == (2, "") and line.split()[0] in result.err


def test_validate(shell, file, cli, tmp_path):
    file(b"S\t1\tA\nL\t1\t+\t9\t+\t0M\n", "bad.gfa")
    printed = cli("validate", "bad.gfa").out
    rule = printed.split()[2].rstrip(":")
    result = shell(f".validate\n.validate --ignore {rule},x\n.output all.tsv\n.validate", "bad.gfa")
    assert result.out == printed and result.err.count("gfarrow: error") == 1
    assert (tmp_path / "all.tsv").read_text() == cli("validate", "bad.gfa", "--format", "tsv").out
    assert rule not in shell(f".validate --ignore {rule}", "bad.gfa").out


def test_output(shell, tmp_path):
    script = """
        .output 'a b.csv.gz'
        SELECT 1 AS a, 2 AS b; SELECT error('late') FROM range(9); SELECT 3 AS c;
        .output one.parquet
        SELECT 4 AS d; SELECT 5 AS e;
        .output
        SELECT * FROM 'one.parquet';"""
    result = shell(script)
    assert result.out == "d\n4\n" and "late" in result.err and "a parquet file holds one result" in result.err
    assert gzip.decompress((tmp_path / "a b.csv.gz").read_bytes()) == b"a,b\n1,2\nc\n3\n"
    assert parquet.read_table(tmp_path / "one.parquet").to_pylist() == [{"d": 4}]


def test_output_replaces_a_file_only_if_forced_and_never_an_input(shell, file, tmp_path):
    old = file(b"a\n1\n", "old.tsv")
    result = shell(".output old.tsv\n.output --force ./a.gfa\nSELECT 1;\n.output --force old.tsv\nFROM 'old.tsv';")
    assert "--force replaces it" in result.err and result.err.count("is never replaced") == 2
    assert (old.read_bytes(), (tmp_path / "a.gfa").read_bytes()) == (b"a\n1\n", GRAPH)
    assert shell(".output --force old.tsv\nSELECT 2 AS b;").status == 0 and old.read_text() == "b\n2\n"


@pytest.mark.parametrize("rows", [1001, 1000])
def test_a_long_table_is_cut_with_a_count(shell, rows):
    lines = shell(f"FROM range({rows});", "a.gfa", "--format", "table").out.splitlines()
    assert lines[1001].strip() == "999"
    assert [line.partition(";")[0] for line in lines[1002:]] == ["… 1,000 of 1,001 rows"] * (rows > 1000)


@pytest.mark.parametrize(
    ("query", "inputs"),
    [
        ("SELECT name, tag_dp FROM segments", ["b.gfa", "a.gfa"]),
        ("SELECT name FROM a.segments ANTI JOIN b.segments USING (name)", ["a=a.gfa", "b=b.gfa"]),
        (
            "SELECT segment_id, bases FROM alignment_spans JOIN alignment_coverage USING (segment_id)",
            ["r.gaf", "--graph", "a.gfa"],
        ),
        ("SELECT count(*) AS n FROM x.alignments, y.segments", ["x=r.gaf", "y=r.gaf", "--graph", "a.gfa"]),
    ],
)
def test_inputs_mean_what_they_do_to_sql(shell, cli, file, query, inputs):
    file(b"r\t4\t0\t4\t+\t>1\t4\t0\t4\t4\t4\t60\n", "r.gaf")
    expected = cli("sql", query, *inputs)
    assert shell(query, *inputs) == expected and expected.status == 0


def test_each_of_several_files_has_its_own_tables(shell):
    script = "CREATE TABLE t AS SELECT count(*) AS n FROM segments; FROM t; COPY t TO 't.csv';\n.schema segments"
    result = shell(script, "a.gfa", "b.gfa")
    assert result.out.startswith("file\tn\na.gfa\t2\nb.gfa\t1\nsegments (table, 3 rows)")
    assert "write them all with .output" in result.err


def test_standard_input_cannot_be_the_file_too(shell):
    assert "reads its statements from standard input" in shell(GRAPH, "-").err


def test_a_real_pipe_loads_once_answers_at_once_and_needs_no_prompt_toolkit(file):
    path = file(GRAPH)
    program = "import sys; sys.modules['prompt_toolkit'] = None; from gfarrow.cli import main; main()"
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", program, "shell", path], text=True, **pipes) as process:
        print("SELECT 1 AS a;", file=process.stdin, flush=True)
        assert process.stdout.readline() + process.stdout.readline() == "a\n1\n"
        path.unlink()
        out, err = process.communicate("FROM nothing; SELECT count(*) AS n FROM steps;")
    assert (process.returncode, out) == (2, "n\n2\n") and "no table nothing" in err
