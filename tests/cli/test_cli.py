import csv
import gzip
import io
import json

import pyarrow as pa
import pytest
from pyarrow import parquet

from gfarrow.cli import COMMANDS
from tests.support import ROOT, TINY

AWKWARD = """SELECT 'a\tb\\c' AS "x,y", 'say "hi"\n' AS b, NULL AS c, '' AS d, 'nan'::DOUBLE AS e, [1, 2] AS f, unhex('ff') AS g"""  # noqa: E501


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_has_an_example_and_the_common_options(name, cli):
    status, out, _ = cli(name, "--help")
    assert status == 0
    assert f"  gfarrow {name}" in out.partition("Example")[2]
    assert all(option in out for option in ("--from", "--threads", "--memory-limit", "--quiet"))


def test_text_formats_keep_every_value_apart(cli):
    tsv = cli("sql", AWKWARD, TINY).out
    assert tsv == 'x,y\tb\tc\td\te\tf\tg\na\\tb\\\\c\tsay "hi"\\n\t\t\tnan\t[1, 2]\tFF\n'
    assert list(csv.reader(io.StringIO(cli("sql", AWKWARD, TINY, "--format", "csv").out))) == [
        ["x,y", "b", "c", "d", "e", "f", "g"],
        ["a\tb\\c", 'say "hi"\n', "", "", "nan", "[1, 2]", "FF"],
    ]
    assert json.loads(cli("sql", AWKWARD, TINY, "--format", "json").out) == [
        {"x,y": "a\tb\\c", "b": 'say "hi"\n', "c": None, "d": "", "e": None, "f": [1, 2], "g": "FF"}
    ]


def test_no_rows_and_repeated_column_names(cli):
    assert cli("sql", "SELECT name FROM paths LIMIT 0", TINY).out == "name\n"
    assert cli("sql", "SELECT name FROM paths LIMIT 0", TINY, "--format", "json").out == "[]\n"
    assert cli("sql", "SELECT 1 AS a, 2 AS a;", TINY).out == "a\ta\n1\t2\n"


def test_a_table_is_cut_short_and_cannot_steer_the_terminal(cli, file):
    out = cli("sql", "SELECT name FROM segments, range(2000)", file(b"S\t[red]\x1b[2J\tA\n"), "--format", "table").out
    assert out.count("[red]\\x1b[2J\n") == 1000
    assert "only the first 1,000 rows" in out


def test_the_extension_picks_the_result_s_format(cli, tmp_path):
    for name in ("a.parquet", "a.arrow", "a.csv.gz"):
        assert cli("sql", "SELECT segment_id, length FROM segments LIMIT 1", TINY, "-o", tmp_path / name) == (0, "", "")
    expected = [{"segment_id": 1, "length": 14}]
    assert parquet.read_table(tmp_path / "a.parquet").to_pylist() == expected
    assert pa.ipc.open_file(tmp_path / "a.arrow").read_all().to_pylist() == expected
    assert gzip.decompress((tmp_path / "a.csv.gz").read_bytes()) == b"segment_id,length\n1,14\n"
    assert "--force" in cli("sql", "SELECT 1", TINY, "-o", tmp_path / "a.arrow").err


def test_several_files_get_a_file_column_and_columns_match_by_name(cli, file):
    one, other = file("S a A xx:i:1", "it's.gfa"), file("S b C yy:J:[1]")
    out = cli("sql", "SELECT name, COLUMNS('^tag_') FROM segments", one, other, "--format", "json").out
    assert json.loads(out) == [
        {"file": str(one), "name": "a", "tag_xx": 1, "tag_yy": None},
        {"file": str(other), "name": "b", "tag_xx": None, "tag_yy": [1]},
    ]


def test_named_inputs_are_schemas(cli, file):
    old, new = file("S a A\nS b C"), file("S b CC LN:i:2\nS c G\nL b + c + *")
    query = """
        SELECT name, o.length, n.tag_LN, (SELECT max(component) FROM old.components), (SELECT max(component) FROM new.components)
        FROM old.segments o JOIN new.segments n USING (name)
    """  # noqa: E501
    assert cli("sql", query, f"old={old}", f"new={new}").out.splitlines()[1:] == ["b\t1\t2\t1\t0"]
    assert cli("sql", query, f"old={old}", new).status == 2


def test_a_table_macro_reads_the_file_of_its_schema(cli, file):
    one, other = file("s1 1 5 1 W c 1 5 +"), file("s2 1 5 1 W c 1 5 -")
    query = "FROM a.lift_to_object('c', 1) UNION ALL FROM b.lift_to_object('c', 1)"
    lines = cli("sql", query, f"a={one}", f"b={other}").out.splitlines()
    assert [line.split("\t")[:2] for line in lines[1:]] == [["s1", "1"], ["s2", "5"]]


def test_statements_before_the_last_run_too(cli):
    assert cli("sql", "CREATE TABLE t AS FROM links; SELECT count(*) AS n FROM t", TINY).out == "n\n8\n"
    assert "segment_id" in cli("sql", "DESCRIBE steps", TINY).out
    assert "Aggregate" in cli("sql", "EXPLAIN SELECT count(*) FROM steps WHERE reverse", TINY).out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["sql", "SELECT nope FROM segments", TINY], '"nope" not found'),
        (["sql", "FROM segmnts", TINY], 'Did you mean "segments"'),
        (["sql", "SELEC 1", TINY], "syntax error"),
        (["sql", "SELECT sequence::INT FROM segments", TINY], "Could not convert"),
        (["sql", TINY, "SELECT 1"], "the query comes first"),
        (["stats", TINY, "--threads", "0"], "threads must be from 1"),
        (["stats", TINY, "--memory-limit", "1MB"], "at least 128MiB"),
        (["convert", TINY, "out.txt"], "the extension names no format"),
        (["convert", TINY, "-", "--to", "parquet"], "an archive is a folder"),
        (["convert", TINY, "-", "--ordered"], "--ordered does not apply"),
        (["frobnicate"], "the commands are sql, shell, schema"),
        (["stat", TINY], "did you mean stats?"),
        (["stats"], "Usage: gfarrow stats"),
        (["convert", TINY, "-o", "out.fa"], "the output needs no -o"),
        (["extract", "never-read.gfa", "-"], "say what to extract"),
        (["sql", ROOT / "sql/stats/fasta.sql", TINY], '"$(cat '),
    ],
)
def test_mistakes_are_explained(arguments, message, cli):
    status, out, err = cli(*arguments)
    assert (status, out) == (2, "")
    assert err.startswith("gfarrow: error: ")
    assert message in err


def test_stats_goes_on_after_a_bad_file(cli, file):
    status, out, err = cli("stats", file(b""), TINY, "--format", "json")
    assert (status, [row["n50"] for row in json.loads(out)]) == (2, [10])
    assert "input0: the file is empty" in err
    header, row = cli("stats", TINY).out.splitlines()
    assert dict(zip(header.split("\t"), row.split("\t"), strict=True))["total_length"] == "41"


def test_every_command_warns_once_of_unreadable_lines(cli, file, tmp_path):
    path = file("S a A\nL a ? a + *\nnonsense")
    warning = "2 lines could not be read and went to other_lines; the first is line 2: the orientation of a is '?'"
    assert cli("convert", path, tmp_path / "a.parquet").err.count(warning) == 1
    for source in (path, tmp_path / "a.parquet"):
        for command in (["stats"], ["schema"], ["validate"], ["sql", "SELECT 1"]):
            assert cli(*command, source).err.count(warning) == 1
    assert cli("stats", path, "--quiet").err == ""


def test_schema_explains_every_table_and_view(cli):
    entries = {entry["name"]: entry for entry in json.loads(cli("schema", TINY, "--format", "json").out)}
    assert (entries["steps"]["rows"], entries["components"]["rows"]) == (15, 6)
    assert {"name": "tag_DP", "type": "BIGINT"} in entries["segments"]["columns"]
    assert all(entry["meaning"] and not name.startswith("_") for name, entry in entries.items())
    assert "links (table, 8 rows)" in cli("schema", TINY).out


def test_no_arguments_show_the_commands(cli):
    status, _, err = cli()
    assert (status, err.startswith("Usage: gfarrow"), "Commands:" in err) == (2, True, True)


def test_stats_as_csv(cli, file):
    path = file("S a *", "a,b.gfa")
    (row,) = csv.DictReader(io.StringIO(cli("stats", path, "--format", "csv").out))
    assert (row["file"], row["segments"], row["gc"]) == (str(path), "1", "")


def test_stats_has_a_table_for_each_kind_of_file(cli):
    graphs, agp = cli("stats", TINY, ROOT / "examples/scaffolds.agp", TINY, "--format", "table").out.split("\n\n")
    assert (graphs.count("gfa1"), "scaffold_n50" in graphs) == (2, False)
    assert ("scaffold_n50" in agp, "dead_ends" in agp) == (True, False)


@pytest.mark.parametrize("arguments", [["schema", TINY], ["rules", "missing-link"]])
def test_sentences_wrap_to_the_terminal(arguments, cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    assert 50 < max(map(len, cli(*arguments).out.splitlines())) <= 60
