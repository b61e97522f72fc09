"""The threads and memory that a container or a batch job allows."""

import os

import pytest

from gfarrow.core import settings
from gfarrow.core.settings import Settings

MIB = 1 << 20


@pytest.fixture
def machine(file, tmp_path, monkeypatch):
    """Sets the control groups' files and the variables of a machine with 64 cores, and returns the defaults."""
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(settings, "_CGROUPS", tmp_path)
    for name in [name for name in os.environ if name.startswith("SLURM_")]:
        monkeypatch.delenv(name)

    def defaults(membership="", files=None, **variables):
        monkeypatch.setattr(settings, "_MEMBERSHIP", file(membership.encode()))
        for name, text in (files or {}).items():
            file(f"{text}\n".encode(), name)
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        return Settings.of()

    return defaults


@pytest.mark.parametrize(
    ("membership", "files", "threads"),
    [
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "250000 100000"}, 3),
        ("0::/", {"cpu.max": "10000 100000"}, 1),
        ("0::/", {"cpu.max": "max 100000"}, 64),
        ("3:cpu,cpuacct:/a", {"cpu/a/cpu.cfs_quota_us": 400000, "cpu/a/cpu.cfs_period_us": 100000}, 4),
        ("3:cpu,cpuacct:/a", {"cpu/a/cpu.cfs_quota_us": -1, "cpu/a/cpu.cfs_period_us": 100000}, 64),
    ],
)
def test_a_cpu_quota(membership, files, threads, machine):
    assert machine(membership, files).threads == threads


def test_memory_high(machine):
    files = {"a/memory.max": 400 * MIB, "a/b/memory.max": "max", "a/b/memory.high": 200 * MIB}
    assert machine("0::/a/b", files).memory_limit == 150 * MIB


def test_slurm(machine):
    assert machine(SLURM_CPUS_ON_NODE="8", SLURM_MEM_PER_CPU="30") == Settings(8, 180 * MIB)
    assert machine(SLURM_CPUS_PER_TASK="4", SLURM_MEM_PER_NODE="200") == Settings(4, 150 * MIB)
    assert Settings.of(16, "1GiB") == Settings(16, 1024 * MIB)


def test_slurm_without_a_limit(machine):
    found = machine(SLURM_CPUS_PER_TASK="many", SLURM_MEM_PER_NODE="0")
    assert (found.threads, found.memory_limit > settings.MIN_MEMORY) == (64, True)
