"""The processes behind a report."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest
from pyarrow import parquet

from gfarrow.core.settings import Settings
from gfarrow.reporting.schedule import rounds
from gfarrow.reporting.workers import WorkerDied, Workers
from tests.support import ROOT, TINY, command
from tests.support.waiting import until

GB = 1 << 30


def busy_worker(run):
    [worker] = until(psutil.Process(run.pid).children)
    until(lambda: worker.cpu_times().user > 1)
    return worker


@pytest.mark.parametrize(
    ("sizes", "threads", "memory", "expected"),
    [
        ([1, 3, 2], 2, 8 * GB, [(2, [1, 2, 0])]),
        ([1, 50 * GB, 2], 8, 8 * GB, [(1, [1]), (2, [2, 0])]),
        ([GB] * 6, 4, 64 * GB, [(4, list(range(6)))]),
        ([3 * GB] * 6, 4, 8 * GB, [(2, list(range(6)))]),
        ([1, 1], 8, GB // 4, [(1, [0, 1])]),
    ],
)
def test_files_share_the_machine_by_their_size(sizes, threads, memory, expected):
    assert rounds(dict(enumerate(sizes)), Settings(threads, memory)) == expected


def test_a_death_costs_only_its_own_task():
    with Workers(1) as workers:
        calls = [(print, "noise"), (signal.raise_signal, signal.SIGKILL), (int, "x"), (int, "7")]
        noisy, killed, failed, fine = [workers.submit(*call) for call in calls]
        assert (noisy.result(), fine.result()) == (None, 7)
        assert isinstance(killed.exception(), WorkerDied) and "killed" in str(killed.exception())
        assert isinstance(failed.exception(), ValueError)


@pytest.fixture
def endless(file):
    """A folder with a rule that never ends on a file that has a segment called `slow`."""
    count = "SELECT 1000000000000000 * count(*) FROM segments WHERE name = 'slow'"
    query = f"SELECT i AS line, '' AS message FROM ({count}) AS t(n), range(n) AS r(i) WHERE hash(i) = 1"
    return file(f"-- Severity: error\n{query}".encode(), "in/endless.sql").parent


def test_a_file_whose_worker_is_killed_is_a_row(file, tmp_path, endless):
    arguments = command("report", file("S slow " + "A" * 1000), TINY, "--rules", endless, "--threads", 1)
    with subprocess.Popen([*arguments, "-qo", tmp_path / "out"], cwd=ROOT) as run:
        busy_worker(run).kill()
    assert run.returncode == 0
    killed, fine = parquet.read_table(tmp_path / "out" / "summary.parquet").to_pylist()
    assert "was killed" in killed["cause"] and fine["verdict"] == "pass"


def test_a_script_needs_no_main_guard(file, tmp_path):
    script = (
        f"import gfarrow\nprint(gfarrow.report({[str(TINY), str(file('S a A'))]}, {str(tmp_path / 'out')!r}).num_rows)"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, file(script.encode(), "a.py")], capture_output=True, env=environment)
    assert (done.stdout, done.stderr) == (b"2\n", b"")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_the_workers_end_with_the_command(file, tmp_path, endless, number):
    slow = file("S slow " + "A" * 1000, "in/a.gfa")
    arguments = command("report", slow, TINY, "--rules", endless, "--threads", 1, "-o", tmp_path / "out")
    with subprocess.Popen(
        arguments, cwd=ROOT, stderr=subprocess.PIPE, env=os.environ | {"TMPDIR": str(tmp_path)}
    ) as run:
        worker = busy_worker(run)
        try:
            run.send_signal(number)
            assert run.communicate(timeout=60)[1] == b""  # the pipe stays open while a worker lives
        finally:
            run.kill()
            with suppress(psutil.NoSuchProcess):
                worker.kill()
    if number == signal.SIGINT:
        assert run.returncode == 130 and os.listdir(tmp_path) == ["in"]
