"""No answer comes from a damaged part, and a query verifies only what it reads."""

import json
import random
import shutil

import pytest

import gfarrow
from gfarrow.archive import read as archive_read
from gfarrow.archive import write as archive_write
from gfarrow.io import checked
from tests.support import ROUNDS, TINY, rows

SUMS = "SELECT sum(segment_id), count(*), min(step), max(step), sum(reverse::INT) FROM steps"


@pytest.fixture(scope="module")
def intact(tmp_path_factory):
    """Its one part of steps has 15 row groups, in about six blocks."""
    folder, rng = tmp_path_factory.mktemp("intact"), random.Random(0)
    steps = ",".join(f"{rng.randrange(1, 10**6)}{rng.choice('+-')}" for _ in range(150_000))
    (folder / "a.gfa").write_text(f"S\t1\tACGT\nP\tp\t{steps}\t*\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(archive_write, "ROW_GROUP", 10_000)
        gfarrow.convert(folder / "a.gfa", folder / "a.parquet")
    return folder / "a.parquet"


@pytest.fixture
def large(intact, tmp_path, monkeypatch):
    """An archive that counts as too large to verify on opening."""
    monkeypatch.setattr(archive_read, "CHECKED_ON_OPENING", 0)
    return shutil.copytree(intact, tmp_path / "a.parquet")


@pytest.fixture(params=["with block checksums", "as first released"])
def either(request, large):
    if request.param == "as first released":
        manifest = json.loads((large / "manifest.json").read_text())
        for table in manifest["tables"].values():
            del table["block_crc32"]
        (large / "manifest.json").write_text(json.dumps(manifest))
    return large


def flip(archive, table, position, bit=1):
    [part] = (archive / table).iterdir()
    data = bytearray(part.read_bytes())
    data[position] ^= bit
    part.write_bytes(data)


def test_a_missing_or_cut_part_is_refused_by_name(large):
    [part] = (large / "links").iterdir()
    part.write_bytes(part.read_bytes()[:-1])
    with pytest.raises(gfarrow.GfarrowError, match=f"links/{part.name}: .* cut"):
        gfarrow.read(large)
    part.unlink()
    with pytest.raises(gfarrow.GfarrowError, match=f"links/{part.name}: .* missing"):
        gfarrow.read(large)


def test_a_small_archive_is_verified_on_opening(tmp_path):
    gfarrow.convert(TINY, tmp_path / "a.parquet")
    flip(tmp_path / "a.parquet", "segments", 40)
    with pytest.raises(gfarrow.GfarrowError, match="checksum differs"):
        gfarrow.read(tmp_path / "a.parquet")


def test_a_flipped_bit_in_the_pages_or_the_footer_gives_no_answer(either):
    rng = random.Random(1)
    for _ in range(4 * ROUNDS):
        for position in (rng.randrange(300_000), -rng.randrange(1, 3000)):
            flip(either, "steps", position, bit := 1 << rng.randrange(8))
            dataset = gfarrow.read(either)
            with pytest.raises(gfarrow.GfarrowError, match=r"steps/part-00000-00000\.parquet: .* checksum differs"):
                rows(dataset, SUMS)
            with pytest.raises(gfarrow.GfarrowError, match="checksum differs"):
                dataset._contents.tables["steps"].table()
            flip(either, "steps", position, bit)


def test_every_command_names_the_part(either, cli, tmp_path):
    flip(either, "steps", 100_000)
    expected = f"gfarrow: error: {either}/steps/part-00000-00000.parquet: this part of the archive is damaged"
    for arguments in (["sql", SUMS, either], ["validate", either], ["convert", either, tmp_path / "out.gfa"]):
        result = cli(*arguments)
        assert (result.status, result.err[: len(expected)]) == (2, expected)


def test_other_tables_still_answer(either):
    flip(either, "steps", 100_000)
    assert rows(gfarrow.read(either), "SELECT sequence FROM segments") == [("ACGT",)]


def test_a_point_query_reads_only_its_own_blocks(large, intact, monkeypatch):
    query = "SELECT segment_id FROM steps WHERE step = 7"
    expected = rows(gfarrow.read(intact), query)
    flip(large, "steps", 3 * checked.BLOCK + 5)
    assert rows(gfarrow.read(large), query) == expected


def test_damage_after_a_first_answer_is_found_too(either):
    dataset = gfarrow.read(either)
    assert rows(dataset, SUMS)[0][1] == 150_000
    flip(either, "steps", 100_000)
    with pytest.raises(gfarrow.GfarrowError, match="checksum differs"):
        rows(dataset, SUMS)


def test_an_archive_that_is_replaced_while_open_gives_no_new_answer(file, tmp_path):
    gfarrow.convert(file("S a AAAA"), tmp_path / "a.parquet")
    unused, used = gfarrow.read(tmp_path / "a.parquet"), gfarrow.read(tmp_path / "a.parquet")
    pending = used.sql("SELECT sequence FROM segments")
    gfarrow.convert(file("S a CCCC"), tmp_path / "a.parquet", force=True)
    for answer in (pending.fetchall, lambda: unused.table("segments"), lambda: used.write(tmp_path / "out.gfa")):
        with pytest.raises(gfarrow.GfarrowError, match="replaced while open"):
            answer()
