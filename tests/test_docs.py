"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from gfarrow.validation.manual import rule_reference
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_rule_reference_is_current():
    assert (ROOT / "docs" / "rules.md").read_text() == rule_reference(), "run `make docs`"


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([\w./]*)#?([\w-]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def runnable(page):
    """Blocks of Python, and the `gfarrow` lines of shell blocks that start from the examples."""
    blocks = re.findall(r"(?ms)^```(sh|python)\n(.*?)^```", page.read_text())
    return blocks if any("examples/" in code for _, code in blocks) else []


@pytest.mark.parametrize("page", [page for page in PAGES if runnable(page)], ids=lambda page: page.name)
def test_examples(page, cli, file, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for name, code in re.findall(r"(?s)Save this as `(\S+)`:\n\n```\w+\n(.*?)```", page.read_text()):
        file(code.encode(), name)
    for language, code in runnable(page):
        if language == "python":
            exec(code, {})
            continue
        for line in re.findall(r"(?m)^gfarrow (.*)", code.replace("\\\n", " ")):
            arguments = shlex.split(line, comments=True)
            if any(Path(argument.rpartition("=")[2][:200]).exists() for argument in arguments):
                result = cli(*arguments)
                assert result.status == 0, (line, result.err, result.out)
