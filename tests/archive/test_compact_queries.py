"""Answers from the phrases equal those from the steps, and a filter spares reading."""

import random

import pytest

import gfarrow
from gfarrow.archive import write as archive_write
from gfarrow.archive.compact.stored import StoredTable
from tests.support import ROUNDS, findings, read_with, rows, written
from tests.support.compact import compacted, haplotypes, small_units  # noqa: F401
from tests.support.random_graphs import random_graph

pytestmark = pytest.mark.usefixtures("small_units")
VIEWS = ("steps", "step_positions", "segment_depth", "presence", "growth", "path_lengths")


def same(text, archive, query):
    expected = rows(text, query)
    assert rows(archive, query) == expected, query
    return expected


def extracted(dataset, **options):
    try:
        return written(dataset.extract(**options))
    except gfarrow.GfarrowError as error:
        return str(error).removeprefix(dataset.name)


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_views_and_findings_of_random_graphs(seed, file, tmp_path):
    rng = random.Random(seed)
    lines = random_graph(rng, blunt=seed % 3 > 0).splitlines(keepends=True)
    if seed % 2:  # undefined and repeated segments, and missing links
        lines = [line for line in lines if line[0] in "PW" or rng.random() < 0.9] + rng.sample(lines, 2)
    text = gfarrow.read(file("".join(lines).encode()))
    archive = compacted(text, tmp_path)
    for view in VIEWS:
        same(text, archive, f"FROM {view}")
    same(text, archive, "SELECT (SELECT count(*) FROM segment_depth), (SELECT count(*) FROM presence)")
    assert archive.validate().drop_columns("file") == text.validate().drop_columns("file")
    segment = rng.choice(rows(text, "SELECT segment_id FROM segments"))[0]
    for condition in f"segment_id = {segment}", "path_id = 1 AND step >= 2", "path_start < 30 AND path_end > 20":
        same(text, archive, f"FROM step_positions WHERE {condition}")
    for (name,) in rows(text, "SELECT name FROM paths LIMIT 2"):
        assert extracted(archive, region=f"{name}:5-40") == extracted(text, region=f"{name}:5-40")


@pytest.mark.parametrize("prefix", ["", "s"])
def test_filters(prefix, file, tmp_path, monkeypatch):
    monkeypatch.setattr(archive_write, "ROW_GROUP", 100)
    text = gfarrow.read(file(haplotypes(random.Random(1), sites=400, paths=6, prefix=prefix)))
    compacted(text, tmp_path)
    sign = "-" if prefix else ""
    for query in [
        "FROM steps WHERE path_id = 3",
        "FROM steps WHERE path_id IN (0, 5) AND step BETWEEN 300 AND 320",
        f"FROM steps WHERE segment_id IN ({sign}7, {sign}1102)",
        f"FROM step_positions WHERE segment_id = {sign}1102",
        "FROM step_positions WHERE path_id = 1 AND path_start <= 2000 AND 2000 < path_end",
        "SELECT step FROM step_positions JOIN paths USING (path_id) WHERE name = 'ref#0#chr' AND path_start < 9",
        f"FROM segment_depth WHERE segment_id = {sign}1102",
        "FROM segment_depth WHERE samples < 2 AND segment_id BETWEEN -500 AND 500",
        "FROM presence WHERE sample = 's1'",
        f"FROM presence WHERE sample IN ('ref', 's0', 'none') AND segment_id = {sign}1102",
        f"FROM links WHERE to_id = {sign}1102",
        f"FROM segments WHERE segment_id = {sign}1102",
    ]:
        assert same(text, gfarrow.read(tmp_path / "compact.parquet"), query), query
    archive = gfarrow.read(tmp_path / "compact.parquet")
    for table in "steps", "step_positions", "segment_depth", "presence":
        assert not same(text, archive, f"FROM {table} WHERE segment_id = 99999")
    assert not same(text, archive, "FROM presence WHERE sample = 'none'")
    for region in "ref#0#chr:1000-1200", "ref#0#chr", "ref#0#chr:99999-100000":
        assert extracted(archive, region=region) == extracted(text, region=region)


@pytest.mark.parametrize("lines", ["S 1 A", "S 1 A\nW a 1 c 0 0 *", "P p 1+,2- *", "S 1 A\nP Consensus_1 1+ *"])
def test_graphs_that_lack_paths_steps_segments_or_samples(lines, read, tmp_path):
    text = read(lines)
    archive = compacted(text, tmp_path)
    for view in VIEWS:
        same(text, archive, f"FROM {view}")


def test_more_groups_than_a_word_has_bits_and_than_memory_holds(file, tmp_path):
    text = gfarrow.read(file(haplotypes(random.Random(2), sites=12, paths=300)))
    archive = compacted(text, tmp_path)
    for view in "segment_depth", "presence":
        same(text, archive, f"FROM {view}")
    tight = read_with(archive.name, memory_limit=8000)._catalog
    assert tight.relation("_segment_depth").table().to_pylist() == text.table("segment_depth").to_pylist()


def test_a_missing_link_is_found_inside_a_phrase_and_between_two(file, tmp_path):
    lines = haplotypes(random.Random(3), sites=30, paths=4).splitlines(keepends=True)
    text = gfarrow.read(file(b"".join(line for line in lines if not line.startswith(b"L"))))
    archive = compacted(text, tmp_path)
    assert len(same(text, archive, "FROM _step_pairs")) == sum(line.startswith(b"L") for line in lines)
    assert findings(archive) == findings(text) != []


@pytest.mark.parametrize(
    "job",
    [
        lambda graph: rows(graph, "FROM step_positions WHERE path_id = 0 AND path_start <= 9000 AND path_end > 9000"),
        lambda graph: rows(graph, "FROM segment_depth WHERE segment_id = 5000"),
        lambda graph: rows(graph, "FROM steps WHERE segment_id = 5002"),
        lambda graph: written(graph.extract(region="ref#0#chr:9000-9100")),
    ],
)
def test_a_point_query_reads_a_small_share(job, long_graph, monkeypatch):
    shares, read = {}, StoredTable.read

    def counting(self, groups, *arguments):
        if self.rows > 1000:
            shares.setdefault(self, set()).update(group[:3] for group in groups)
        return read(self, groups, *arguments)

    monkeypatch.setattr(StoredTable, "read", counting)
    monkeypatch.setattr("gfarrow.kernels.graph.step_positions._MARGIN", 0)
    assert job(gfarrow.read(long_graph))
    assert shares
    assert all(sum(count for *_, count in groups) < table.rows / 3 for table, groups in shares.items())


@pytest.fixture(scope="module")
def long_graph(tmp_path_factory):
    folder = tmp_path_factory.mktemp("long")
    (folder / "a.gfa").write_bytes(haplotypes(random.Random(4), sites=6000, paths=4))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(archive_write, "ROW_GROUP", 1000)
        for name, size in {"MEAN_STEPS": 8, "STRETCH_PHRASES": 16, "GROUP_STEPS": 1000}.items():
            patch.setattr(f"gfarrow.archive.compact.write_steps.{name}", size)
        return compacted(gfarrow.read(folder / "a.gfa"), folder).name
