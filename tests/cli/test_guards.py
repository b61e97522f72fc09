"""Nothing that a user asks for is dropped or replaced in silence."""

import json

import click
import pytest

from gfarrow.cli import COMMANDS
from gfarrow.cli import cli as group
from tests.support import TINY, process, tabbed


@pytest.mark.parametrize("name", COMMANDS)
def test_no_repeated_option_is_dropped(name, cli):
    command = group.get_command(click.Context(group), name)
    single = [one for one in command.params if isinstance(one, click.Option) and not (one.is_flag or one.multiple)]
    assert single
    for option in single:
        result = cli(name, option.opts[0], "1", f"{option.opts[-1]}=2")
        assert result.status == 2 and f"{option.opts[-1]} takes one value, but was given 2 times" in result.err


def test_components_may_be_repeated(cli, file):
    agp, one, other = file("s 1 2 1 W a 1 2 +\ns 3 4 2 W b 1 2 +"), file(">a\nAC"), file(">b\nGT")
    assert cli("validate", agp, "--components", one).status == 1
    assert cli("validate", agp, "--components", one, "--components", other, "-q", "-q").status == 0


def test_validate_says_that_it_did_not_compare_a_fasta_file_with_an_agp_file(cli, file):
    agp, fasta = file("s 1 2 1 W a 1 2 +"), file(">a\nAC")
    assert "not compared" in cli("validate", fasta, agp).err
    assert "not compared" in cli("validate", agp, fasta, "--format", "tsv").err
    assert cli("validate", agp, agp).err == ""


def test_segments_from_a_file(cli, file, tmp_path):
    graph, names = file("S a A\nS b,c C\nS @d G\nS e T"), file(b"\xef\xbb\xbfa\r\n\r\nb,c\r\n")
    out = cli("extract", graph, "-", "--to", "gfa", "--segments", f"@{names}", "--segments", "@d").out
    assert out == tabbed("S a A\nS b,c C\nS @d G")
    assert "no file 'absent'" in cli("extract", graph, "-", "--to", "gfa", "--segments", "@absent").err
    assert "is empty" in cli("extract", graph, "-", "--to", "gfa", "--segments", f"@{file(b'')}").err
    assert "never replaced" in cli("extract", graph, names, "--to", "gfa", "--segments", f"@{names}", "--force").err


def test_a_result_never_replaces_an_input(cli, file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graph, table = file("S a A", "a.gfa"), file("x\n1", "it's.tsv")
    (tmp_path / "link.tsv").symlink_to(graph)
    for query, *inputs, output in [
        ("FROM segments", "a.gfa", "./a.gfa"),
        ("FROM segments", TINY, graph, "link.tsv"),
        ("FROM g.segments", "g=a.gfa", graph),
        ("FROM 'it''s.tsv' -- don't", graph, table),
        ('FROM "it\'s.tsv"', graph, table),
        ("FROM read_csv('i*.tsv')", graph, table),
    ]:
        result = cli("sql", query, *inputs, "-o", output, "--force")
        assert result.status == 2 and "never replaced" in result.err, query
    assert (graph.read_text(), table.read_text()) == ("S\ta\tA\n", "x\n1\n")
    assert cli("sql", "SELECT '*' AS star", graph, "-o", table, "--force").status == 0


def test_json_has_no_nan_at_any_depth(cli, file):
    graph = file('S a A jj:J:{"NaN":[NaN,-Infinity,"\\"inf",1.5]}')
    query = "SELECT tag_jj, {'x': 'nan'::DOUBLE, 'y': 'NaN'} AS s, [['inf'::FLOAT, 2]] AS l, MAP {'k': '-inf'::DOUBLE} AS m FROM segments"  # noqa: E501
    assert json.loads(cli("sql", query, graph, "--format", "json").out, parse_constant=str) == [
        {"tag_jj": {"NaN": [None, None, '"inf', 1.5]}, "s": {"x": None, "y": "NaN"}, "l": [[None, 2]], "m": {"k": None}}
    ]


def test_a_pipe_that_lacks_a_tag_column_is_not_read_twice(file):
    result = process("sql", "SELECT name, tag_DP FROM segments", "-", file("S b A DP:i:4"), input=b"S\ta\tA\n")
    assert [line.split(b"\t")[1:] for line in result.stdout.splitlines()[1:]] == [[b"a", b""], [b"b", b"4"]]
