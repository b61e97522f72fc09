"""An ordinary mistake gets a message that gives its cure."""

import pytest

from tests.support import TINY


@pytest.mark.parametrize(
    ("query", "hint"),
    [
        ("UPDATE segments SET name = 'a'", "use `gfarrow edit`"),
        ("DELETE FROM links", "use `gfarrow edit`"),
        ("DROP TABLE links", "use `gfarrow edit`"),
        ("ALTER TABLE links ADD x INTEGER", "use `gfarrow edit`"),
        ('FROM segments WHERE name = "utg1"', "single quotes: 'utg1'"),
        ('FROM paths WHERE sample IN ("HG002")', "single quotes: 'HG002'"),
        ("FROM variants", "variants('SAMPLE')"),
        ("FROM link_support", "a view of alignments"),
    ],
)
def test_sql(cli, query, hint):
    for files in [TINY], [TINY, TINY]:
        result = cli("sql", query, *files)
        assert result.status == 2 and hint in result.err


def test_text_in_double_quotes_in_other_commands(cli):
    assert "single quotes" in cli("extract", TINY, "-", "--where", 'name = "a"').err
    assert "single quotes" in cli("edit", TINY, "-", 'UPDATE segments SET name = "a"').err


def test_a_misspelt_column_in_quotes_is_not_taken_for_text(cli):
    error = cli("sql", 'SELECT "lenght" FROM segments', TINY).err
    assert "lenght" in error and "single quotes" not in error


def test_rows_in_a_file_that_is_named_like_another_format(cli, tmp_path):
    assert "rows as TSV" in cli("sql", "FROM variants('ref')", TINY, "-o", tmp_path / "a.vcf.gz").err
    for name, *options in ["a.txt"], ["a.parquet"], ["a.gaf", "--format", "tsv"]:
        assert cli("sql", "FROM paths", TINY, "-o", tmp_path / name, *options) == (0, "", "")


def test_statements_before_the_output(cli, tmp_path):
    for arguments in [TINY, "delete from paths", tmp_path / "a.gfa"], ["UPDATE paths SET name = 'a'", TINY]:
        assert "the statements come last" in cli("edit", *arguments).err
    assert cli("edit", TINY, tmp_path / "update 2.gfa", "DELETE FROM paths").status == 0


@pytest.mark.parametrize(
    ("command", "argument"), [("extract", "--where=true"), ("edit", "DELETE FROM links WHERE false")]
)
def test_the_output_of_extract_and_edit(cli, tmp_path, command, argument):
    assert cli(command, TINY, tmp_path / "a.parquet", argument, "--compact").status == 0
    assert (tmp_path / "a.parquet" / "phrases").is_dir()
    assert cli("sql", "FROM steps", tmp_path / "a.parquet") == cli("sql", "FROM steps", TINY)
    assert "only to an archive" in cli(command, "absent.gfa", tmp_path / "a.gfa", argument, "--compact").err
    assert "Only `gfarrow convert` has --reference" in cli(command, TINY, tmp_path / "a.vcf", argument).err


@pytest.mark.parametrize("options", [[], ["--compact"]])
def test_a_manifest_for_its_archive(cli, tmp_path, options):
    cli("convert", TINY, tmp_path / "a.parquet", *options)
    assert "give its folder" in cli("stats", tmp_path / "a.parquet" / "manifest.json").err


@pytest.mark.parametrize(
    "line", ["stats - -", "stats - --graph -", "validate - --components -", "convert - - --components -", "lift - -"]
)
def test_standard_input_twice(cli, line):
    assert "only one input can be standard input" in cli(*line.split()).err


def test_help_as_a_command(cli):
    assert cli("help") == cli("--help")
    assert cli("help", "lift") == cli("lift", "--help")
    assert "did you mean lift?" in cli("help", "lifts").err


def test_lift(cli, file, tmp_path):
    agp, bed = file("s 1 4 1 W a 1 4 +", "s.agp"), file("a 0 2", "a.bed")
    assert "the graph comes first" in cli("lift", bed, agp).err
    assert "gfarrow lift FILE FEATURES" in cli("stats", file(b"##gff-version 3\n")).err
    assert "gets BED, not GFF" in cli("lift", agp, bed, "-o", tmp_path / "b.gff3").err
    assert cli("lift", agp, bed, "-o", tmp_path / "b.bed.gz") == (0, "", "")
