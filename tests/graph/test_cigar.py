"""The compiled CIGAR parser and the SQL macros, against the plain reference."""

import random
import re

import pyarrow as pa

import gfarrow
from gfarrow.core.arrays import TEXT
from gfarrow.graph.cigar import LETTERS, Operations, measure
from tests.support import TINY
from tests.support.reference_rules import all_match, covered

LARGEST = 2**63 - 1
RNG = random.Random(1)
TEXTS = [
    *(f"6{letter}" for letter in LETTERS),
    *("", "M", "5", "5M3", "5m", "-5M", "5MM", "0" * 30 + "2M1D", "9" * 30 + "M", f"{LARGEST}M1D", f"{LARGEST}I1D"),
    *(
        "".join(RNG.choices(["1", "20", "3M", *LETTERS, "4I", "5N", "6S", "7D"], k=RNG.randint(1, 5)))
        for _ in range(400)
    ),
]
VALID = [text for text in TEXTS if re.fullmatch(r"(\d+[MIDNSHPX=])+", text)]
SMALL = [text for text in VALID if max(covered(text)) < 1000]


def test_measures_match_the_reference():
    found = zip(*measure(pa.array(["1M", *TEXTS, None], TEXT)[1:]), strict=True)
    for text, measures in zip([*TEXTS, None], found, strict=True):
        lengths = [min(length, LARGEST) for length in covered(text)] if text in VALID else None
        assert measures == ((True, *lengths, all_match(text)) if lengths else (False, 0, 0, False)), text


def test_operations_give_their_text_back():
    texts = ["2M1I", None, "x", "03D", "1=2X3N4S5H6P"]
    assert Operations.of(pa.array(texts, TEXT)).text().to_pylist() == ["2M1I", None, None, "3D", texts[-1]]
    assert Operations.of(pa.array([], TEXT)).complement().text().to_pylist() == []


def test_a_complement_covers_the_same_bases_of_each_segment():
    complements = Operations.of(pa.array(SMALL, TEXT)).complement().text().to_pylist()
    assert [covered(text)[::-1] for text in complements] == [covered(text) for text in SMALL]


def test_the_macros_agree():
    query = """
        SELECT _is_cigar(c), cigar_from_length(c), cigar_to_length(c), cigar_to_length(cigar_complement(c)),
            cigar_complement(cigar_complement(c))
        FROM unnest(?) AS t(c)"""
    for text, (valid, *lengths, twice) in zip(TEXTS, gfarrow.read(TINY).sql(query, [TEXTS]).fetchall(), strict=True):
        assert valid == (text in VALID)
        if valid:
            on_from, on_to = (length if length <= LARGEST else None for length in covered(text))
            assert (*lengths, twice) == (on_from, on_to, on_from, text)
        else:
            assert lengths[:2] == [None, None]
