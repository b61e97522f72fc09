import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from gfarrow.cli.shell.completion import ShellCompleter
from gfarrow.cli.shell.workspace import Workspace
from tests.support import ROOT, TINY

READING = {"format": None, "threads": 1, "memory_limit": None, "progress": False}


def offers(workspace, line):
    """At the `|`, or else at the end."""
    before, _, after = line.partition("|")
    found = ShellCompleter(workspace).get_completions(Document(before + after, len(before)), CompleteEvent())
    return [completion.text for completion in found]


@pytest.fixture(scope="module")
def workspace():
    return Workspace([str(TINY)], None, READING)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("SELECT * FROM LINK", "links"),
        ("SELECT n_st| FROM paths", "n_steps"),
        ("SELECT l.to_r| FROM paths p, links AS l", "to_reverse"),
        ("SELECT reverse_c", "reverse_complement("),
        ("FROM genot", "genotypes("),
        ("FROM paths ORDE", "ORDER"),
        ("SELECT regexp_full", "regexp_full_match("),
        (".val", ".validate"),
        (".schema other_l", "other_lines"),
        (".format j", "json"),
        (f"FROM '{ROOT}/examples/contigs.", "fa"),
    ],
)
def test_the_first_offer(workspace, line, expected):
    assert offers(workspace, line)[0] == expected


def test_columns_are_those_of_the_statement_s_tables(workspace):
    assert offers(workspace, "FROM links; SELECT p.| FROM paths p, links") == workspace.sql("FROM paths").columns
    assert "to_id" not in offers(workspace, "FROM links; SELECT | FROM paths; FROM links")
    assert not any(offer.startswith("_") for offer in offers(workspace, "SELECT ") + offers(workspace, "FROM "))
    assert offers(workspace, "-- FROM seg") == []


def test_the_user_s_tables_and_macros(workspace):
    assert offers(workspace, "FROM zebr") == []
    workspace.sql('CREATE TABLE zebra ("zebra stripe" INT, "order" INT)')
    workspace.sql("CREATE MACRO zebu(x) AS x")
    assert offers(workspace, "SELECT zeb| FROM zebra") == ['"zebra stripe"', "zebra", "zebu("]
    assert offers(workspace, "SELECT zebra.o") == ['"order"']


def test_schemas():
    workspace = Workspace(dict.fromkeys(["old", "new"], str(TINY)), None, READING)
    assert "old.segments" in offers(workspace, "FROM ol") and "segments" in offers(workspace, "FROM new.seg")
    assert offers(workspace, "SELECT s.seq| FROM new.segments s") == ["sequence"]
