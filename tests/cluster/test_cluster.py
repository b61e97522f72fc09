"""Conversions on a real Dask cluster, with worker processes on loopback."""

import gzip
import os
import random
import signal
import threading
import time

import pytest

import gfarrow
from gfarrow.cluster import convert as on_cluster
from tests.support import TINY, mutated, stored
from tests.support.random_gfa1 import random_gfa1

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.xdist_group("cluster")


@pytest.fixture(scope="module")
def cluster():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(processes=True, scheduler_kwargs={"dashboard": False}, **options) as cluster:
        yield cluster


def use_ranges_of(size, monkeypatch):
    monkeypatch.setattr(on_cluster, "SMALLEST_RANGE", size)
    monkeypatch.setattr(on_cluster, "LARGEST_RANGE", size)


def assert_same_as_local(source, archive):
    ours, local = gfarrow.read(archive), gfarrow.read(source)
    assert stored(ours) == stored(local)
    assert ours._contents.facts == local._contents.facts
    assert {path.name for path in archive.iterdir()} == {"manifest.json", *local._contents.tables}


@pytest.mark.parametrize(("seed", "range_size"), [(1, 37), (2, 150), (3, 400), (4, 1 << 20)])
def test_byte_ranges_give_the_tables_of_a_local_run(seed, range_size, cluster, file, tmp_path, monkeypatch):
    rng = random.Random(seed)
    source = file(random_gfa1(rng, 15) + mutated(random_gfa1(rng, 10), rng) + b"\nP\tlast\tnowhere+,first-\t*")
    use_ranges_of(range_size, monkeypatch)
    gfarrow.convert(source, tmp_path / "out.parquet", scheduler=cluster.scheduler_address)
    assert_same_as_local(source, tmp_path / "out.parquet")


def test_a_compressed_file_is_one_task_and_its_warnings_come_back(cluster, file, tmp_path, cli):
    source = file(gzip.compress(TINY.read_bytes() + b"garbage\n"))
    result = cli("convert", source, tmp_path / "out.parquet", "--scheduler", cluster.scheduler_address)
    assert result.status == 0
    assert "1 line could not be read" in result.err
    assert_same_as_local(source, tmp_path / "out.parquet")


def test_a_worker_s_error_is_the_user_s_message(cluster, file, tmp_path, cli):
    source = file(gzip.compress(TINY.read_bytes())[:-9])
    result = cli("convert", source, tmp_path / "out.gfa", "--scheduler", cluster.scheduler_address)
    assert (result.status, "cut short" in result.err) == (2, True)
    assert list(tmp_path.iterdir()) == [source]


def test_a_worker_that_is_killed_midway_changes_nothing(cluster, file, tmp_path, monkeypatch):
    source = file(random_gfa1(random.Random(5), 3000))
    use_ranges_of(4000, monkeypatch)
    with distributed.Client(cluster) as client:
        victim = min(client.run(os.getpid).values())
    killed = []

    def kill_once_parts_are_being_written():
        deadline = time.monotonic() + 100
        while time.monotonic() < deadline and not list(tmp_path.glob(".*/scratch/2-*")):
            time.sleep(0.005)
        os.kill(victim, signal.SIGKILL)
        killed.append(not (tmp_path / "out.parquet").exists())

    killer = threading.Thread(target=kill_once_parts_are_being_written)
    killer.start()
    gfarrow.convert(source, tmp_path / "out.parquet", scheduler=cluster.scheduler_address)
    killer.join()
    assert killed == [True]
    assert_same_as_local(source, tmp_path / "out.parquet")


def test_pipes_and_bad_addresses_are_refused(cli, tmp_path):
    piped = cli("convert", "-", tmp_path / "out.parquet", "--scheduler", "unused")
    assert (piped.status, "shared file system" in piped.err) == (2, True)
    unknown = cli("convert", TINY, tmp_path / "out.parquet", "--scheduler", "nonsense://")
    assert (unknown.status, "cannot reach a Dask scheduler" in unknown.err) == (2, True)
    assert not list(tmp_path.iterdir())
