"""A failure never leaves something that looks complete, and never harms what was there."""

import errno
import gzip
import os
import random
import resource
import signal
import subprocess
import time

import pytest

import gfarrow
from gfarrow.io import atomic
from tests.support import ROOT, TINY, command, process
from tests.support.random_gfa1 import random_gfa1

OUTPUTS = ["out.gfa", "out.parquet"]
BIG = random_gfa1(random.Random(1), 8000)


def as_in_a_terminal():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def assert_still_tiny(path):
    assert gfarrow.read(path).stats()["segments"] == 6


@pytest.mark.parametrize("name", OUTPUTS)
def test_an_existing_output_needs_force(name, cli, file, tmp_path):
    other = file("S a ACGT")
    assert cli("convert", TINY, tmp_path / name).status == 0
    refused = cli("convert", other, tmp_path / name)
    assert (refused.status, "--force" in refused.err) == (2, True)
    assert_still_tiny(tmp_path / name)
    assert cli("convert", other, tmp_path / name, "--force").status == 0
    assert gfarrow.read(tmp_path / name).stats()["segments"] == 1
    assert {path.name for path in tmp_path.iterdir()} == {other.name, name}


@pytest.mark.parametrize("name", OUTPUTS)
def test_an_output_may_replace_its_own_input(name, tmp_path):
    gfarrow.convert(TINY, tmp_path / name)
    gfarrow.convert(tmp_path / name, tmp_path / name, force=True)
    assert_still_tiny(tmp_path / name)


@pytest.mark.parametrize("name", OUTPUTS)
def test_force_never_deletes_a_folder_that_is_not_an_archive(name, cli, file, tmp_path):
    thesis = file(b"mine", f"{name}/manifest.json")
    assert cli("convert", TINY, tmp_path / name, "--force").status == 2
    assert thesis.read_bytes() == b"mine"


@pytest.mark.parametrize("extra", ["notes.txt", "README", "steps/mine.parquet"])
def test_force_spares_an_archive_with_other_files_in_it(extra, cli, file, tmp_path):
    gfarrow.convert(TINY, tmp_path / "a.parquet")
    notes = file(b"mine", f"a.parquet/{extra}")
    assert "never replaced" in cli("convert", TINY, tmp_path / "a.parquet", "--force").err
    assert notes.exists()


@pytest.mark.parametrize("name", OUTPUTS)
def test_bad_input_leaves_the_old_output(name, cli, file, tmp_path):
    gfarrow.convert(TINY, tmp_path / name)
    cut = file(gzip.compress(BIG)[:-100])
    assert cli("convert", cut, tmp_path / name, "--force").status == 2
    assert_still_tiny(tmp_path / name)
    assert {path.name for path in tmp_path.iterdir()} == {cut.name, name}


@pytest.mark.parametrize("name", OUTPUTS)
def test_a_write_that_fails_midway_leaves_the_old_output(name, file, tmp_path):
    gfarrow.convert(TINY, tmp_path / name)
    source = file(BIG)

    def no_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (8000, 8000))

    quiet = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    result = process("convert", source, tmp_path / name, "--force", preexec_fn=no_room, env=quiet)
    assert result.returncode == 2
    assert result.stderr.decode() == f"gfarrow: error: {tmp_path / name}: cannot write: file too large\n"
    assert_still_tiny(tmp_path / name)
    assert {path.name for path in tmp_path.iterdir()} == {source.name, name}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_leaves_the_old_archive(number, tmp_path):
    gfarrow.convert(TINY, tmp_path / "out.parquet")
    arguments = command("convert", "-", tmp_path / "out.parquet", "--force")

    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(arguments, cwd=ROOT, preexec_fn=as_in_a_terminal, **pipes) as running:
        running.stdin.write(BIG)
        running.stdin.flush()
        while not list(tmp_path.glob(".*/steps")):
            assert running.poll() is None
            time.sleep(0.01)
        running.send_signal(number)
        assert running.stderr.read() == b""
    assert running.returncode in (128 + number, -signal.SIGKILL)
    assert_still_tiny(tmp_path / "out.parquet")
    leftovers = list(tmp_path.glob(".*"))
    assert len(leftovers) == (number == signal.SIGKILL)
    assert not any((folder / "manifest.json").exists() for folder in leftovers)


@pytest.mark.parametrize("format", ["table", "tsv"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_a_query_that_would_run_for_days(number, format, tmp_path):
    query = "SELECT count(*) FROM range(30000000) a, range(2000000) b WHERE a.range * b.range % 7 = 3"
    arguments = command("sql", query, TINY, "--format", format, "-o", tmp_path / "out")
    with subprocess.Popen(arguments, cwd=ROOT, preexec_fn=as_in_a_terminal, stderr=subprocess.PIPE) as running:
        while not list(tmp_path.iterdir()):
            assert running.poll() is None
            time.sleep(0.01)
        time.sleep(0.5)
        running.send_signal(number)
        try:
            assert running.communicate(timeout=60)[1] == b""
        finally:
            running.kill()
    assert (running.returncode, list(tmp_path.iterdir())) == (128 + number, [])


def test_a_closed_pipe_is_quiet():
    arguments = command("sql", "FROM range(5000000)", TINY)
    with subprocess.Popen(arguments, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        assert running.stdout.readline() == b"range\n"
        running.stdout.close()
        assert running.stderr.read() == b""
    assert running.returncode == 128 + signal.SIGPIPE


def test_a_link_is_written_through_and_a_missing_folder_is_named(cli, file, tmp_path):
    real = file(b"old", "real.gfa")
    (tmp_path / "link.gfa").symlink_to(real)
    assert cli("convert", TINY, tmp_path / "link.gfa", "--force").status == 0
    assert (real.read_bytes(), (tmp_path / "link.gfa").is_symlink()) == (TINY.read_bytes(), True)
    assert f"the folder {tmp_path}/no does not exist" in cli("convert", TINY, tmp_path / "no" / "a.gfa").err


def test_an_early_sync_that_fails_fails_the_output(tmp_path, monkeypatch):
    """The system reports a failed write to one sync only, so the last would succeed."""
    failures, sync = [OSError(errno.EIO, os.strerror(errno.EIO))], os.fsync

    def failing_once(descriptor):
        if failures:
            raise failures.pop()
        sync(descriptor)

    monkeypatch.setattr(atomic, "_WRITE_BACK", 1)
    monkeypatch.setattr(os, "fsync", failing_once)
    with pytest.raises(gfarrow.GfarrowError, match=r"out\.gfa: cannot write: input/output error"):
        gfarrow.convert(ROOT / "examples/tiny.gfa", tmp_path / "out.gfa")
    assert not list(tmp_path.iterdir())
