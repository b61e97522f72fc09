import pytest

from tests.support import TINY


def test_it_prints_the_rows_that_changed(cli, tmp_path):
    statements = "DELETE FROM paths WHERE haplotype = 1; DELETE FROM segments WHERE name = '3';"
    result = cli("edit", TINY, tmp_path / "out.gfa", statements + "UPDATE segments SET tag_DP = 3")
    assert result == (0, "segments: 1 updated, 1 deleted\nlinks: 2 deleted\npaths: 1 deleted\nsteps: 5 deleted\n", "")


def test_standard_output_has_only_the_file(cli):
    assert cli("edit", TINY, "-", "DELETE FROM links WHERE false") == (0, TINY.read_text(), "no rows changed\n")


@pytest.mark.parametrize(
    "statements", ["DELETE FROM links", "UPDATE segments SET tag_DP = 1; UPDATE nothing SET a = 1", ""]
)
def test_a_failed_edit_writes_nothing(cli, tmp_path, statements):
    assert cli("edit", TINY, tmp_path / "out.gfa", statements).status == 2
    assert list(tmp_path.iterdir()) == []


def test_no_input_is_replaced(cli, file):
    graph, names = file("S a A", "in.gfa"), file("name\na", "names.csv")
    for target in (graph, names):
        result = cli(
            "edit", graph, target, f"DELETE FROM segments WHERE name IN (FROM '{names}')", "--force", "--to=gfa"
        )
        assert result.status == 2
        assert "never replaced" in result.err


def test_renumbering_needs_no_statement(cli, file):
    assert cli("edit", file("x 5 9 2 W a 1 7 +"), "-", "--renumber").out == "x\t1\t7\t1\tW\ta\t1\t7\t+\n"
