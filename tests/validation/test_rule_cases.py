"""Every rule fires where it should and spares a near miss."""

import re
from importlib import import_module

import pytest

import gfarrow
from gfarrow.validation.evaluation import check_needs
from gfarrow.validation.rules import shipped_rules
from tests.support import ROOT


def cases_of(rule):
    cases = import_module(f"tests.validation.rule_cases.{rule.folder}").CASES.get(rule.name, [])
    return cases if isinstance(cases, list) else [cases]


def test_every_rule_has_a_case_and_says_what_why_and_how():
    for rule in shipped_rules():
        assert any(case.says for case in cases_of(rule)), f"{rule.file.path} has no case that checks its message"
        check_needs(rule)
        assert all(rule.file.header.get(key) for key in ("checks", "why", "fix")), rule.file.path
        assert re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", rule.name)


def test_every_case_has_a_rule():
    for path in (ROOT / "tests/validation/rule_cases").glob("[a-z]*.py"):
        names = {rule.name for rule in shipped_rules((path.stem,))}
        assert set(import_module(f"tests.validation.rule_cases.{path.stem}").CASES) == names


@pytest.mark.parametrize(
    ("rule", "case"),
    [pytest.param(rule, case, id=f"{rule.folder}/{rule.name}") for rule in shipped_rules() for case in cases_of(rule)],
)
def test_rule(rule, case, file):
    options = {key: file(value) if key in ("components", "objects") else value for key, value in case.options.items()}

    graph = case.graph and file(case.graph)

    def found(content):
        return gfarrow.read(file(content), format=case.format, graph=graph).validate(**options).to_pylist()

    bad, good = found(case.bad), found(case.good)
    assert {row["rule"] for row in bad + good} <= {rule.name, *case.also}
    assert case.lines
    own = [row for row in bad if row["rule"] == rule.name]
    assert [row["line"] for row in own] == case.lines
    assert rule.name not in [row["rule"] for row in good]
    for row in own:
        assert row["message"], "a NULL has swallowed the message"
        assert not re.search(r"\{\}|\b(NULL|None)\b", row["message"])
    if case.says:
        assert case.says in own[0]["message"]
