"""Conversions and reports on a real Dask cluster, with worker processes on loopback."""

import gzip
import os
import random
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

import gfarrow
from gfarrow.cluster import convert as on_cluster
from gfarrow.conversions.files import Conversion, convert_file
from gfarrow.conversions.plan import Options
from gfarrow.core.errors import warn
from gfarrow.core.settings import Settings
from gfarrow.io.atomic import atomic_file
from tests.support import TINY, mutated, stored
from tests.support.random_gfa1 import random_gfa1
from tests.support.waiting import until

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.xdist_group("cluster")


@pytest.fixture(scope="module")
def cluster():
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "memory_limit": "2GB",
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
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


def test_a_compact_archive_is_that_of_a_local_run(cluster, tmp_path):
    gfarrow.convert(TINY, tmp_path / "out.parquet", compact=True, scheduler=cluster.scheduler_address)
    gfarrow.convert(TINY, tmp_path / "local.parquet", compact=True)
    assert stored(gfarrow.read(tmp_path / "out.parquet")) == stored(gfarrow.read(TINY))
    assert len({(tmp_path / name / "manifest.json").read_text() for name in ("out.parquet", "local.parquet")}) == 1


def test_a_worker_s_error_is_the_user_s_message(cluster, file, tmp_path, cli):
    source = file(gzip.compress(TINY.read_bytes())[:-9])
    result = cli("convert", source, tmp_path / "out.gfa", "--scheduler", cluster.scheduler_address)
    assert (result.status, "cut short" in result.err) == (2, True)
    assert list(tmp_path.iterdir()) == [source]


@contextmanager
def killing_a_worker(cluster, when, unfinished):
    """Kills one once the path pattern `when` appears beside the output `unfinished`."""
    with distributed.Client(cluster) as client:
        client.wait_for_workers(2)
        victim = min(client.run(os.getpid).values())

    def kill():
        until(lambda: list(unfinished.parent.glob(when)))
        os.kill(victim, signal.SIGKILL)
        return not unfinished.exists()

    with ThreadPoolExecutor(1) as pool:
        in_time = pool.submit(kill)
        yield
    assert in_time.result()


def test_a_worker_that_is_killed_midway_changes_nothing(cluster, file, tmp_path, monkeypatch):
    source = file(random_gfa1(random.Random(5), 1500))
    use_ranges_of(4000, monkeypatch)
    with killing_a_worker(cluster, ".*/scratch/2-*", tmp_path / "out.parquet"):
        gfarrow.convert(source, tmp_path / "out.parquet", scheduler=cluster.scheduler_address)
    assert_same_as_local(source, tmp_path / "out.parquet")


def test_a_report_is_the_same_though_a_worker_is_killed(cluster, file, tmp_path, monkeypatch):
    for number in range(6):
        file(f"S a A\nS a {'C' * (number + 1)}\nL cut", f"in/{number}.gfa")
    monkeypatch.chdir(tmp_path)  # which is not the workers' folder
    with killing_a_worker(cluster, ".remote.*/findings/*", tmp_path / "remote"):
        gfarrow.report("in", "remote", scheduler=cluster.scheduler_address)
    gfarrow.report("in", "local", threads=1)
    remote, local = ({p.name: p.read_bytes() for p in (tmp_path / name).iterdir()} for name in ("remote", "local"))
    assert remote == local


def in_one_task(cluster, convert, target):
    source = target.parent.parent / "tiny.gfa.gz"
    source.write_bytes(gzip.compress(TINY.read_bytes()))  # which cannot be split
    job = Conversion(source, target, None, None, lossy=False, force=True, options=Options())
    on_cluster.convert_on_cluster(cluster.scheduler_address, convert, job, Settings(64, 1 << 40))


@pytest.mark.parametrize("name", ["out.gfa", "out.parquet"])
def test_ctrl_c_leaves_the_target_though_the_task_runs_on(name, cluster, file, tmp_path):
    target, started, go_on, ended = (tmp_path / each for each in (f"out/{name}", "started", "go_on", "ended"))
    target.parent.mkdir()
    gfarrow.convert(file("S a A"), target)

    def slow(job, settings):
        started.touch()
        until(go_on.exists)
        try:
            convert_file(job, settings)
        finally:
            ended.touch()

    def press_ctrl_c():
        until(started.exists)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Thread(target=press_ctrl_c).start()
        with pytest.raises(KeyboardInterrupt):
            in_one_task(cluster, slow, target)
    finally:
        signal.signal(signal.SIGINT, handler)
        go_on.touch()
    until(ended.exists)
    assert (len(stored(gfarrow.read(target))["segments"]), os.listdir(target.parent)) == (1, [name])


def test_a_retried_task_leaves_nothing_and_keeps_to_its_worker(cluster, tmp_path):
    (folder := tmp_path / "out").mkdir()

    def dies_once(job, settings):
        if not (tmp_path / "died").exists():
            with atomic_file(job.target, force=True):
                (tmp_path / "died").touch()
                os.kill(os.getpid(), signal.SIGKILL)
        warn(f"{settings.threads} thread, {settings.memory_limit} bytes")
        convert_file(job, settings)

    with pytest.warns(gfarrow.GfarrowWarning, match="1 thread, 1500000000 bytes"):
        in_one_task(cluster, dies_once, folder / "out.gfa")
    assert ((tmp_path / "died").exists(), os.listdir(folder)) == (True, ["out.gfa"])
    assert len(stored(gfarrow.read(folder / "out.gfa"))["segments"]) == 6


def test_pipes_and_bad_addresses_are_refused(cli, tmp_path):
    piped = cli("convert", "-", tmp_path / "out.parquet", "--scheduler", "unused")
    assert (piped.status, "shared file system" in piped.err) == (2, True)
    unknown = cli("convert", TINY, tmp_path / "out.parquet", "--scheduler", "nonsense://")
    assert (unknown.status, "cannot reach a Dask scheduler" in unknown.err) == (2, True)
    assert not list(tmp_path.iterdir())
