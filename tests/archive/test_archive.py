import csv
import json
import random
import shutil

import duckdb
import polars as pl
import pytest

import gfarrow
from gfarrow.archive import long_values
from gfarrow.archive import write as archive_write
from tests.support import CORPUS, TINY, needs_corpus, read_with, rows, stored, through_archive
from tests.support.random_gfa1 import random_gfa1


@pytest.fixture
def archive(tmp_path):
    gfarrow.convert(TINY, tmp_path / "tiny.parquet")
    return tmp_path / "tiny.parquet"


def expected_stats():
    path = CORPUS / "gfa" / "expected.tsv"
    return list(csv.DictReader(path.read_text().splitlines(), delimiter="\t")) if path.exists() else []


@needs_corpus
@pytest.mark.parametrize("expected", expected_stats(), ids=lambda row: row["file"])
def test_real_files_have_their_statistics_and_come_back_whole(expected, tmp_path):
    path = CORPUS / "gfa" / expected["file"]
    assert through_archive(path, tmp_path) == path.read_bytes()
    for source in (path, tmp_path / "trip.parquet"):
        stats = gfarrow.read(source).stats() | {"file": path.name}
        assert {key: str(stats[key]) for key in expected} == expected


@pytest.mark.parametrize("seed", range(4))
def test_many_small_parts_hold_the_same_tables(seed, file, tmp_path, monkeypatch):
    monkeypatch.setattr(archive_write, "PART_BYTES", 300)
    monkeypatch.setattr(archive_write, "ROW_GROUP", 7)
    data = random_gfa1(random.Random(seed), 150)
    text = read_with(file(data), block_size=200)
    text.write(tmp_path / "a.parquet")
    gfarrow.convert(tmp_path / "a.parquet", tmp_path / "b.parquet")
    assert len(list((tmp_path / "a.parquet" / "steps").iterdir())) > 1
    for name in ("a.parquet", "b.parquet"):
        archive = gfarrow.read(tmp_path / name)
        assert stored(archive) == stored(text)
        for table in ("segments", "links", "paths", "steps"):
            assert archive.table(table) == text.table(table)
    archive.write(tmp_path / "out.gfa")
    assert (tmp_path / "out.gfa").read_bytes() == data


def test_values_too_long_for_parquet_are_stored_in_chunks(file, tmp_path, monkeypatch):
    monkeypatch.setattr(long_values, "LONGEST", 20)
    monkeypatch.setattr(long_values, "CHUNK", 7)
    path = file(f"S a *\nS b {'ACGT' * 9} co:Z:{'é' * 20}\nS c AC\nS d {'T' * 21}\nP p a+,b+,c+,a+,b+,c+,a+,b+,")
    assert through_archive(path, tmp_path) == path.read_bytes()
    archive = gfarrow.read(tmp_path / "trip.parquet")
    assert stored(archive) == stored(gfarrow.read(path))
    assert rows(archive, "SELECT length(sequence) FROM segments") == [(None,), (36,), (2,), (21,)]
    assert pl.read_parquet(tmp_path / "trip.parquet/segments")["sequence"].to_list() == [None, None, "AC", None]


def test_plain_duckdb_and_polars_read_it(archive):
    query = f"SELECT path_id, max(step) FROM '{archive}/steps/*.parquet' WHERE reverse GROUP BY ALL"
    assert duckdb.sql(query).fetchall() == [(2, 3)]
    assert pl.scan_parquet(archive / "segments").select(pl.sum("length")).collect().item() == 41
    assert pl.read_parquet(archive / "jumps").columns[:2] == ["line", "from_id"]


def test_filters_reach_the_parquet_reader(archive):
    plan = rows(gfarrow.read(archive), "EXPLAIN SELECT count(*) FROM steps WHERE segment_id = 3")[0][1]
    assert "segment_id = 3" in plan.upper().partition("PARQUET")[2].lower()


@pytest.mark.parametrize(
    "name", ["it's [a] *?.parquet", "step=7/a.parquet", "back\\slash.parquet", "caf\udce9.parquet"]
)
def test_unusual_folder_names(name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    gfarrow.convert(TINY, tmp_path / "it's a xy.parquet")
    gfarrow.convert(TINY, tmp_path / name)
    assert rows(gfarrow.read(tmp_path / name), "SELECT count(*), max(step) FROM steps") == [(15, 4)]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda m: m.update(format_version=3), "format version 3.*upgrade gfarrow"),
        (lambda m: m.update(kind="other"), "not an archive"),
        (lambda m: m.update(source_format="vcf"), "source format is unknown"),
        (lambda m: m["tables"].pop("steps"), "'steps' is missing"),
        (lambda m: m["tables"]["steps"]["parts"].clear(), "steps lacks a part"),
        (lambda m: m["tables"]["steps"]["parts"][0].update(file="../links/x.parquet"), "bad name"),
        (lambda m: m["source"]["tags"]["segments"].update({"x'); --": "text"}), "tag's name or type"),
        (lambda m: m["source"]["tags"]["segments"].update(DP="text(1)"), "tag's name or type"),
        (lambda m: m["tables"]["steps"].update(revision=-1), "not a count"),
        (lambda m: m["tables"]["steps"]["block_crc32"].update({"part-00000-00000.parquet": "x"}), "not a number"),
        (lambda m: m["source"].update(lines="many"), "wrong type"),
    ],
)
def test_a_bad_manifest(change, message, archive):
    manifest = json.loads((archive / "manifest.json").read_text())
    change(manifest)
    (archive / "manifest.json").write_text(json.dumps(manifest))
    with pytest.raises(gfarrow.GfarrowError, match=message):
        gfarrow.read(archive)


def test_it_can_be_moved(archive, tmp_path):
    shutil.move(archive, tmp_path / "elsewhere")
    assert gfarrow.read(tmp_path / "elsewhere").stats()["steps"] == 15
