"""The wheel that `make test-checked` builds from the sdist carries everything that the commands need."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import gfarrow
from tests.support import ROOT, TINY

pytestmark = pytest.mark.wheel
SITE = ROOT / "build" / "wheel" / "site"


def files(folder, pattern):
    return {str(path.relative_to(folder)).split(".")[0] for path in folder.rglob(pattern)}


def test_these_tests_run_against_the_wheel():
    assert Path(gfarrow.__file__).is_relative_to(SITE)


def test_it_has_every_query_loop_and_asset():
    assert files(SITE / "gfarrow/_sql", "*.sql") == files(ROOT / "sql", "*.sql")
    assert files(SITE / "gfarrow", "*.abi3.so") == {"core/_cython", *files(ROOT / "gfarrow", "*.pyx")}
    for pattern in ("*.py", "*.pyi", "py.typed", "assets/*"):
        assert files(SITE / "gfarrow", pattern) == files(ROOT / "gfarrow", pattern)


def test_it_runs_from_another_folder(tmp_path):
    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(SITE)}
        return subprocess.check_output([sys.executable, *arguments], cwd=tmp_path, env=environment, text=True)

    assert python("-c", "import gfarrow.engine.sqlfiles as s; print(s.ROOT)").strip() == str(SITE / "gfarrow/_sql")
    assert python("-m", "gfarrow", "sql", "SELECT sum(tag_DP) AS n FROM segments", TINY) == "n\n15\n"
    assert '"n50": 10' in python("-m", "gfarrow", "stats", TINY, "--format", "json")
