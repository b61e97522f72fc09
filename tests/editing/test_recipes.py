"""The statements that the manual and the rules' help give do what they say. test_docs.py runs the other recipes."""

import re
from importlib import import_module

import pytest

import gfarrow
from gfarrow.validation.rules import shipped_rules
from tests.support import CORPUS, ROOT, findings, needs_corpus

pytestmark = pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")

CURE = re.compile(r"`gfarrow edit( --renumber)?`(?: with `(.*?)`)?")
CURABLE = [rule for rule in shipped_rules() if CURE.search(rule.file.header.get("fix", ""))]


@pytest.mark.parametrize("rule", CURABLE, ids=lambda rule: f"{rule.folder}/{rule.name}")
def test_a_rule_s_statement_cures_its_finding(rule, read):
    cases = import_module(f"tests.validation.rule_cases.{rule.folder}").CASES[rule.name]
    case = cases[0] if isinstance(cases, list) else cases
    renumber, statement = CURE.search(rule.file.header["fix"]).groups()
    statements = [(statement or "").replace("line = N", f"line = {line}") for line in case.lines]
    cured = read(case.bad, format=case.format).edit(";".join(dict.fromkeys(statements)), renumber=bool(renumber))
    assert rule.name not in [name for _, name in findings(cured, **case.options)]


@needs_corpus
@pytest.mark.parametrize(
    ("name", "producer", "remaining"),
    [
        ("salsa2-agptools.agp", "SALSA2", {"trailing-white-space"}),
        ("pretextview-nxCaeSpej1.agp", "PretextView", {"component-out-of-order", "component-reused"}),
        ("gfastats-random1.agp", "gfastats", {"short-gap"}),
        ("tola-test.agp", "Tree of Life's tools", {"component-reused", "short-gap"}),
        ("ensembl-scaffold-contig.agp", "Ensembl", {"no-gaps"}),
        ("ena-covid19.agp", "ENA", set()),
    ],
)
def test_real_agp_files_are_mended(name, producer, remaining, tmp_path):
    """The warnings that remain are about the assembly itself, or harmless."""
    cell = re.search(rf"(?m)^\| {producer} \| .*? \| (.*) \|$", (ROOT / "docs" / "edit.md").read_text())[1]
    path = CORPUS / "agp" / name
    assert {rule for _, rule in findings(gfarrow.read(path))} - remaining
    if not cell.startswith("`"):
        gfarrow.convert(path, path := tmp_path / "plain.agp", agp_version="2.1")
    statements = cell.strip("`").replace("\\|", "|") if cell.startswith("`") else ""
    found = gfarrow.read(path).edit(statements, renumber=True).validate()
    assert set(found["rule"].to_pylist()) == remaining
    assert "error" not in found["severity"].to_pylist()
