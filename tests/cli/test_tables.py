"""Tables fit the terminal, and lose nothing."""

import random
import sys

import pytest
from rich.cells import cell_len

from gfarrow.cli.tables import table_text


@pytest.fixture
def on_terminal(monkeypatch):
    def text(width, *table):
        monkeypatch.setenv("COLUMNS", str(width))
        monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
        return table_text(*table)

    return text


def test_columns_that_do_not_fit_follow_below_with_the_first(on_terminal):
    text = on_terminal(20, ["name", "segments", "links", "steps"], [["a", "1", "22", "333"]], [False, True, True, True])
    assert text.splitlines() == [
        "name  segments",
        "──────────────",
        "a            1",
        "",
        "name  links  steps",
        "──────────────────",
        "a        22    333",
    ]


def test_long_text_wraps_before_the_table_is_split(on_terminal):
    lines = on_terminal(60, ["name", "sequence", "n"], [["a", "C" * 70, "1"]]).splitlines()
    assert lines[2:] == ["a     " + "C" * 51 + "  1", "      " + "C" * 19]


def test_sentences_wrap_further_than_names(on_terminal):
    lines = on_terminal(60, ["rule", "checks"], [["r" * 30, "word " * 9 + "end"]]).splitlines()
    assert lines[2:] == ["r" * 30 + "  word word word word word", " " * 32 + "word word word word end"]


@pytest.mark.parametrize("width", [20, 50, 80, 200])
def test_any_table_fits_and_keeps_its_text(width, on_terminal):
    rng = random.Random(width)
    for _ in range(100):
        cells = [rng.choice(["A", "A ", "語"]) * rng.choice([0, 3, 20, 45, 90]) for _ in range(rng.randint(0, 9))]
        first = "k" * rng.choice([1, 30, 120])
        text = on_terminal(width, ["h"] * (len(cells) + 1), [[first, *cells]])
        assert max(map(cell_len, text.splitlines())) <= width
        assert [text.count(letter) for letter in "A語"] == ["".join(cells).count(letter) for letter in "A語"]
