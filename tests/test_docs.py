"""The manual's examples run, and its links lead somewhere."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import click
import pytest

from gfarrow.cli import cli as group
from gfarrow.validation.manual import rule_reference
from tests.support import ROOT

README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").glob("*.md"))]


def test_the_rule_reference_is_current():
    assert (ROOT / "docs" / "rules.md").read_text() == rule_reference(), "run `make docs`"


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in README.read_text()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([\w./]*)#?([\w-]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def blocks(page):
    """(language, code, the output that a `text` block right below shows)."""
    return re.findall(r"(?ms)^```(sh|console|python)\n(.*?)^```(?:\n\n```text\n(.*?)^```)?", page.read_text())


def commands(language, code):
    """(arguments, the output that is shown) for each line of a shell block."""
    code = code.replace("\\\n", " ")
    pairs = (
        re.findall(r"(?m)^\$ (.*)\n((?:[^$].*\n)*)", code)
        if language == "console"
        else [(line, "") for line in code.splitlines()]
    )
    return [(arguments, shown) for line, shown in pairs if (arguments := shlex.split(line, comments=True))]


def inputs_of(arguments):
    """Raises for a command or an option that does not exist."""
    name, *rest = arguments
    params = group.get_command(click.Context(group), name).make_context(name, rest).params
    values = [params.get(key) or () for key in ("source", "file", "files", "paths" if name == "report" else "")]
    return [path.rpartition("=")[2] for paths in values for path in ([paths] if isinstance(paths, str) else paths)]


@pytest.fixture
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def test_the_readme_s_commands_run_in_a_shell(beside_the_examples):
    script = "".join(code for language, code, _ in blocks(README) if language == "sh" and code.startswith("gfarrow "))
    assert (
        len(re.findall(r"(?m)^gfarrow ", script))
        == len(re.findall(r"(?m)^gfarrow [a-z]+ .*[./]\w+", only_code(README)))
        >= 5
    )
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(["bash", "-e", "-c", script], capture_output=True, text=True, env=os.environ | {"PATH": path})
    assert done.returncode == 0, done.stderr
    assert [line for line in done.stderr.splitlines() if "warning" in line or "error" in line] == []
    assert "0 errors" in done.stdout and Path("qc/index.html").exists()


def only_code(page):
    return "".join(code for _, code, _ in blocks(page))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_examples(page, beside_the_examples, cli, file, capfd):
    """A command on a file that a reader would bring is only parsed, unless its output is shown. Any other runs."""
    for name, code in re.findall(r"(?s)Save this as `(\S+)`:\n\n```\w+\n(.*?)```", page.read_text()):
        file(code.encode(), name)
    for language, code, printed in blocks(page):
        if language == "python":
            if "examples/" in only_code(page):
                exec(code, {})
                out = capfd.readouterr().out
                assert out == printed or not printed
            else:
                compile(code, page.name, "exec")
            continue
        for (program, *arguments), shown in commands(language, code):
            if program == "cmp":
                assert Path(arguments[0]).read_bytes() == Path(arguments[1]).read_bytes()
            elif program == "gfarrow":
                inputs = inputs_of(arguments)
                own = [path for path in inputs if path.startswith("examples") or Path(path).exists()]
                if shown or page == README or own == inputs:
                    result = cli(*arguments)
                    assert result.status == (1 if re.search(r"\b[1-9]\d* errors?,", shown) else 0), (arguments, result)
                    assert not shown or (result.err + result.out).split() == shown.split()
