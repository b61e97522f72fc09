"""What many test modules need."""

import os
import subprocess
import sys
import textwrap
from dataclasses import replace
from pathlib import Path

import pytest

import gfarrow
from gfarrow.core.settings import Settings
from gfarrow.loading import load

ROOT = Path(__file__).parents[2]
CORPUS = ROOT.parent / "shared" / "corpus"
TINY = ROOT / "examples" / "tiny.gfa"
# GFARROW_FUZZ=100 runs a hundred times as many seeded cases.
ROUNDS = int(os.environ.get("GFARROW_FUZZ", 1))

needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="the corpus of real files is not beside the checkout")


def tabbed(text):
    """An indented literal as a file's text: a space stands for a tab, and `·` for a real space."""
    lines = textwrap.dedent(text).strip("\n").rstrip(" ")
    return lines.replace(" ", "\t").replace("·", " ") + "\n"


def read_with(path, *, block_size=4 << 20, threads=2, memory_limit=1 << 30, format=None):
    """`gfarrow.read` with settings that users cannot choose."""
    settings = replace(Settings.of(threads), block_size=block_size, memory_limit=memory_limit)
    return gfarrow.Dataset(load(path, settings, format), settings)


def stored(dataset):
    """Every stored table, hidden ones too, as lists of dicts; without starting DuckDB."""
    return {name: relation.table().to_pylist() for name, relation in dataset._contents.tables.items()}


def written(dataset):
    """The bytes that the format's writer gives."""
    contents = dataset._contents
    return b"".join(contents.format.write(contents, dataset._settings))


def rows(dataset, query):
    return dataset.sql(query).fetchall()


def findings(dataset, **options):
    """(line, rule) pairs."""
    return [(row["line"], row["rule"]) for row in dataset.validate(**options).to_pylist()]


def through_archive(path, folder):
    """The bytes that a file has after a trip through its archive."""
    gfarrow.convert(path, folder / "trip.parquet", force=True)
    archive = gfarrow.read(folder / "trip.parquet")
    archive.write(folder / "trip.out", to=archive.format, force=True)
    return (folder / "trip.out").read_bytes()


def mutated(data, rng, alphabet=b"\t\n ,;+-*:<>#$019AZaz\x00\x80\xff"):
    """`data` after a few deletions, swaps, cuts, repeats and changed bytes."""
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        if not data:
            break
        at, other = rng.randrange(len(data)), rng.randrange(len(data))
        match rng.randrange(8):
            case 0:
                del data[at : at + rng.choice((1, 1, 2, 10))]
            case 1:
                data[at], data[other] = data[other], data[at]
            case 2:
                del data[max(at, other) :]
            case 3:
                data[at] ^= 1 << rng.randrange(8)
            case 4:
                data[at:at] = data[other : other + rng.choice((1, 5, 30))]
            case 5:
                data.insert(at, rng.choice(alphabet))
            case _:
                data[at] = rng.choice(alphabet)
    return bytes(data)


def with_lf(data):
    """What an archive promises to give back: the same bytes, with LF for line ends."""
    data = data.replace(b"\r\n", b"\n")
    if b"\n" not in data:
        return data.replace(b"\r", b"\n")
    return data


def command(*arguments):
    return [sys.executable, "-m", "gfarrow", *map(str, arguments)]


def process(*arguments, **options):
    """The real command in a process of its own. The `cli` fixture is much quicker."""
    return subprocess.run(command(*arguments), capture_output=True, cwd=ROOT, timeout=120, **options)
