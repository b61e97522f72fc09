"""What a command leaves unimported, and that it still finds it when it is needed."""

import subprocess
import sys

import pytest

PROGRAM = """
import sys
from gfarrow.cli import run
from gfarrow.core.tuning import tune

tune()
assert run(sys.argv[1:]) == 0
print(*(name for name in ("duckdb", "pyarrow", "pyarrow._compute") if name in sys.modules))
"""


def output(*arguments):
    return subprocess.run([sys.executable, "-c", PROGRAM, *arguments], check=True, capture_output=True).stdout.split()


def test_help_imports_no_engine():
    assert not {b"duckdb", b"pyarrow"} & {*output("--help")}


@pytest.mark.parametrize(
    ("segment", "length", "computes"), [("ACG", b"3", False), ("*\tLN:i:7", b"7", True)], ids=["plain", "tag"]
)
def test_arrows_functions_are_imported_when_first_called(segment, length, computes, file):
    found = output("sql", "SELECT length FROM segments", file(f"S\ts1\t{segment}\nL\ts1\t+\ts1\t-\t0M\n"))
    assert found == [b"length", length, b"duckdb", b"pyarrow", *[b"pyarrow._compute"] * computes]
