from itertools import count
from typing import NamedTuple

import pytest

import gfarrow
from gfarrow.cli import run
from tests.support import needs_corpus, tabbed

# These start browsers, clusters, servers, terminals or workers, or run whole commands by the hundred.
SLOW = (
    *("cluster/", "cli/shell/", "io/remote/", "reporting/"),
    *("test_docs", "test_cookbook", "editing/test_recipes", "io/test_atomic_output", "validation/test_gfa1_mutations"),
)


def pytest_collection_modifyitems(items):
    for item in items:
        if needs_corpus.mark in item.iter_markers() or item.nodeid.removeprefix("tests/").startswith(SLOW):
            item.add_marker("slow")


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def file(tmp_path):
    """Writes a file and returns its path. Text goes through `tabbed`; bytes are written as they are."""
    numbers = count()

    def write(content, name=None):
        path = tmp_path / (name or f"input{next(numbers)}")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else tabbed(content).encode())
        return path

    return write


@pytest.fixture
def read(file):
    """`file`, then `gfarrow.read`."""
    return lambda content, **options: gfarrow.read(file(content), **options)


@pytest.fixture
def cli(capfd):
    """Runs a command line in this process."""

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        result = Result(status, *capfd.readouterr())
        assert "internal error" not in result.err
        return result

    return call
