"""The wheel carries everything that the commands need."""

import os
import subprocess
import sys
import zipfile

import pytest

from tests.support import ROOT, TINY


def test_the_wheel_runs_from_another_folder(tmp_path, monkeypatch):
    build = pytest.importorskip("hatchling.build")
    monkeypatch.chdir(ROOT)
    with zipfile.ZipFile(tmp_path / build.build_wheel(str(tmp_path))) as wheel:
        wheel.extractall(tmp_path / "site")
        shipped = {name.removeprefix("gfarrow/") for name in wheel.namelist() if name.endswith(".sql")}
    assert shipped == {str(path.relative_to(ROOT)) for path in (ROOT / "sql").rglob("*.sql")}

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
        return subprocess.check_output([sys.executable, *arguments], cwd=tmp_path, env=environment, text=True)

    root = python("-c", "import gfarrow.engine.sqlfiles as s; print(s.ROOT)")
    assert root.strip() == str(tmp_path / "site/gfarrow/_sql")
    assert python("-m", "gfarrow", "sql", "SELECT sum(tag_DP) AS n FROM segments", TINY) == "n\n15\n"
    assert '"n50": 10' in python("-m", "gfarrow", "stats", TINY, "--format", "json")
