"""Damaged GFA1 is refused with a message, or else can be validated, measured, archived and given back whole."""

import random

import pytest

import gfarrow
from tests.support import ROUNDS, TINY, mutated, tabbed, through_archive, with_lf
from tests.support.random_gfa1 import random_gfa1

RICH = tabbed("""
    H VN:Z:1.2
    S a ACGTAC LN:i:6 SN:Z:c SO:i:0 SR:i:0
    S b TACGG SN:Z:c SO:i:6 SR:i:0 vo:J:{"a":[1]} ar:B:c,-1,2
    S 3 * LN:i:9000000000000000000 SH:H:00FF dp:f:1.5
    L a + b + 3M NM:i:0
    L b - a - 3M
    L b + 3 - 1M1I1M
    C a - b + 1 5M
    J 3 - a + -10 SC:i:1
    P p a+,b+,3-;a+ 3M,1M1I1M,-10J
    W s 1 c 0 6 >a
    W s 1 c 6 11 <b
""").encode()


def shuffled(data, rng):
    """Whole lines deleted, repeated and swapped."""
    lines = data.splitlines(keepends=True)
    return b"".join(rng.choice(lines) if rng.random() < 0.1 else line for line in lines)


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_mutations(seed, file, tmp_path):
    rng, loaded = random.Random(seed), 0
    for original in (TINY.read_bytes(), RICH, random_gfa1(rng, 10)):
        data = mutated(shuffled(original, rng), rng)
        try:
            dataset = gfarrow.read(path := file(data))
        except gfarrow.GfarrowError as error:
            assert str(path) in str(error)
            continue
        loaded += 1
        found = dataset.validate().drop_columns("file")
        for row in found.to_pylist():
            assert row["message"], data
            assert 1 <= (row["line"] or 1) <= with_lf(data).count(b"\n") + 1, data
        assert dataset.stats()["segments"] == dataset.table("segments").num_rows
        assert through_archive(path, tmp_path) == with_lf(data)
        if loaded == 1 + seed % 3:
            assert gfarrow.read(tmp_path / "trip.parquet").validate().drop_columns("file") == found, data
    assert loaded
