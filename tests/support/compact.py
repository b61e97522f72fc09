"""What the tests of the compact archive share."""

from itertools import pairwise
from pathlib import Path

import pytest

import gfarrow
from gfarrow.archive.compact import write as compact_write
from gfarrow.archive.compact import write_steps


@pytest.fixture
def small_units(monkeypatch):
    """Phrases, stretches, row groups and parts so small that a small graph has several of each."""
    sizes = {"MEAN_STEPS": 4, "STRETCH_PHRASES": 3, "GROUP_STEPS": 40, "GROUP_PHRASES": 50, "PART_GROUPS": 1}
    for name, size in sizes.items():
        monkeypatch.setattr(write_steps, name, size)
    monkeypatch.setattr(compact_write, "_LEVELS", {})


def compacted(dataset, folder):
    dataset.write(folder / "compact.parquet", compact=True, force=True)
    return gfarrow.read(folder / "compact.parquet")


def size_of(folder):
    return sum(path.stat().st_size for path in Path(folder).rglob("*") if path.is_file())


def haplotypes(rng, sites, paths, prefix=""):
    """A chain of bubbles. The first path is `ref#0#chr`, and some of the others are partial or reversed."""
    lines = [f"S\t{prefix}{n}\t{''.join(rng.choices('ACGT', k=rng.randint(1, 9)))}" for n in range(1, 3 * sites + 1)]
    links, walks = set(), []
    for number in range(paths):
        first = rng.randrange(sites // 2) if number % 3 == 2 else 0
        ids = [
            n
            for site in range(first, sites)
            for n in (3 * site + 1, 3 * site + 2 + (rng.random() < 0.02 + site % 7 / 40))
        ]
        links.update(pairwise(ids))
        steps = [f"{prefix}{n}-" for n in reversed(ids)] if number % 2 else [f"{prefix}{n}+" for n in ids]
        name = f"s{rng.randrange(paths // 2)}#{rng.choice('12')}#c{number}" if number else "ref#0#chr"
        walks.append(f"P\t{name}\t{','.join(steps)}\t*")
    lines += [f"L\t{prefix}{one}\t+\t{prefix}{other}\t+\t0M" for one, other in sorted(links)]
    return "".join(line + "\n" for line in lines + walks).encode()
