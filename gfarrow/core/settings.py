"""How much of the machine a job may use."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from gfarrow.core.errors import GfarrowError

MIN_MEMORY = 128 << 20
MAX_THREADS = 1024


@dataclass(frozen=True)
class Settings:
    """Every share of the memory limit is a property here. They add up to more than the whole, as no job fills all."""

    threads: int
    memory_limit: int
    progress: bool = False
    block_size: int = 4 << 20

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
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def available_memory() -> int:
    """Free memory, or the limit of this process's container or batch job where that is lower."""
    try:
        match = re.search(r"MemAvailable:\s*(\d+) kB", Path("/proc/meminfo").read_text())
        groups = Path("/proc/self/cgroup").read_text()
    except OSError:
        match, groups = None, ""
    if match:  # Linux is read directly because importing psutil costs a tenth of a small job
        return min([int(match[1]) * 1024, *cgroup_limits(groups, Path("/sys/fs/cgroup"))])
    import psutil

    return psutil.virtual_memory().available


def cgroup_limits(membership: str, root: Path) -> list[int]:
    """The memory limits of the control groups in `membership` (v1 or v2) and of their ancestors."""
    limits = []
    for controllers, group in re.findall(r"^\d+:([^:]*):/(.*)$", membership, re.MULTILINE):
        if controllers and "memory" not in controllers.split(","):
            continue
        base, name = (root / "memory", "memory.limit_in_bytes") if controllers else (root, "memory.max")
        for folder in (Path(group), *Path(group).parents):
            try:
                limits.append(int((base / folder / name).read_text()))
            except (OSError, ValueError):  # no such level, or "max"
                continue
    return limits
