import random

import pytest

import gfarrow
from gfarrow import GfarrowError, GfarrowWarning, LossError
from tests.support import ROUNDS, rows, tabbed
from tests.support.graphs import errors


@pytest.fixture
def split(file, tmp_path):
    def run(text, **options):
        paths = tmp_path / "out.agp", tmp_path / "contigs.fa"
        gfarrow.convert(file(text.encode()), paths[0], contigs=paths[1], **options)
        return paths

    return run


def test_sequences_are_split_at_runs_of_n(split):
    agp, contigs = split(">a the first\nNNNACNGT\nNNNNAN\n>b\nNNCCNNN\n", min_gap=3)
    assert agp.read_text() == tabbed("""
        ##agp-version 2.1
        #·a·the·first
        a 1 3 1 N 3 scaffold yes unspecified
        a 4 8 2 W a_1 1 5 +
        a 9 12 3 N 4 scaffold yes unspecified
        a 13 14 4 W a_2 1 2 +
        b 1 4 1 W b_1 1 4 +
        b 5 7 2 N 3 scaffold yes unspecified
    """)
    assert contigs.read_text() == ">a_1\nACNGT\n>a_2\nAN\n>b_1\nNNCC\n"


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_the_sequences_come_back_and_the_agp_is_valid(seed, split, tmp_path):
    rng = random.Random(seed)
    sequences = [
        (name, "".join(rng.choice("ACgtNN") * rng.randint(1, 12) for _ in range(rng.randint(1, 9))))
        for name in ("s", "s_1", "s_ctg1", "t", "u")
    ] + [("only", "N" * 20), ("last", "A")]
    agp, contigs = split("".join(f">{name}\n{bases}\n" for name, bases in sequences))
    found = gfarrow.read(agp).validate(components=contigs, objects=tmp_path / "input0")
    assert "error" not in found["severity"].to_pylist()
    gfarrow.convert(agp, tmp_path / "back.fa", components=contigs)
    assert rows(gfarrow.read(tmp_path / "back.fa"), "SELECT name, sequence FROM sequences") == sequences


def test_a_lower_case_gap_is_warned_of(split):
    with pytest.warns(GfarrowWarning, match="1 gap had a lower-case n"):
        agp, _ = split(">a\nAnnNA\n", min_gap=2)
    assert not errors(gfarrow.read(agp))


@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        (">a\nA\n>a\nC\n", {}, GfarrowError, "a second sequence is named a"),
        (">#a\nA\n", {}, GfarrowError, "does not allow the name"),
        (">a\n>b\nA\n", {}, LossError, "records with no sequence: 1"),
        (">a\nA\n", {"min_gap": 0}, GfarrowError, "at least 1"),
    ],
)
def test_refusals(split, tmp_path, text, options, error, message):
    with pytest.raises(error, match=message):
        split(text, **options)
    assert [path.name for path in tmp_path.iterdir()] == ["input0"]
