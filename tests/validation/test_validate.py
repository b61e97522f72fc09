"""The `validate` and `rules` commands."""

import json

import pytest

import gfarrow
from gfarrow.formats.common.records import Records
from gfarrow.validation.rules import shipped_rules
from tests.support import TINY, findings

WARNING = "S a ACGT CL:z:red"
FAULTY = "S a ACGT CL:z:red\nS b GT LN:i:3\nL a + x + 0M\nP p a+,b+ *\nnot·a·record"
FOUND = [
    (1, "unknown-tag-type"),
    (2, "wrong-length"),
    (3, "undefined-segment"),
    (4, "missing-link"),
    (5, "unknown-record"),
]
SHORT = "-- Severity: warning\n-- Checks: Segments are long.\nSELECT line, name || ' is short' AS message FROM segments"


def test_text_has_file_line_severity_rule_and_message(cli, file):
    path = file("S a AC xx:z:1\nL a + x + 0M")
    assert cli("validate", path)[:2] == (
        1,
        f"{path}:1: warning unknown-tag-type: tag xx has the unknown type z, and is read as text\n"
        f"{path}:2: error undefined-segment: the link names segment x, which has no S line\n"
        f"{path}: 1 error, 1 warning\n",
    )


def test_text_shows_a_few_of_each_rule_and_the_other_formats_all(cli, file):
    path = file("S a AC\n" + "".join(f"L a + x{n} + 0M\n" for n in range(40)))
    shown = cli("validate", path).out.splitlines()
    assert [line.split(":")[1] for line in shown[:5]] == list("23456")
    assert shown[5:] == [f"{path}: error undefined-segment: and 35 more, 40 in all", f"{path}: 40 errors, 0 warnings"]

    table = gfarrow.read(path).validate()
    assert table.column_names == ["file", "line", "rule", "severity", "message"]
    assert table["line"].to_pylist() == list(range(2, 42))
    as_json, as_tsv = (cli("validate", path, "--format", format) for format in ("json", "tsv"))
    assert (as_json.status, as_tsv.status) == (1, 1)
    assert json.loads(as_json.out) == table.to_pylist()
    expected = [table.column_names, *([*map(str, row.values())] for row in table.to_pylist())]
    assert [line.split("\t") for line in as_tsv.out.splitlines()] == expected


def test_a_clean_file(cli):
    assert cli("validate", TINY, "--strict") == (0, f"{TINY}: 0 errors, 0 warnings\n", "")
    assert json.loads(cli("validate", TINY, "--format", "json").out) == []


@pytest.mark.parametrize("format", ["text", "tsv", "json"])
def test_warnings_fail_only_with_strict(format, cli, file):
    command = ("validate", file(WARNING), "--format", format)
    assert cli(*command).status == 0
    assert cli(*command, "--strict").status == 1
    assert cli(*command, "--strict", "--ignore", "unknown-tag-type").status == 0


def test_ignore_drops_only_those_rules(cli, file):
    path = file(FAULTY)
    assert findings(gfarrow.read(path)) == FOUND
    assert findings(gfarrow.read(path), ignore="missing-link") == [*FOUND[:3], FOUND[4]]
    result = cli("validate", path, "--ignore", "wrong-length,missing-link", "--ignore", "unknown-record")
    assert result.out.endswith("1 error, 1 warning\n")
    misspelt = cli("validate", path, "--ignore", "missing-links")
    assert misspelt.status == 2
    assert "did you mean missing-link?" in misspelt.err


@pytest.mark.parametrize("format", ["text", "json"])
def test_several_files_are_all_checked(format, cli, file):
    bad, empty = file(FAULTY), file(b"")
    assert cli("validate", bad, TINY, "--format", format).status == 1
    result = cli("validate", empty, bad, "--format", format)
    assert result.status == 2
    assert "the file is empty" in result.err
    assert "missing-link" in result.out


def test_an_archive_has_the_findings_of_its_text(file, tmp_path):
    path = file(b"\xef\xbb\xbf" + file(FAULTY + "\nS c A-\nL a + a + 3M\nW s 0 c 0 1 >a\nP q a+,a+ 1M").read_bytes())
    gfarrow.convert(path, tmp_path / "graph.parquet")
    text, archive = (gfarrow.read(each).validate().drop_columns("file") for each in (path, tmp_path / "graph.parquet"))
    assert len(set(text["rule"].to_pylist())) == 10
    assert archive == text


def test_a_folder_of_one_s_own_rules(cli, file, tmp_path):
    folder = file(SHORT.encode() + b" WHERE length < 2", "own/short.sql").parent
    file(b"-- Severity: error\nSELECT NULL AS line, 'for GFA1' AS message", "own/gfa1/whole.sql")
    file(b"-- Severity: error\nSELECT line, 'for AGP' AS message FROM agp", "own/agp/other.sql")
    assert findings(gfarrow.read(TINY), rules=folder) == [(None, "whole"), (4, "short"), (5, "short")]
    result = cli("validate", TINY, "--rules", folder, "--ignore", "whole")
    assert result.status == 0
    assert f"{TINY}:4: warning short: 2 is short\n" in result.out
    assert "Segments are long." in cli("rules", "short", "--rules", folder).out


def test_a_rule_is_skipped_if_it_needs_a_table_of_another_format(file):
    file(b"-- Severity: error\n-- Needs: agp\nSELECT line, 'x' AS message FROM agp", "own/skipped.sql")
    rule = file(b"-- Severity: error\n-- Needs: edges | Links\nSELECT 1 AS line, 'x' AS message", "own/run.sql")
    assert findings(gfarrow.read(TINY), rules=rule.parent) == [(1, "run")]


def test_each_format_has_a_subfolder_of_rules(file, tmp_path):
    for folder in ("bfa", "gfa1", "gfa2"):
        file(b"-- Severity: error\nSELECT NULL AS line, 'x' AS message", f"own/{folder}/for-{folder}.sql")
    gfarrow.convert(file("S a ACGT"), tmp_path / "graph.bfa")
    assert findings(gfarrow.read(tmp_path / "graph.bfa"), rules=tmp_path / "own") == [
        (None, "for-bfa"),
        (None, "for-gfa1"),
    ]
    assert findings(gfarrow.read(TINY), rules=tmp_path / "own") == [(None, "for-gfa1")]


def test_a_tokenizer_fault_without_a_rule_is_an_error(read, monkeypatch):
    fault = Records.fault
    monkeypatch.setattr(
        Records, "fault", lambda self, lines, where, rule, *rest: fault(self, lines, where, rule[:-1], *rest)
    )
    with pytest.raises(gfarrow.GfarrowError, match="'empty-sequenc', but GFA1 has no such rule"):
        read("S a  LN:i:1").validate()


def test_several_files_of_components_are_all_used(file, read):
    agp = read("s 1 4 1 W a 1 4 +\ns 5 6 2 W b 1 2 +")
    first, second = file(b">a\nACGT\n"), file(b">b\nAC\n")
    assert findings(agp, components=[first, second]) == findings(agp)
    assert (2, "missing-component") in findings(agp, components=[first])


def test_one_s_own_rule_replaces_the_built_in_one_of_its_name(file, read):
    rule = file(b"-- Severity: error\n-- Source: tokenizer\n", "own/empty-sequence.sql")
    assert read("S a  LN:i:1").validate(rules=rule.parent)["severity"].to_pylist() == ["error"]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("SELECT 1 AS line, 'x' AS message", "a rule starts with `-- Severity: error`"),
        ("-- Severity: error", "has no query"),
        ("-- Severity: error\nSELECT line FROM segments", "selects the columns `line` and `message`"),
        ("-- Severity: error\nSELECT line, nome AS message FROM segments", "nome"),
        (
            "-- Severity: error\n-- Needs: segmnets\nSELECT 1",
            "'segmnets', which is no table or view; did you mean segments?",
        ),
        ("-- Severity: error\n-- Needs: links | jumsp\nSELECT 1", "did you mean jumps?"),
        ("-- Severity: error\nSELEC 1", "syntax error"),
        ("-- Severity: error\nDROP VIEW segments", "a single SELECT"),
    ],
)
def test_a_mistake_in_a_rule_names_its_file(rule, message, cli, file):
    path = file(rule.encode(), "own/mine.sql")
    result = cli("validate", TINY, "--rules", path.parent)
    assert result.status == 2
    assert str(path) in result.err
    assert message in result.err


def test_rules_lists_and_explains(cli):
    listed = json.loads(cli("rules", "--format", "json").out)
    assert [entry["rule"] for entry in listed] == [rule.name for rule in shipped_rules()]
    explained = cli("rules", "missing-link").out
    titles = [line for line in explained.splitlines() if not line.startswith(" ")]
    assert titles == ["missing-link (alignments, error)", "", "missing-link (gfa, error)"]
    assert all(label in explained for label in ("Checks:", "Why:", "Fix:"))
    assert cli("rules", "no-such-rule").status == 2
