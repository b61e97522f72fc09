"""The manual's DuckDB and Polars code rebuilds a compact archive's tables."""

import random
import re

import duckdb
import pytest

import gfarrow
from gfarrow.archive.compact import bases, tags, write_steps
from tests.support import ROOT
from tests.support.compact import haplotypes
from tests.support.random_agp import reverse_complement
from tests.support.random_graphs import random_graph

ORDERS = {"segments": ["line"], "links": ["line"], "steps": ["path_id", "step"]}


def recipe(language):
    section = (ROOT / "docs" / "archive.md").read_text().partition("## The compact archive without gfarrow")[2]
    return re.search(rf"(?s)```{language}\n(.*?)```", section)[1]


def assembly(rng):
    """Sequences that repeat on both strands, and rGFA's tags."""
    unit = "".join(rng.choices("ACGT", k=900))
    sequences = [unit, "*", reverse_complement(unit), "ACNT", unit[:77], "A", reverse_complement(unit) + "NNacgtRy"]
    lines = [
        f"S s{n} {text} LN:i:{len(text)} SN:Z:chr{n % 2} SO:i:{-n}{' x' * (n == 3)}" for n, text in enumerate(sequences)
    ]
    return "\n".join([*lines, "L s0 + s2 - 5M SR:i:0 LN:i:3", "L s2 + 9 + *"])


@pytest.fixture(
    params=[lambda rng: haplotypes(rng, 60, 6), lambda rng: random_graph(rng, blunt=False).encode(), assembly],
    ids=["packed bases", "jumps", "bases as text"],
)
def expected(request, file, tmp_path, monkeypatch):
    monkeypatch.setattr(tags, "_LEAST_VALUES", 1)
    monkeypatch.setattr(bases, "_BLOCK_BASES", 100)
    monkeypatch.setattr(write_steps, "MEAN_STEPS", 4)
    monkeypatch.setattr(write_steps, "STRETCH_PHRASES", 5)
    monkeypatch.chdir(tmp_path)
    text = gfarrow.read(file(request.param(random.Random(5))))
    text.write("small.parquet", compact=True)
    return {name: text._contents.tables[name].table().to_pylist() for name in ORDERS}


def test_duckdb(expected):
    connection = duckdb.connect()
    connection.execute(recipe("sql"))
    for name, order in ORDERS.items():
        assert connection.sql(f"FROM {name} ORDER BY {', '.join(order)}").to_arrow_table().to_pylist() == expected[name]


def test_polars(expected):
    exec(recipe("python"), frames := {})
    for name, order in ORDERS.items():
        assert frames[name].sort(order).to_dicts() == expected[name]
