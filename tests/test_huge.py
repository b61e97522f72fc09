"""The 32-bit edges, for real. These take minutes, about 12 GB of memory and 5 GB of disk: `make test-huge`."""

import json
import subprocess
import zlib

import pytest

from tests.support import ROOT, command

pytestmark = pytest.mark.huge
GIB = 1 << 30


def run(*arguments, chunks=()):
    """Standard output and standard error of a command that is fed `chunks` through a pipe."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command(*arguments), cwd=ROOT, **pipes) as running:
        for chunk in chunks:
            running.stdin.write(chunk)
        return running.communicate()


def answer(query, source, chunks=()):
    out, err = run("sql", query, source, "--format", "json", chunks=chunks)
    assert err == b""
    return list(json.loads(out)[0].values())


def digest(chunks):
    size = crc = 0
    for chunk in chunks:
        size, crc = size + len(chunk), zlib.crc32(chunk, crc)
    return size, crc


def assert_comes_back(text, archive):
    assert run("convert", "-", archive, chunks=text()) == (b"", b"")
    with subprocess.Popen(command("convert", archive, "-"), cwd=ROOT, stdout=subprocess.PIPE) as running:
        assert digest(iter(lambda: running.stdout.read(1 << 20), b"")) == digest(text())
    assert running.returncode == 0


def test_a_column_of_more_than_2_gib(tmp_path):
    count, bases = 2200, b"ACGG" * (1 << 18)

    def text():
        return (b"S\ts%d\t%b\n" % (number, bases) for number in range(count))

    query = "SELECT sum(strlen(sequence)), max(length), min(segment_id) FROM segments"
    assert count * len(bases) > 2 * GIB
    assert_comes_back(text, tmp_path / "a.parquet")
    assert answer(query, "-", text()) == answer(query, tmp_path / "a.parquet") == [count << 20, 1 << 20, -count]
    assert json.loads(run("stats", "-", "--format", "json", chunks=text())[0])[0]["gc"] == 0.75


def test_a_path_line_of_more_than_2_gib(tmp_path):
    pairs, chunks = 1 << 16, 1700

    def text():
        yield b"S\t10000001\tA\nS\t10000002\tCC\n"
        yield b"L\t10000001\t+\t10000002\t-\t0M\nL\t10000002\t-\t10000001\t+\t0M\nP\tp\t"
        yield from [b"10000001+,10000002-," * pairs] * chunks
        yield b"10000001+\t*\txx:i:7\nS\t3\tG\n"

    steps = 2 * pairs * chunks + 1
    query = "SELECT count(*), max(step), sum(reverse::INT), (SELECT tag_xx FROM paths) FROM steps"
    assert 10 * steps > 2 * GIB
    assert_comes_back(text, tmp_path / "a.parquet")
    assert answer(query, "-", text()) == answer(query, tmp_path / "a.parquet") == [steps, steps - 1, steps // 2, 7]
    assert run("validate", "-", chunks=text()) == (b"<stdin>: 0 errors, 0 warnings\n", b"")


def test_a_sequence_of_more_than_2_gib(tmp_path):
    def text():
        yield b"S\t1\tA\nS\tlong\t"
        yield from [b"ACGT" * (1 << 18)] * 2100
        yield b"T\tLN:i:%d\nS\t3\tC\n" % ((2100 << 20) + 1)

    query = "SELECT length, strlen(sequence), tag_LN, right(sequence, 3) FROM segments WHERE line = 2"
    expected = [(2100 << 20) + 1] * 3 + ["GTT"]
    assert answer(query, "-", text()) == expected
    assert_comes_back(text, tmp_path / "a.parquet")
    assert answer(query, tmp_path / "a.parquet") == expected


def test_more_steps_than_32_bits_count(tmp_path):
    paths, length = 1025, 1 << 22

    def text():
        walk = b">1>2" * (length // 2)
        yield b"S\t1\tA\nS\t2\tC\nL\t1\t+\t2\t+\t0M\nL\t2\t+\t1\t+\t0M\n"
        for number in range(paths):
            yield from (b"W\ts%d\t0\tc\t*\t*\t" % number, walk, b"\n")

    assert paths * length > 2**32
    assert run("convert", "-", tmp_path / "a.parquet", chunks=text()) == (b"", b"")
    whole = "SELECT count(*), sum(segment_id), (SELECT sum(n_steps) FROM paths) FROM steps"
    assert answer(whole, tmp_path / "a.parquet") == [paths * length, paths * length * 3 // 2, paths * length]
    last = f"SELECT count(*), min(step), max(step) FROM steps WHERE path_id = {paths - 1}"
    assert answer(last, tmp_path / "a.parquet") == [length, 0, length - 1]
