"""Scans of Python's relations, through DuckDB's private interface and through its public one."""

from dataclasses import replace

import pyarrow as pa
import pytest

import gfarrow
from gfarrow.core.relation import Bounds, Relation
from gfarrow.engine import source
from tests.support import TINY, rows

TABLE = pa.table(
    {
        "a": pa.array([*range(50), None], pa.int32()),
        "b": [n % 7 for n in range(51)],
        "text": [f"t{n}" for n in range(51)],
    }
)


@pytest.fixture(params=["private", "public"])
def interface(request, monkeypatch):
    if request.param == "public":
        monkeypatch.setattr(source, "HAS_HOOK", False)
    elif not source.HAS_HOOK:
        pytest.skip("this DuckDB lacks the private interface")
    return request.param


@pytest.fixture
def scanned(interface):
    """A Dataset with TABLE as `_plain`, and as `_bounded`, which skips batches; and what that was asked for."""
    calls = []

    def read_within(columns, bounds):
        calls.append((list(columns), dict(bounds)))
        low, high, *_ = bounds.get("a", Bounds())
        batches = enumerate(TABLE.select(columns).to_batches(10))
        return (batch for n, batch in batches if low <= 10 * n + 9 and 10 * n <= high)

    graph = gfarrow.read(TINY)
    graph._user_catalog.attach("_plain", Relation.of(TABLE))
    graph._user_catalog.attach("_bounded", replace(Relation.of(TABLE), read_within=read_within))
    return graph, calls


def test_tables_views_and_jobs(interface):
    graph = gfarrow.read(TINY)
    assert rows(graph, "SELECT count(*), sum(length) FROM steps JOIN segments USING (segment_id) WHERE reverse") == [
        (1, 7)
    ]
    assert graph.table("steps")["step"].to_pylist() == [0, 1, 2, 3, 4] * 3
    assert {name for (name,) in rows(graph, "SHOW TABLES")} == set(graph.table_names)
    assert rows(graph, "SELECT count(*) FROM components") == [(6,)]
    assert (graph.stats()["n50"], graph.validate().num_rows) == (10, 0)


def test_bounds_never_change_an_answer(scanned):
    graph, _ = scanned
    conditions = [
        "a = 12", "a < 12", "a <= 12", "a > 48", "a >= 48", "a BETWEEN 9 AND 21", "a IN (3, 40, 99)", "a = 3 OR a = 40",
        "a IN (3, NULL)", "a NOT IN (3, 4)", "a <> 3", "a IS NULL", "a < 3 OR a > 47", "a = 3 OR b = 3",
        "a > 10 AND b = 2 AND a IN (9, 16, 23)", "a > 10.5", "text = 't7' AND a < 20", "b > -9223372036854775808",
        "a = 77", "a > 2147483646",
    ]  # fmt: skip
    for condition in conditions:
        for columns in ("text", "count(*)"):
            bounded, plain = (
                rows(graph, f"SELECT {columns} FROM {t} WHERE {condition}") for t in ("_bounded", "_plain")
            )
            assert bounded == plain, condition


def test_a_relation_learns_of_filters_and_columns(scanned, interface):
    graph, calls = scanned
    assert rows(graph, "SELECT b FROM _bounded WHERE a = 12") == [(5,)]
    [(columns, bounds)] = calls
    assert (sorted(columns), bounds) == (["a", "b"], {"a": Bounds(12, 12, frozenset({12}))})
    if interface == "private":
        graph.sql("SELECT text FROM _bounded WHERE a > ? AND a <= 20 AND b IN (1, 5)", [9]).fetchall()
        assert calls[-1][1] == {"a": Bounds(10, 20), "b": Bounds(1, 5, frozenset({1, 5}))}


def test_an_error_in_a_scan_comes_out_as_itself(interface):
    def damaged(columns):
        raise gfarrow.GfarrowError("x.gfa: damaged")
        yield

    graph = gfarrow.read(TINY)
    graph._user_catalog.attach("_damaged", replace(Relation.of(TABLE), read=damaged))
    for fetch in (lambda result: result.fetchall(), lambda result: result.to_arrow_reader().read_all()):
        with pytest.raises(gfarrow.GfarrowError, match=r"^x\.gfa: damaged$"):
            fetch(graph.sql("FROM _damaged"))
