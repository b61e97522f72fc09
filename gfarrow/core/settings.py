"""How much of the machine a job may use."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from gfarrow.core.errors import GfarrowError

MIN_MEMORY = 128 << 20
MAX_THREADS = 1024
_MEMBERSHIP, _CGROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


@dataclass(frozen=True)
class Settings:
    """Every share of the memory limit is a property here. They add up to more than the whole, as no job fills all."""

    threads: int
    memory_limit: int
    progress: bool = False
    block_size: int = 8 << 20

    @classmethod
    def of(
        cls, threads: int | None = None, memory_limit: int | str | None = None, progress: bool = False
    ) -> "Settings":
        """Settings from a user's arguments, with the machine's own figures for those left out."""
        if threads is not None and not 1 <= threads <= MAX_THREADS:
            raise GfarrowError(f"threads must be from 1 to {MAX_THREADS}, not {threads}")
        if memory_limit is None:
            limit = max(available_memory() * 3 // 4, MIN_MEMORY)
        else:
            limit = parse_size(memory_limit) if isinstance(memory_limit, str) else memory_limit
            if limit < MIN_MEMORY:
                raise GfarrowError(f"the memory limit must be at least 128MiB, not {memory_limit}")
        return cls(threads or available_cores(), limit, progress)

    @property
    def table_memory(self) -> int:
        """Bytes of Arrow tables to hold before the rest goes to a temporary file."""
        return self.memory_limit // 4

    @property
    def query_memory(self) -> int:
        """DuckDB's share."""
        return self.memory_limit // 2

    @property
    def probe_memory(self) -> int:
        """DuckDB's share while it looks for faults in a large file. Its joins spill beyond that."""
        return min(max(self.memory_limit // 10, MIN_MEMORY), self.query_memory)

    @property
    def result_memory(self) -> int:
        """Bytes of computed relations to hold before the rest goes to a temporary file."""
        return self.memory_limit // 8

    @property
    def in_flight_memory(self) -> int:
        """Bytes of the blocks or batches that threads work on at once."""
        return self.memory_limit // 8

    @property
    def scratch_memory(self) -> int:
        """Bytes for one of the several things that a job sets aside, such as a store of bases."""
        return self.memory_limit // 16


def parse_size(text: str) -> int:
    """Bytes in `2GB` or `2G` (powers of 1000), `2GiB` (powers of 1024) or a plain number."""
    match = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) ?(?:([KMGT])(I?))?B?", text.strip().upper())
    if not match:
        raise GfarrowError(f"{text!r} is not a size; write it like 500MB or 8GiB")
    number, prefix, binary = match.groups()
    return int(float(number) * (1024 if binary else 1000) ** " KMGT".index(prefix or " "))


def available_cores() -> int:
    """The cores that this process may run on, or fewer where its container or batch job allows less."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _slurm_cores() or cores, *cgroup_cores(_text(_MEMBERSHIP), _CGROUPS))


def available_memory() -> int:
    """Free memory, or the limit of this process's container or batch job where that is lower."""
    # Linux is read directly because importing psutil costs a tenth of a small job.
    if match := re.search(r"MemAvailable:\s*(\d+) kB", _text(Path("/proc/meminfo"))):
        free = int(match[1]) * 1024
    else:
        import psutil

        free = psutil.virtual_memory().available
    return min(free, _slurm_memory() or free, *cgroup_limits(_text(_MEMBERSHIP), _CGROUPS))


def cgroup_limits(membership: str, root: Path) -> list[int]:
    """The memory limits of the control groups in `membership` (v1 or v2) and of their ancestors."""
    names = ("memory.max", "memory.high", "memory.limit_in_bytes")
    limits = (_positive(_text(group / name)) for group in _cgroups(membership, root, "memory") for name in names)
    return [limit for limit in limits if limit]


def cgroup_cores(membership: str, root: Path) -> list[int]:
    """Their CPU quotas, rounded up to whole cores."""
    cores = []
    for group in _cgroups(membership, root, "cpu"):
        text = _text(group / "cpu.max") or f"{_text(group / 'cpu.cfs_quota_us')} {_text(group / 'cpu.cfs_period_us')}"
        quota, _, period = map(_positive, text.partition(" "))
        if quota and period:
            cores.append(-(-quota // period))
    return cores


def _cgroups(membership: str, root: Path, controller: str) -> Iterator[Path]:
    for controllers, group in re.findall(r"^\d+:([^:]*):/(.*)$", membership, re.MULTILINE):
        if not controllers or controller in controllers.split(","):
            base = root / controller if controllers else root
            yield from (base / level for level in (Path(group), *Path(group).parents))


def _slurm_cores() -> int:
    return _variable("SLURM_CPUS_PER_TASK") or _variable("SLURM_CPUS_ON_NODE")


def _slurm_memory() -> int:
    return (_variable("SLURM_MEM_PER_NODE") or _variable("SLURM_MEM_PER_CPU") * (_slurm_cores() or 1)) << 20


def _variable(name: str) -> int:
    return _positive(os.environ.get(name, ""))


def _positive(text: str) -> int:
    """0 for the ways of saying that there is no limit: nothing, `max`, -1 or 0."""
    return int(text) if re.fullmatch(r"\s*[0-9]{1,20}\s*", text) else 0


def _text(path: Path) -> str:
    try:
        return path.read_text(errors="surrogateescape")
    except OSError:
        return ""
