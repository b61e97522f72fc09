"""The Python interface, tag columns and statistics."""

import random

import polars as pl
import pyarrow as pa
import pytest

import gfarrow
from gfarrow.core.settings import cgroup_limits, parse_size
from gfarrow.formats.common.tag_columns import MAX_TAG_COLUMNS
from tests.support import TINY, read_with, rows, stored
from tests.support.random_gfa1 import random_gfa1


def test_the_three_exits_agree():
    graph = gfarrow.read(TINY)
    assert graph.table("steps").column_names == ["path_id", "step", "segment_id", "reverse", "jump"]
    assert graph.table("steps")["step"].to_pylist() == [0, 1, 2, 3, 4] * 3
    assert graph.polars("steps").filter(pl.col("reverse")).collect().rows() == [(2, 3, 5, True, False)]
    assert graph.sql("SELECT name FROM segments WHERE length > ?", [9]).fetchall() == [("1",), ("6",)]
    assert graph.table("jumps").num_rows == 0
    with pytest.raises(gfarrow.GfarrowError, match="no table 'nodes'; it has headers, segments"):
        graph.table("nodes")


def test_a_user_s_own_table():
    graph = gfarrow.read(TINY)
    graph.register("wanted", pa.table({"name": ["4", "9"]}))
    assert rows(graph, "SELECT length FROM segments JOIN wanted USING (name)") == [(8,)]
    with pytest.raises(gfarrow.GfarrowError, match="taken"):
        graph.register("Links", pa.table({"a": [1]}))


def test_tables_are_there_for_any_kind_of_statement():
    graph = gfarrow.read(TINY)
    assert {name for (name,) in rows(graph, "SHOW TABLES")} >= set(graph.table_names)
    graph.sql("CREATE TABLE mine AS FROM Components")
    assert rows(graph, "SELECT count(*) FROM mine") == [(6,)]
    assert rows(graph, "WITH links AS (FROM main.links LIMIT 2) SELECT count(*) FROM links") == [(2,)]


def test_a_user_s_statements_do_not_change_the_statistics():
    graph = gfarrow.read(TINY)
    graph.sql("CREATE OR REPLACE VIEW segments AS SELECT 1 AS length")
    assert graph.stats()["total_length"] == 41


def test_overlaps_is_a_name_though_duckdb_reserves_the_word(read):
    graph = read("S a A\nP p a+,a+ 0M")
    assert rows(graph, "SELECT 'é overlaps', Overlaps, p.overlaps FROM paths p") == [("é overlaps", "0M", "0M")]


def test_all_seven_tag_types(read):
    graph = read("""
        S a * aa:A:x ii:i:-7 ff:f:1.5e-3 zz:Z:two·words:"q" jj:J:{"a":[1]} hh:H:00FF bb:B:c,-1,2 bf:B:f,0.5,3
        S b *
    """)
    result = graph.sql("SELECT COLUMNS('^tag_') FROM segments")
    assert dict(zip(result.columns, zip(map(str, result.types), *result.fetchall(), strict=True), strict=True)) == {
        "tag_aa": ("VARCHAR", "x", None),
        "tag_bb": ("BIGINT[]", [-1, 2], None),
        "tag_bf": ("DOUBLE[]", [0.5, 3.0], None),
        "tag_ff": ("DOUBLE", 0.0015, None),
        "tag_hh": ("BLOB", b"\x00\xff", None),
        "tag_ii": ("BIGINT", -7, None),
        "tag_jj": ("JSON", '{"a":[1]}', None),
        "tag_zz": ("VARCHAR", 'two words:"q"', None),
    }


def test_differing_types_widen_and_names_that_differ_in_case_stay_apart(read):
    graph = read("S a * DP:i:3 dp:i:4 xx:i:1 DP2:f:9\nS b * DP:f:2.5 xx:Z:one xDP:i:8")
    assert rows(graph, "SELECT tag_DP, tag_dp_2, tag_xx, tag_DP2 FROM segments") == [
        (3.0, 4, "1", 9.0),
        (2.5, None, "one", None),
    ]


@pytest.mark.parametrize("value", ["1.5", "0x10", "1_000", "12abc", "9" * 20, "1e400", "nan", ""])
def test_an_integer_tag_that_is_not_one_is_null(value, read):
    graph = read(f"S a * LN:i:{value}\nS b * LN:i:1.5e+06")
    assert rows(graph, "SELECT tag_LN, length FROM segments") == [(None, None), (1500000, 1500000)]


def test_malformed_and_very_many_tags_do_not_blow_up_the_schema(read):
    lines = [f"S s{n} * t{n}:i:{n} zz:i:1 a'b:i:1 {'x' * 40}:i:1" for n in range(500)]
    columns = [name for name in read("\n".join(lines)).table("segments").column_names if name.startswith("tag_")]
    assert len(columns) == MAX_TAG_COLUMNS
    assert "tag_zz" in columns


def test_ids_and_segment_names(read):
    graph = read("L b + 7 + *\nS a A\nS 007 C\nS 2147483648 G\nS 0 T\nP p a+,9+,c- *")
    assert rows(graph, "FROM segment_names ORDER BY segment_id") == [
        (-5, "c"), (-4, "b"), (-3, "2147483648"), (-2, "007"), (-1, "a"), (0, "0"), (7, "7"), (9, "9"),
    ]  # fmt: skip


def test_statistics(read):
    graph = read("""
        S a GGGGccAANN
        S b * LN:i:6
        S c * LN:i:2
        S 2000000000 * LN:i:2
        S d *
        L a + b + *
        L b - a - *
        L c + c - *
        J b + c + 5
    """)
    assert graph.stats() == {
        "file": graph.name, "format": "gfa1", "segments": 5, "links": 3, "distinct_links": 2, "containments": 0,
        "jumps": 1, "paths": 0, "steps": 0, "total_length": 20, "n50": 10, "l50": 1, "aun": 7.2, "shortest": 2,
        "longest": 10, "gc": 0.75, "dead_ends": 7, "components": 4, "largest_component": 16,
    }  # fmt: skip


def test_statistics_of_a_graph_with_no_segments(read):
    stats = read("H VN:Z:1.0").stats()
    assert [stats[key] for key in ("segments", "total_length", "n50", "gc", "components")] == [0, 0, None, None, 0]


@pytest.mark.parametrize("seed", range(6))
def test_n50_and_components_against_plain_python(seed, file):
    rng = random.Random(seed)
    lengths = [rng.choice([1, 5, 5, 9, 40]) for _ in range(300)]
    links = [(rng.randrange(300), rng.randrange(300)) for _ in range(rng.choice([50, 200, 400]))]
    lines = [f"S {n} * LN:i:{length}" for n, length in enumerate(lengths)] + [f"L {a} + {b} + *" for a, b in links]
    graph = read_with(file("\n".join(lines)), block_size=500)

    label = list(range(300))
    for a, b in links:
        low, high = sorted((label[a], label[b]))
        label = [low if value == high else value for value in label]
    numbers = {root: number for number, root in enumerate(sorted(set(label)))}
    assert graph.table("components")["component"].to_pylist() == [numbers[root] for root in label]
    lengths.sort(reverse=True)
    l50 = next(count for count in range(1, 301) if 2 * sum(lengths[:count]) >= sum(lengths))
    stats = graph.stats()
    assert (stats["n50"], stats["l50"], stats["components"]) == (lengths[l50 - 1], l50, len(numbers))


def test_tables_beyond_the_memory_limit_spill_to_a_file_with_no_name(file, tmp_path, monkeypatch):
    path = file(random_gfa1(random.Random(3), 2000))
    (tmp_path / "temporary").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "temporary"))
    spilled = read_with(path, block_size=5000, memory_limit=40_000)
    assert stored(spilled) == stored(gfarrow.read(path))
    assert not list((tmp_path / "temporary").iterdir())
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    with pytest.raises(gfarrow.GfarrowError, match=r"cannot spill to .*absent.*set TMPDIR"):
        read_with(path, block_size=5000, memory_limit=40_000)


def test_sizes_and_container_limits(file, tmp_path):
    assert [parse_size(text) for text in ("2GB", "2g", "1.5 GiB", "999")] == [2 * 10**9, 2 * 10**9, 3 << 29, 999]
    with pytest.raises(gfarrow.GfarrowError, match="not a size"):
        parse_size("lots")
    file(b"max\n", "job/step/memory.max")
    file(b"4000\n", "job/memory.max")
    file(b"7000\n", "memory/memory.limit_in_bytes")
    assert cgroup_limits("0::/job/step\n", tmp_path) == [4000]
    assert cgroup_limits("5:cpu:/job\n4:memory:/docker/abc\n", tmp_path) == [7000]
