"""Every query in the cookbook gives the answer that is printed under it."""

import re

import pytest

from tests.support import ROOT

TEXT = (ROOT / "docs/cookbook.md").read_text()
RECIPES = [
    pytest.param(example, query, answer, id=question)
    for example, chapter in re.findall(r"These answers are for `(.+?)`(.*?)(?=\n## |\Z)", TEXT, re.DOTALL)
    for question, query, answer in re.findall(r"### (.+?)\n.*?```sql\n(.*?)```\n\n(.*?)\n(?:\n|\Z)", chapter, re.DOTALL)
]


def test_no_query_is_passed_over():
    assert len(RECIPES) == TEXT.count("```sql") >= 15


@pytest.mark.parametrize(("example", "query", "answer"), RECIPES)
def test_the_answer_is_as_printed(example, query, answer, cli):
    header, _, *rows = (line.strip("| ").replace(" | ", "\t") for line in answer.splitlines())
    inputs = [word if word.startswith("--") else ROOT / word for word in example.split()]
    assert cli("sql", query, *inputs, "--format", "tsv") == (0, "\n".join([header, *rows, ""]), "")
