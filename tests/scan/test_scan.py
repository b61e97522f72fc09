"""The format-free parts of the scanner, at their edges."""

import io
import random
from collections import Counter
from string import ascii_letters

import numpy as np
import pyarrow as pa
import pytest

from gfarrow.core.arrays import TEXT, concat
from gfarrow.graph.bases import oriented
from gfarrow.scan.blocks import Block, blocks
from gfarrow.scan.lines import split_lines
from gfarrow.scan.names import NameIndex
from gfarrow.scan.numbers import integers
from gfarrow.scan.tags import tag_census
from tests.support import stored, written


def test_integers_of_every_width():
    numbers = [sign * (10**width + offset) for width in range(19) for offset in (-1, 0) for sign in (1, -1)]
    good = [*map(str, [*numbers, 2**63 - 1]), "+5", "007", "-0"]
    bad = ["", "-", "1e3", "1 2", "--1", "12345678x", "x12345678", str(2**63), "9" * 19, "9" * 20, "1:", "/1"]
    lines = split_lines(Block.of("".join(f"{text}\t.\n" for text in good + bad).encode())).lines
    parsed = integers(lines.field(0), signed=True)
    assert parsed.array().to_pylist() == [*map(int, good), *[None] * len(bad)]
    assert parsed.plain.tolist() == [text in good[:-3] for text in good + bad]


@pytest.mark.parametrize("paddings", [[0, 5, 6], [0, 7, 8, 300]])
@pytest.mark.parametrize("hash_mask", [2**64 - 1, 3 << 62 | 1, 0])
def test_the_name_index_agrees_with_a_dict(hash_mask, paddings):
    rng = random.Random(0)
    pool = [
        f"{rng.choice(['x', chr(0)]) * rng.choice(paddings)}{n % 20}{'y' * rng.choice(paddings)}" for n in range(200)
    ]
    names = rng.choices(pool, k=200)
    first = {name: names.index(name) for name in names}
    index = NameIndex(pa.array(names, TEXT), hash_mask=hash_mask)
    assert index.first.tolist() == [first[name] for name in names]
    for wanted in (pool, [*pool, "z" * 16]):
        assert index.find(pa.array(wanted, TEXT)).tolist() == [first.get(name, -1) for name in wanted]


@pytest.mark.parametrize("width", [1, 7, 8, 9, 12, 13, 17])
def test_short_and_long_names_are_told_apart_by_any_byte(width):
    names = ["a" * at + "b" + "a" * (width - at - 1) for at in range(width)]
    index = NameIndex(pa.array(names, TEXT), hash_mask=0)
    others = ["a" * width, names[0] + "a", names[-1][1:], names[0] + "\0"]
    assert index.find(pa.array([*names, *others], TEXT)).tolist() == [*range(width), -1, -1, -1, -1]


@pytest.mark.parametrize("length", [20, 27, 35, 36, 45, 63, 64])
def test_short_lines_of_any_one_length_get_small_blocks(length):
    text = io.BytesIO((b"x" * (length - 1) + b"\n") * (20_000_000 // length))
    assert max(block.stop for block in blocks(text, 8 << 20)) < 3 << 20


def test_reverse_complements_keep_case_codes_and_nulls():
    sequences = pa.array(["AAc", None, "GT", "GRn="], TEXT)
    assert oriented(sequences, np.array([True, True, False, True])).to_pylist() == ["gTT", None, "GT", "=nYC"]


def test_ids_of_every_width_are_written_as_they_were_read(read):
    names = [str(min(10**width + offset, 2**31 + 1)) for width in range(11) for offset in (-1, 0, 1)]
    names += map(str, [2**31 - 1, 2**31, *random.Random(0).sample(range(2**31), 300)])
    names += [str(10**width + offset) for width in range(3, 10) for offset in (5, 0, 999, 1000, 70, -1, -1000, 1)]
    text = f"P\tp\t{'+,'.join(names)}-\t*\nW\ts\t1\tc\t*\t*\t<{'>'.join(names)}\n".encode()
    graph = read(text)
    ids = [step["segment_id"] for step in stored(graph)["steps"]]
    assert [str(value) for value in ids if value >= 0] == [name for name in 2 * names if int(name) < 2**31]
    assert written(graph) == text


@pytest.mark.parametrize("seed", range(20))
def test_joining_agrees_with_python(seed):
    rng = random.Random(seed)
    rows, separator = rng.choice([0, 1, 2, 50]), rng.choice(["", "\t", "-" * 20])
    pool = [None, "", "a", "é" * 8, "b" * 17, "c" * 100]
    columns = [rng.choices(rng.sample(pool, rng.randint(1, 6)), k=rows) for _ in range(rng.randint(1, 4))]
    parts = [pa.array(["cut", *column], TEXT)[1:] for column in columns]
    joined = concat("k", *parts, np.arange(rows), separator=separator)
    joined.validate(full=True)
    expected = (["k", *cells, str(row)] for row, cells in enumerate(zip(*columns, strict=True)))
    assert joined.to_pylist() == [separator.join(cell for cell in cells if cell is not None) for cells in expected]


@pytest.mark.parametrize("last", ["1999", "19999", "*", "", "LN:i:1"])
def test_fields_of_one_width_share_their_offsets_and_others_do_not(last):
    texts = [*map(str, range(1000, 3000)), last]
    lines = split_lines(Block.of("".join(f"S\t{text}\t.\n" for text in texts).encode())).lines
    names, values = lines.names(1), lines.values(1)
    assert names.text.to_pylist() == texts
    assert names.ids.to_pylist() == [int(text) if text.isdigit() else None for text in texts]
    assert values.text().to_pylist() == [text if text.isdigit() else None for text in texts]
    assert (names.text.buffers()[1].address == values.text().buffers()[1].address) == (last == "1999")


def test_a_block_whose_lines_get_shorter_outgrows_its_first_guesses():
    texts = ["x" * 100] * 5000 + ["\t" * 70 + "y"] * 5000 + [""] * 100_000
    lines = split_lines(Block.of("\n".join([*texts, ""]).encode())).lines
    assert lines.spans.text().to_pylist() == texts
    assert lines.n_fields.tolist() == [text.count("\t") + 1 for text in texts]


def test_joining_only_nulls_keeps_the_row():
    parts = pa.array(["a", None, None], TEXT), pa.array([None, None, "b"], TEXT)
    assert concat(*parts, separator="#").to_pylist() == ["a", "", "b"]


def test_the_census_counts_more_kinds_of_tag_than_its_table_holds():
    kinds = [(one + other, kind) for one in ascii_letters for other in ascii_letters for kind in ("i", "B", "Bf")]
    drawn = random.Random(0).choices([*kinds, ("long", "Z")], k=20_000)
    tags = "\t".join(f"{name}:{kind[0]}:{kind[1:]}1" for name, kind in drawn)
    lines = split_lines(Block.of(f"H\t{tags}\tab:\t\tx\nH\n".encode())).lines
    assert tag_census(lines.fields_from(1)[0]) == Counter(drawn)
