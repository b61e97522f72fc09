import pytest

from gfarrow.cli.shell.statements import split, statements_in


@pytest.mark.parametrize(
    "statement",
    [
        "SELECT ';', 'it''s;'",
        'SELECT 1 AS ";"";"',
        r"SELECT e'\';', 'a\'",
        "SELECT $$;$$, $a$ $$; $a$, a$b$c",
        "SELECT 1 -- it's;\n+ 1",
        "SELECT /* ; /* ; */ ; */ 1",
        "SELECT 'a\n.quit\n;\n'",
        "SELECT s\n.name,\nexit\nFROM s",
    ],
)
def test_where_a_statement_ends(statement):
    assert [one.text for one in split(f"{statement};")[0]] == [statement]
    assert split(statement) == ([], (1, statement, False))
    lines = f"{statement}; SELECT 2;".splitlines(keepends=True)
    assert [one.text for one in statements_in(lines)] == [statement, "SELECT 2"]


def test_lines_and_commands():
    script = "-- why\n\n.timer on;\n;;SELECT\n1; .tables\r\n/* a\nb */\n.help\nquit\nFROM t"
    assert list(statements_in(script.splitlines(keepends=True))) == [
        (3, ".timer on", True),
        (4, "SELECT\n1", False),
        (5, ".tables", True),
        (8, ".help", True),
        (9, "quit", True),
        (10, "FROM t", False),
    ]


def test_a_statement_is_given_before_the_next_line_is_read():
    lines = iter(["SELECT\n", "1;\n", "SELECT 2;\n"])
    next(statements_in(lines))
    assert list(lines) == ["SELECT 2;\n"]
