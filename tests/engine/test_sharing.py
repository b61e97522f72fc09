"""One Dataset, many consumers."""

import gc
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import gfarrow
from gfarrow.engine import sharing
from tests.support import TINY, rows

MANY = "SELECT range AS n, name FROM range(1000000), segments"
STATE = ["SELECT 1", "CREATE TEMP TABLE scratch AS SELECT 1", "BEGIN"]


@pytest.fixture
def graph():
    return gfarrow.read(TINY)


def test_lazy_frames_join_each_other_and_themselves(graph):
    steps, segments = graph.polars("steps"), graph.polars("segments")
    assert steps.head(3).collect().height == 3
    assert steps.join(segments, on="segment_id").collect().height == 15
    assert steps.join(steps, on=["path_id", "step"]).collect().height == 15
    depth = graph.sql("FROM segment_depth").pl(lazy=True)
    assert depth.join(graph.sql("FROM segments").pl(lazy=True), on="segment_id").collect().height == 6


@pytest.mark.parametrize("statement", STATE)
def test_half_read_readers_hold_up_nothing(graph, statement):
    graph.sql(statement)
    one, other = (graph.sql(f"{MANY} LIMIT 500000").to_arrow_reader(1000) for _ in range(2))
    first = len(one.read_next_batch()) + len(other.read_next_batch())
    assert len(graph.sql("FROM components").df()) == 6
    assert graph.polars("links").collect().height == 8
    assert graph.sql("FROM steps").join(graph.sql("FROM segments"), "segment_id").count("*").fetchall() == [(15,)]
    graph.sql("CREATE TABLE mine AS FROM paths")
    assert pa.table(graph.sql("FROM mine")).num_rows == 3
    assert first + other.read_all().num_rows + one.read_all().num_rows == 1_000_000


@pytest.mark.parametrize("statement", STATE)
def test_threads(graph, statement):
    graph.sql(statement)
    common = graph.sql("FROM steps")
    jobs = [
        (lambda: graph.table("segment_depth").num_rows, 6),
        (lambda: graph.polars("steps").join(graph.polars("segments"), on="segment_id").collect().height, 15),
        (lambda: len(common.filter("reverse").df()), 1),
        (lambda: common.to_arrow_reader(2).read_all().num_rows, 15),
        (lambda: common.pl(lazy=True).collect().height, 15),
        (lambda: rows(graph, "SELECT count(*) FROM step_positions, range(100000)"), [(1_500_000,)]),
        (lambda: graph.stats()["n50"], 10),
        (lambda: graph.validate().num_rows, 0),
    ] * 2
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda job: job[0](), jobs)) == [expected for _, expected in jobs]


@pytest.mark.parametrize("statement", STATE)
def test_registered_tables_of_every_kind_stay_visible(graph, statement):
    graph.sql(statement)
    names = {"name": ["4", "9"]}
    tables = [pa.table(names), pd.DataFrame(names), pl.DataFrame(names), pl.LazyFrame(names)]
    tables += [graph.sql("SELECT '4' AS name"), graph.polars("segments").filter(pl.col("name") == "4").select("name")]
    for table in tables:
        graph.register("wanted", table)
        query = graph.sql("SELECT length FROM segments JOIN wanted USING (name)")
        assert query.fetchall() == query.pl(lazy=True).collect().rows() == [(8,)]
    graph.register("wanted", graph.sql("SELECT name FROM segments LIMIT 2").to_arrow_reader())
    assert rows(graph, "FROM wanted") == [("1",), ("2",)]
    graph.register("wanted", pa.table({"name": ["2"]}))
    assert graph.extract(where="name IN (FROM wanted)").table("segments")["name"].to_pylist() == ["2"]


def test_a_frame_of_a_query_can_be_queried(graph):
    graph.register("long", graph.sql("FROM segments WHERE length > 9").pl(lazy=True))
    assert rows(graph, "SELECT count(*) FROM long") == [(2,)]


def test_what_statements_set_holds_for_later_ones(graph):
    early = graph.sql("SELECT getvariable('least')::INT AS least")
    graph.sql("SET VARIABLE least = 9; CREATE TEMP TABLE long AS FROM segments WHERE length > getvariable('least')")
    assert early.to_arrow_reader().read_all().to_pylist() == [{"least": 9}]
    assert graph.sql("SELECT name, name FROM long").to_arrow_reader().read_all().shape == (2, 2)
    graph.sql("BEGIN; DELETE FROM long")
    assert rows(graph, "SELECT count(*), reverse_complement('AC') FROM components") == [(6, "GT")]
    graph.sql("ROLLBACK")
    assert rows(graph, "SELECT count(*) FROM long JOIN components USING (segment_id)") == [(2,)]


def test_relations_write_and_follow_changes(graph):
    graph.sql("SELECT name FROM segments").create("names")
    graph.sql("FROM names WHERE name < '3'").create_view("few")
    names = graph.sql("FROM names")
    graph.sql("ALTER TABLE names ADD COLUMN extra INT")
    assert names.columns == ["name", "extra"]
    assert graph.sql("FROM few").query("v", "SELECT count(*) FROM v").fetchall() == [(2,)]


def test_results_outlive_their_dataset_and_its_instance_is_not_reused_under_them():
    frame = gfarrow.read(TINY).polars("step_positions")
    reader = gfarrow.read(TINY).sql(MANY).to_arrow_reader()
    gc.collect()
    assert gfarrow.sql("SELECT count(*) FROM links", TINY).fetchall() == [(8,)]
    assert (frame.collect().height, reader.read_all().num_rows) == (15, 6_000_000)


@pytest.mark.parametrize("name", ["tiny.gfa", "tiny.gfa2", "compact", "reads.gaf", "scaffolds.agp", "assembly.gaf"])
def test_a_dataset_s_database_goes_with_it(name, tmp_path):
    path = TINY.with_name(name)
    if name == "compact":
        gfarrow.convert(TINY, path := tmp_path / "tiny.parquet", compact=True)
    other = gfarrow.read(path, graph=TINY if name == "reads.gaf" else None)
    other.schema()
    other.validate()
    other.stats()
    databases = [weakref.ref(catalog.database) for catalog in (other._catalog, other._user_catalog)]
    del other
    gc.collect()
    assert [database() for database in databases] == [None, None]


def test_nothing_passes_from_one_dataset_to_the_next():
    settings = "SELECT current_setting('threads'), current_setting('default_order')"
    [(_, order)] = gfarrow.sql(settings, TINY, threads=2).fetchall()
    gfarrow.sql("CREATE TABLE mine AS FROM links; SET GLOBAL default_order = 'DESC'", TINY)
    assert gfarrow.sql(settings, TINY, threads=1).fetchall() == [(1, order)]
    with pytest.raises(duckdb.CatalogException, match="no table mine"):
        gfarrow.sql("FROM mine", TINY)


def test_without_duckdb_s_private_methods_queries_still_run(monkeypatch):
    monkeypatch.setattr(sharing, "HAS_HOOK", False)
    graph = gfarrow.read(TINY)
    graph.register("wanted", pa.table({"name": ["4"]}))
    assert rows(graph, "SELECT length FROM segments JOIN wanted USING (name)") == [(8,)]
    assert graph.polars("steps").join(graph.polars("segments"), on="segment_id").collect().height == 15
    assert (graph.stats()["n50"], graph.validate().num_rows) == (10, 0)


def test_a_repl_gets_no_progress_bar():
    code = f"import gfarrow; gfarrow.sql('''SELECT current_setting('enable_progress_bar')''', {str(TINY)!r}).fetchall()"
    assert "[(False,)]" in subprocess.run([sys.executable, "-i"], input=code, capture_output=True, text=True).stdout


# DuckDB only asks whether ipywidgets can be imported, and draws with these two of its classes.
WITH_WIDGETS = "sys.modules['ipywidgets'] = types.SimpleNamespace(FloatProgress=None, Layout=None)"


def test_a_jupyter_kernel_with_and_without_ipywidgets(tmp_path):
    manager = pytest.importorskip("jupyter_client").KernelManager(transport="ipc", ip=str(tmp_path / "k"))
    manager.connection_file = str(tmp_path / "kernel.json")
    manager.start_kernel()
    client = manager.blocking_client()
    try:
        client.start_channels()
        client.wait_for_ready(120)
        for widgets in ("sys.modules['ipywidgets'] = None", WITH_WIDGETS):
            cell = f"""
import sys, types
{widgets}
import gfarrow
graph = gfarrow.read({str(TINY)!r}, progress=True)
joined = graph.polars("steps").join(graph.polars("segments"), on="segment_id").collect()
graph.sql("SELECT ? + ? AS total, current_setting('enable_progress_bar') AS bar", [joined.height, graph.stats()["n50"]])
"""
            messages = []
            reply = client.execute_interactive(cell, timeout=120, output_hook=messages.append)
            assert reply["content"]["status"] == "ok", reply["content"]
            [shown] = [message["content"]["data"] for message in messages if "data" in message["content"]]
            assert "25" in shown["text/plain"] and "false" in shown["text/plain"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
