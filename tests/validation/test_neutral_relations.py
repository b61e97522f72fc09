"""A graph rule's own file decides what is a fault: the relations that it reads do not."""

import random
import re
from itertools import pairwise

import pyarrow as pa
import pytest

from gfarrow.core.arrays import TEXT
from gfarrow.formats.gfa.tags import TagValues, tag_patterns
from gfarrow.validation.rules import shipped_rules
from tests.support import ROUNDS, findings, read_with, rows, tabbed

RULES = {rule.name: rule for rule in shipped_rules(("text", "gfa", "gfa1")) if not rule.from_tokenizer}
VALID = """
    S a ACGT LN:i:4 SN:Z:c SO:i:0 SR:i:0
    S b GTCAA SN:Z:c SO:i:4 SR:i:0
    S c AAT
    L a + b + 2M
    L b - a - 2M
    L b + c - 0M
    J c - a + 10
    P s#1#c:0-7 a+,b+ 2M
    W s 2 c 0 8 >b<c
"""
# What other findings are about. A rule reads these only to leave rows out, or for the name of an undefined segment.
OTHER_FINDINGS = re.compile(r"_(found|doubtful|unread)_\w+|_faults|_undefined_names")


def test_every_private_relation_of_a_rule_has_rows_in_a_valid_file(read):
    """One that picked out faults would have none."""
    graph = read(VALID)
    assert findings(graph) == []
    texts = (f"{rule.file.header.get('needs', '')} {rule.file.body}" for rule in RULES.values())
    names = {name for text in texts for name in re.findall(r"\b_[a-z_]+\b(?!\()", text)}
    assert {"_step_pairs", "_tag_forms"} <= names
    assert [name for name in names if not OTHER_FINDINGS.fullmatch(name) and not graph._catalog.has_rows(name)] == []


@pytest.mark.parametrize(
    ("name", "old", "new", "lines"),
    [
        ("invalid-sequence", "[A-Za-z=.]", "[ACT]", [1, 2]),
        ("missing-link", "ANTI JOIN _joined_ends", "SEMI JOIN _joined_ends", [8, 9]),
        ("overlap-bases-differ", "different > ", "different >= ", [4, 5]),
        ("predefined-tag-type", "LN:i", "LN:f", [1]),
        ("walk-span", "<> bases", "<> bases + 1", [9]),
    ],
)
def test_changing_a_rule_s_condition_changes_its_findings(name, old, new, lines, read, file):
    text = RULES[name].file.path.read_text()
    assert old in text
    changed = file(text.replace(old, new).encode(), f"own/{name}.sql")
    assert findings(read(VALID), rules=changed.parent) == [(line, name) for line in lines]


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_distinct_pairs_and_segments_match_the_steps(seed, file):
    """So many successors that they overflow both the handles' slots and the cache behind them."""
    rng = random.Random(seed)
    paths = [[(rng.randrange(42), rng.random() < 0.5, rng.random() < 0.1) for _ in range(n)] for n in (3000, 1, 900)]
    lists = ("".join(f"{',;'[jump]}{name}{'+-'[reverse]}" for name, reverse, jump in path)[1:] for path in paths)
    lines = [*(f"S {name} A" for name in range(40)), "S 99 A", *(f"P p{n} {steps} *" for n, steps in enumerate(lists))]
    graph = read_with(file(tabbed("\n".join(lines)).encode()), block_size=2000, threads=3)
    pairs = {
        (*sorted([2 * tail + (not tail_reverse), 2 * head + head_reverse]), jump)
        for path in paths
        for (tail, tail_reverse, _), (head, head_reverse, jump) in pairwise(path)
        if max(tail, head) < 40
    }
    assert rows(graph, "FROM _step_pairs ORDER BY ALL") == sorted(pairs)
    assert rows(graph, "FROM _named_segments ORDER BY ALL") == sorted({step[:1] for path in paths for step in path})


def test_long_overlaps_are_compared_at_every_base(read):
    rng = random.Random(0)
    a, b = ("".join(rng.choices("ACGT", k=40)) for _ in range(2))
    links = "".join(f"L a + b + {size}M\n" for size in range(1, 42))
    expected = [(size, sum(x != y for x, y in zip(a[-size:], b, strict=False))) for size in range(1, 41)]
    assert rows(read(f"S a {a}\nS b {b}\n{links}"), "SELECT size, different FROM _compared_overlaps") == expected


def test_tags_are_read_as_patterns_say():
    rng = random.Random(0)
    parts = ["LN", "x", " ", ":", ":i:", ":f:", ":Z:", "LN:i:", "x:f:", "1", "9" * 17, ".", "-", "e", "\t", "\t"]
    tags = ["".join(rng.choices(parts, k=rng.randrange(8))) for _ in range(20_000)]
    plain = r"(?:^|(?<=\t))([^:\t ]+):(?:(Z):[^\t]+|(i):[-+]?\d{1,18}|(f):[-+]?\d{1,18}(?:\.\d+)?)(?=\t|$)"
    column = pa.array(["x", *tags], TEXT)[1:]
    assert tag_patterns(column).to_pylist() == [re.sub(plain, r"\1:\2\3\4:0", row) for row in tags]
    matches = (re.search(r"(?:^|\t)LN:[^\t]:([^\t]*)", row) for row in tags)
    assert TagValues.of(column, "LN").text_or_null().to_pylist() == [match and match[1] for match in matches]
