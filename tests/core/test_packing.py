import random

import numpy as np
import pyarrow as pa
import pytest

from gfarrow.core import quarters
from gfarrow.core.arrays import TEXT
from gfarrow.core.packing import packed, shifted, unpacked
from gfarrow.core.spool import Spool

NEAR = [0, 127, 0, -127, 1, 1, -1, *range(90)]
BASES = "".join(random.Random(0).choices("ACGT", k=70_000))


def check_round_trip(columns, column, packs):
    batch = pa.record_batch(columns)
    small = packed(batch)
    assert (small[column].type != batch[column].type) == packs
    for spool in (Spool(0), Spool(1 << 30)):
        held = spool.keep(packed(small))
        assert held.num_rows == batch.num_rows
        for names in (batch.schema.names, *([name] for name in batch.schema.names)):
            back = unpacked(spool.load(held, names))
            back.validate(full=True)
            assert back == batch.select(names)
    return small


@pytest.mark.parametrize(
    ("values", "packs"),
    [
        (NEAR, True),
        ([*NEAR, 217, 89, 2**31 - 1, -(2**31), -(2**31) + 1, 2**31 - 1], True),
        ([1000 * (n % 2) for n in range(100)], False),
        ([*NEAR, None], False),
        ([5000], False),
        ([], False),
    ],
)
def test_steps_come_back_as_they_were(values, packs):
    check_round_trip({"row": range(len(values)), "segment_id": pa.array(values, pa.int32())}, "segment_id", packs)


@pytest.mark.parametrize(
    ("sequences", "packs"),
    [
        ([BASES], True),
        ([BASES[:65_536]], True),
        ([BASES[:65_537]], True),
        ([None, "", BASES[:1023], None, "T", BASES[:2049], BASES, "", None], True),
        ([BASES[start : start + start % 90] for start in range(3000)], True),
        (["n" + BASES + "N" * 5000 + BASES[:5000].lower() + "é", "U"], True),
        (["".join(BASES[:700] + chr(code) for code in range(128))], True),
        ([BASES.lower()], False),
        ([BASES, "N" * 30_000], False),
        (["ACGT"], False),
        (["ACGT"] * 20_000, False),
        ([None, ""], False),
    ],
    ids=lambda value: str(value)[:12],
)
def test_sequences_come_back_as_they_were(sequences, packs):
    column = pa.array(["cut off", *sequences], TEXT)[1:]
    small = check_round_trip({"line": [1] * len(column), "sequence": column}, "sequence", packs)
    assert (small["sequence"].nbytes < 0.6 * column.nbytes) == packs


@pytest.mark.parametrize(
    ("lines", "packs"),
    [
        (range(7, 10_007), True),
        ([*range(5000), *range(5001, 10_000)], False),
        ([1, 1, *range(3, 10_000)], False),
        (range(10), False),
    ],
    ids=["consecutive", "gap", "repeat", "few"],
)
def test_lines_come_back_as_they_were_and_can_be_shifted(lines, packs):
    small = check_round_trip({"line": lines}, "line", packs)
    later = pa.record_batch({"line": shifted(small["line"], 2**40)})
    assert unpacked(later)["line"].to_pylist() == [line + 2**40 for line in lines]


@pytest.mark.parametrize(("starts", "offsets"), [([0], [0, 9]), ([-1], [0, 4]), ([6], [0, 4]), ([0, 0], [0, 8, 4])])
def test_sequences_outside_their_text_are_refused(starts, offsets):
    with pytest.raises(ValueError, match="outside"):
        quarters.packed(np.frombuffer(b"ACGTACGT", np.uint8), np.array(starts), np.array(offsets))


@pytest.mark.parametrize("format", ["gfa1", "gfa2", "bfa", "fasta"])
def test_a_file_is_held_packed_and_read_as_written(format, read, tmp_path, monkeypatch):
    sequences = [BASES[n : n + n % 40 + 1] for n in range(9000)] + [BASES + "NNNN" + BASES]
    text = "".join(f"S\ts{n}\t{sequence}\n" for n, sequence in enumerate(sequences))
    read(text).write(tmp_path / f"converted.{format}")
    kept, keep = [], Spool.keep
    monkeypatch.setattr(Spool, "keep", lambda self, batch: kept.append(batch) or keep(self, batch))
    dataset = read((tmp_path / f"converted.{format}").read_bytes())
    held = [batch["sequence"].nbytes for batch in kept if "sequence" in batch.schema.names]
    assert 0 < max(held) < sum(map(len, sequences)) * 0.6
    rows = dataset.sql(f"SELECT sequence, length FROM {'sequences' if format == 'fasta' else 'segments'} ORDER BY line")
    assert rows.fetchall() == [(sequence, len(sequence)) for sequence in sequences]
