"""What an output may replace, and the places that need care."""

import os
import shlex
import subprocess
from pathlib import Path

import pytest

import gfarrow
from gfarrow.io import atomic
from gfarrow.io.overlap import check_spares_inputs
from tests.support import ROOT, TINY, command

PART = "a.parquet/steps/part-00000-00000.parquet"


@pytest.fixture
def here(file, tmp_path, monkeypatch):
    """A working folder with a graph, its archive, and other ways to name them."""
    monkeypatch.chdir(tmp_path)
    file(TINY.read_bytes(), "a.gfa")
    gfarrow.convert("a.gfa", "a.parquet")
    os.symlink("a.gfa", "link.gfa")
    os.link("a.gfa", "hard.gfa")
    os.symlink(".", "again")
    os.symlink(PART, "part.parquet")
    return tmp_path


def snapshot():
    return {Path(top, name): Path(top, name).read_bytes() for top, _, names in os.walk(".") for name in names}


def assert_refused(cli, *arguments):
    before = snapshot()
    result = cli(*arguments, "--force")
    assert (result.status, "never replaced" in result.err or "its own kind" in result.err) == (2, True), result
    assert snapshot() == before


@pytest.mark.parametrize("output", ["a.gfa", "./a.gfa", "link.gfa", "hard.gfa", "again/a.gfa", "a.parquet/../a.gfa"])
def test_a_report_or_a_result_never_replaces_its_input(output, here, cli):
    assert_refused(cli, "report", "a.gfa", "-o", output)
    assert_refused(cli, "sql", "FROM segments", here / "link.gfa", "-o", output)


@pytest.mark.parametrize("output", [PART, "a.parquet/manifest.json", "part.parquet"])
def test_nothing_replaces_a_file_of_an_archive(output, here, cli):
    assert_refused(cli, "sql", "FROM segments", "a.parquet", "-o", output)
    assert_refused(cli, "convert", "a.parquet", output, "--to", "gfa")


def test_a_folder_replaces_only_its_own_kind(here, cli, file):
    gfarrow.report("a.gfa", "qc")
    assert_refused(cli, "report", TINY, "-o", "a.parquet")
    assert_refused(cli, "report", TINY, "-o", "a.gfa")
    assert_refused(cli, "convert", TINY, "qc", "--to", "parquet")
    assert_refused(cli, "convert", "a.gfa", "a.gfa", "--to", "parquet")
    assert_refused(cli, "report", "a.gfa", "qc/summary.tsv", "-o", "qc")
    file(b"-- Severity: error\nSELECT line, name AS message FROM segments", "mine/rule.sql")
    assert_refused(cli, "report", "a.gfa", "--rules", "mine", "-o", "mine")


def test_a_conversion_never_replaces_its_components(here, cli, file):
    file("s 1 2 1 W c 1 2 +", "s.agp"), file(b">c\nAC\n", "c.fa"), file(b">d\nG\n", "d.fa")
    assert_refused(cli, "convert", "s.agp", "again/c.fa", "--components", "d.fa", "--components", "c.fa")
    with pytest.raises(gfarrow.GfarrowError, match=r"this is the input c\.fa"):
        gfarrow.read("s.agp").write("c.fa", components="c.fa", force=True)


def test_components_may_be_repeated(cli, file):
    agp, files = file("s 1 2 1 W c 1 2 +\ns 3 3 2 W d 1 1 +"), [file(b">c\nAC\n"), file(b">d\nG\n")]
    result = cli("convert", agp, "-", "--to", "fasta", *(f"--components={path}" for path in files))
    assert (result.status, result.out) == (0, ">s\nACG\n")


def test_gfa_means_the_version_of_the_input(cli):
    for source in (TINY, TINY.with_suffix(".gfa2")):
        assert cli("convert", source, "-", "--to", "gfa").out == source.read_text()


def test_an_archive_of_links_protects_what_they_lead_to(here):
    os.makedirs("staged/steps")
    os.symlink(here / "a.gfa", "staged/steps/part")
    with pytest.raises(gfarrow.GfarrowError, match="part of the input staged"):
        check_spares_inputs("a.gfa", ["staged"])


def test_redirected_standard_input_is_an_input(here):
    with open("a.gfa") as file:
        done = subprocess.run(command("sql", "SELECT 1", "-", "-o", here / "a.gfa", "--force"), stdin=file, cwd=ROOT)
    assert (done.returncode, Path("a.gfa").read_bytes()) == (2, TINY.read_bytes())


@pytest.mark.parametrize("kind", ["working folder", "mount point"])
def test_a_folder_that_must_stay_is_filled(kind, tmp_path, monkeypatch, cli):
    (folder := tmp_path / "out").mkdir()
    identity = folder.stat().st_ino
    if kind == "working folder":
        monkeypatch.chdir(folder)
    else:
        monkeypatch.setattr(os.path, "ismount", lambda path: path == folder)
    output = "." if kind == "working folder" else folder
    assert cli("report", TINY, "-o", output).status == 0
    assert cli("report", TINY.with_suffix(".gfa2"), "-o", output, "--force").status == 0
    assert "gfa2" in (folder / "summary.tsv").read_text()
    assert (folder.stat().st_ino, list(folder.glob(".*")), os.listdir(tmp_path)) == (identity, [], ["out"])


def test_a_fill_that_fails_at_any_move_leaves_what_was_there(here, file, monkeypatch):
    other, rename = file("S a A"), Path.rename
    monkeypatch.chdir("a.parquet")
    before = snapshot()
    for failing in (1, 5, 17, 2 * len(os.listdir())):
        moves = iter(range(1, 1000))

        def unreliable(path, target, moves=moves, failing=failing):
            if next(moves) == failing:
                raise KeyboardInterrupt
            return rename(path, target)

        monkeypatch.setattr(Path, "rename", unreliable)
        with pytest.raises(KeyboardInterrupt):
            gfarrow.convert(other, ".", to="parquet", force=True)
        assert snapshot() == before


@pytest.mark.parametrize("name", ["out.gfa", "out.parquet"])
def test_the_folder_is_synced_after_the_rename(name, tmp_path, monkeypatch):
    synced = []
    monkeypatch.setattr(atomic, "_sync", lambda path: synced.append((path, (tmp_path / name).exists())))
    gfarrow.convert(TINY, tmp_path / name)
    assert synced[-1] == (tmp_path, True)
    assert len(synced) > 1 and not any(renamed for _, renamed in synced[:-1])


@pytest.mark.parametrize("output", ["loop", "loop/out"])
def test_a_loop_of_links_is_named(output, here, cli):
    os.symlink("loop", "loop")
    conversions = [["convert", "--to", format, "a.gfa"] for format in ("gfa", "parquet")]
    for arguments in (*conversions, ["sql", "SELECT 1", "a.gfa", "-o"], ["report", "a.gfa", "-o"]):
        expected = f"gfarrow: error: {output}: cannot write: too many levels of symbolic links\n"
        assert cli(*arguments, output, "--force") == (2, "", expected)


def test_dev_stdout_shares_its_position_with_the_shell(tmp_path):
    ours = shlex.join(command("convert", TINY, "/dev/stdout"))
    subprocess.run(["sh", "-c", f'(echo before; {ours}; echo after) > "$0"', tmp_path / "out"], cwd=ROOT, check=True)
    assert (tmp_path / "out").read_text() == f"before\n{TINY.read_text()}after\n"


def test_a_file_that_is_sent_to_the_disk_as_it_grows_is_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(atomic, "_WRITE_BACK", 10_000)
    data = os.urandom(9_001)
    with atomic.atomic_file(tmp_path / "out", force=False) as file:
        file.writelines([data] * 20)
    assert (tmp_path / "out").read_bytes() == data * 20
