"""Names, and what stands behind them."""

import gc
import warnings
from types import SimpleNamespace

import duckdb
import pytest

import gfarrow
from gfarrow.engine import sqlfiles
from gfarrow.engine.catalog import Catalog
from gfarrow.engine.mentions import mentions, own_mentions
from gfarrow.formats import NAMES, named
from gfarrow.kernels import kernels_in
from tests.support import ROOT, TINY, rows


@pytest.mark.parametrize(
    "query",
    [
        "SHOW TABLES",
        "SELECT name FROM (SHOW ALL TABLES)",
        "PRAGMA show_tables",
        "SELECT table_name FROM information_schema.tables",
        "SELECT DISTINCT table_name FROM information_schema.columns",
        "SELECT view_name FROM duckdb_views",
        "SELECT name FROM sqlite_master",
    ],
)
def test_lists_of_tables_have_every_public_name_and_no_other(query):
    graph = gfarrow.read(TINY)
    rows(graph, "FROM components, _faults")
    assert sorted(name for (name,) in rows(graph, query)) == sorted(graph.table_names)


def test_duckdb_may_download_nothing():
    assert gfarrow.sql("SELECT current_setting('autoinstall_known_extensions')", TINY).fetchall() == [(False,)]


def test_a_syntax_error_shows_before_any_file_is_opened(tmp_path):
    absent = tmp_path / "absent.gfa"
    for inputs in (absent, [absent, absent], {"a": absent}):
        with pytest.raises(duckdb.ParserException, match="syntax error"):
            gfarrow.sql("SELECT name, FROM FROM segments", inputs)


def test_the_quick_reading_of_own_sql_misses_nothing_that_the_parser_finds():
    cursors = gfarrow.read(TINY)._catalog._cursors
    names = {path.stem for path in (sqlfiles.ROOT / "views").glob("*/*.sql")}
    for format in map(named, NAMES):
        names |= {*format.tables, *kernels_in(("common", *format.sql))}
    macros = {path.stem for path in (sqlfiles.ROOT / "macros").glob("*/*.sql")}
    queries = [
        sqlfiles.shipped(path).body for kind in ("views", "rules") for path in (sqlfiles.ROOT / kind).glob("*/*.sql")
    ]
    queries += [
        "FROM paths, links",
        "FROM main.links",
        "SELECT '--', 1 FROM links",
        "FROM /* it's */ links, (paths JOIN steps ON true)",
    ]
    for query in filter(None, queries):
        parsed, quick = mentions(cursors, query), own_mentions(cursors, query, names.__contains__)
        if parsed.tables != parsed.functions:  # they are equal where the parser gave up
            assert parsed.tables & names <= quick.tables and parsed.functions & macros <= quick.functions, query


@pytest.fixture
def doubtful(tmp_path, monkeypatch):
    """Adds to every format the view `long`, which is doubtful if a segment has no length, and `longest` above it."""
    files = {
        "long": "-- Warn: _no_length\nFROM segments WHERE length > 1",
        "longest": "SELECT max(length) FROM long",
        "_no_length": "SELECT line, name || ' has no length' AS message FROM segments WHERE length IS NULL",
        "graph": "-- Warn: _no_length\nSELECT count(*) AS n FROM long",
    }
    for name, text in files.items():
        (tmp_path / f"{name}.sql").write_text(text)
    paths, paths_in = {name: tmp_path / f"{name}.sql" for name in files}, sqlfiles.paths_in
    monkeypatch.setattr(
        sqlfiles, "paths_in", lambda kind, folders: paths_in(kind, folders) | (paths if kind != "macros" else {})
    )


def test_a_doubtful_figure_warns_once(doubtful, read):
    graph = read("S a AC\nS b *\nS c *")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert read("S a AC").stats()["n"] == 1
        rows(graph, "FROM segments")
        assert not caught
        assert rows(graph, "FROM longest") == rows(graph, "FROM longest") == [(2,)]
        graph.stats()
    assert [str(warning.message) for warning in caught] == [f"{graph.name}: line 2: b has no length (and 1 more)"] * 2


def test_an_included_file_keeps_its_names_and_sees_only_itself(read):
    agp, graph = (
        gfarrow.read(ROOT / "examples" / "scaffolds.agp"),
        read("S a AC DP:i:4\nS b G\nL a + b + *\nP p a+,b+ *"),
    )
    catalog = agp._user_catalog
    catalog.include(graph._contents)
    assert {"agp", "segments", "segment_depth"} <= set(agp.table_names)
    assert rows(agp, "SELECT sum(tag_DP), count(*) FROM segments JOIN segment_depth USING (segment_id)") == [(4, 2)]
    assert "component_id" in agp.sql("FROM components").columns  # both have this name
    assert rows(agp, "SELECT format FROM _file") == [("agp",)]
    assert catalog.has_rows("links") and not catalog.has_rows("jumps") and catalog.relation("steps").rows == 2
    assert {row["name"]: row["rows"] for row in agp.schema().to_pylist()}["paths"] == 1


def test_macros_work_among_named_files():
    query = "SELECT reverse_complement('AC'), a.cigar_to_length('2M1I') FROM a.headers"
    assert gfarrow.sql(query, {"a": TINY}).fetchall() == [("GT", 3)]


def test_a_tag_column_that_only_some_files_have_is_null_in_the_others(file):
    lacking, having = file("S a A\nL a + a + *"), file("S b A DP:i:4 xx:Z:x\nL b + b + *")
    query = "SELECT name, tag_dp + 1 FROM segments JOIN links ON from_id = segment_id"
    result = gfarrow.sql(query, [lacking, having, lacking])
    assert [row[1:] for row in result.fetchall()] == [("a", None), ("b", 5), ("a", None)]
    with pytest.raises(gfarrow.GfarrowError, match="tag_DQ"):
        gfarrow.sql("SELECT tag_DQ FROM segments", [lacking, having])


def test_a_kernel_with_arguments_backs_a_table_macro(tmp_path):
    calls = []

    def compute(catalog, sample):
        calls.append(sample)
        if not (paths := catalog.table("SELECT name FROM paths WHERE sample = ?", [sample])):
            raise gfarrow.GfarrowError(f"there is no sample {sample}")
        return paths

    graph = gfarrow.read(TINY)
    [(sample, count)] = rows(graph, "SELECT sample, count(*) FROM paths GROUP BY ALL ORDER BY 2 DESC LIMIT 1")
    kernel = SimpleNamespace(PARAMETERS=("sample",), compute=compute)
    catalog = Catalog(graph._contents, graph._settings, lambda folders: {"_paths_of": lambda: kernel})
    (tmp_path / "paths_of.sql").write_text("CREATE MACRO paths_of(sample) AS TABLE FROM query_table(_paths_of(sample))")
    catalog.macros = catalog.macros | {"paths_of": tmp_path / "paths_of.sql"}

    assert catalog.row(f"SELECT count(*) AS n FROM paths_of('{sample}')") == {"n": count}
    with pytest.raises(gfarrow.GfarrowError, match=r"^there is no sample nobody$"):
        catalog.sql("FROM paths_of('no' || 'body')", own=False)
    result = catalog.sql("SELECT count(*) FROM paths_of(?) JOIN paths USING (name)", [sample], own=False)
    del catalog
    gc.collect()
    assert result.fetchall() == [(count,)]
    assert calls.count(sample) == 1


def test_an_attached_function_is_called_on_first_use():
    catalog, calls = gfarrow.read(TINY)._catalog, []
    catalog.attach("_later", lambda: calls.append(1) or catalog.relation("links"))
    assert catalog.has_rows("segments") and not calls
    assert catalog.row("SELECT count(*) AS n FROM _later") == {"n": 8}
    assert catalog.has_rows("_later") and calls == [1]
