"""An archive of today, read by a gfarrow whose format has grown."""

import pyarrow as pa
import pyarrow.compute as pc
import pytest

import gfarrow
from gfarrow.core.arrays import TEXT
from gfarrow.core.relation import Relation
from gfarrow.formats import named
from gfarrow.formats.base import Table
from gfarrow.formats.revisions import Derived, revised
from tests.support import rows, stored

TABLES = named("gfa1").tables
SEGMENTS = TABLES["segments"]
WIDER = Table(SEGMENTS.meaning, SEGMENTS.schema.append(pa.field("extra", TEXT)))


@pytest.fixture
def older(file, tmp_path):
    gfarrow.convert(file("S a ACGT\nS b GG"), tmp_path / "old.parquet")
    return tmp_path / "old.parquet"


def test_an_added_table_is_empty(older, tmp_path, monkeypatch):
    monkeypatch.setitem(TABLES, "notes", Table.of("Notes", text=TEXT))
    assert rows(gfarrow.read(older), "SELECT count(text) FROM notes") == [(0,)]
    gfarrow.convert(older, tmp_path / "new.parquet")
    assert stored(gfarrow.read(tmp_path / "new.parquet"))["notes"] == []


def test_an_added_column_is_null(older, monkeypatch):
    monkeypatch.setitem(TABLES, "segments", WIDER)
    dataset = gfarrow.read(older)
    assert rows(dataset, "SELECT name, extra, typeof(extra) FROM segments WHERE length = 2") == [("b", None, "VARCHAR")]
    assert dataset._contents.tables["segments"].table("extra").to_pydict() == {"extra": [None, None]}


def test_a_column_is_derived_only_in_archives_from_before_it(older, tmp_path, monkeypatch):
    marked = Derived(
        ("name", "extra"), ("name",), lambda batch: {"name": pc.binary_repeat(batch[0], 2), "extra": batch[0]}
    )
    monkeypatch.setitem(TABLES, "segments", revised(WIDER, marked))
    gfarrow.convert(older, tmp_path / "new.parquet")
    for archive in (older, tmp_path / "new.parquet"):
        assert rows(gfarrow.read(archive), "SELECT name, extra, length FROM segments") == [
            ("aa", "a", 4),
            ("bb", "b", 2),
        ]


def test_a_table_is_derived_from_another(older, monkeypatch):
    def names(empty, tables):
        return Relation(empty.schema, tables["segments"].rows, tables["segments"].read)

    monkeypatch.setitem(TABLES, "names", revised(Table.of("Names", name=TEXT), names))
    assert rows(gfarrow.read(older), "FROM names") == [(1, "a"), (2, "b")]
