"""The graph rules against their plain reference, and what keeps findings few."""

import random
from functools import partial
from itertools import pairwise

import pytest

import gfarrow
from gfarrow.graph import steps
from gfarrow.kernels import segment_index
from gfarrow.kernels.gfa1 import compared_overlaps
from gfarrow.kernels.graph import _first_steps, _step_summary
from gfarrow.validation import evaluation
from tests.support import CORPUS, ROUNDS, findings, needs_corpus, read_with, tabbed
from tests.support.reference_rules import Reference


def faulty_graph(rng):
    """Well-formed lines about a few segments, so that they often meet, agree and disagree."""
    names = rng.choice([list("1234567"), list("abcdefg"), ["0", "007", "x", "2147483647", "5", "y", "99999"]])
    defined = names[: rng.choice([5, 7, 7])]
    cigars = rng.choice([["0M", "0M", "*"], ["*", "0M", "1M", "1M", "2M", "1M1=", "5M", "1M1I", "1D1M", "1I1M"]])
    lengths = {name: rng.randint(1, 6) for name in names}

    def node():
        return rng.choice(names), rng.choice("++-")

    def sequence(size):
        return rng.choice(["".join(rng.choices("AAATTTacgtN", k=size))] * 5 + ["*", f"* LN:i:{size}"])

    routes = [[node() for _ in range(rng.randint(1, 9))] for _ in range(8)]
    pairs = [pair for route in routes for pair in pairwise(route)]
    lines = [f"S {name} {sequence(lengths[name])}" for name in defined]
    for (tail, tail_sign), (head, head_sign) in pairs:
        turned = f"{head} {'+-'[head_sign == '+']} {tail} {'+-'[tail_sign == '+']}"
        ends = rng.choice([f"{tail} {tail_sign} {head} {head_sign}", turned])
        options = [f"L {ends} {rng.choice(cigars)}", f"J {ends} {rng.choice('*12')}"]
        options.append(f"C {ends} {rng.randrange(3)} {rng.choice([*cigars, *[f'{lengths[head]}M'] * 5])}")
        lines += [line for line, chance in zip(options, (0.9, 0.3, 0.3), strict=True) if rng.random() < chance]
    for number, route in enumerate(routes):
        if number % 2:
            walk = "".join("><"[sign == "-"] + name for name, sign in route)
            end = sum(lengths[name] for name, _ in route) + rng.choice([0, 0, 1])
            lines.append(f"W s {number} c {rng.choice([f'0 {end}'] * 3 + ['* *'])} {walk}")
        else:
            separators = rng.choices(",,,,;", k=len(route) - 1)
            listed = "".join(before + "".join(step) for before, step in zip(["", *separators], route, strict=True))
            stated = [cigar for cigar in cigars if cigar != "*"]
            entries = [rng.choice(stated if mark == "," else [".", "1J", "2J", "0M"]) for mark in separators]
            lines.append(f"P p{number} {listed} {rng.choice([','.join(entries)] * 3 + ['*']) or '*'}")
    rng.shuffle(lines)
    return tabbed("\n".join(lines)).encode()


def small_batches(most, catalog, size=None):
    return segment_index.steps_of(catalog, most)


def test_every_path_has_a_finding_however_many_causes_there_are(read, monkeypatch):
    monkeypatch.setattr(_first_steps, "MAX_CAUSES", 2)
    monkeypatch.setattr(_first_steps, "steps_of", partial(small_batches, 2))
    found = read("S 1 A\nP p 1+,5+,5+,6+,7+ *\nP q 1+ *\nP r 8+,6+ *").validate()
    assert [row["message"] for row in found.to_pylist() if row["rule"] == "undefined-segment"] == [
        "step 2 of path p names segment 5, which has no S line; the line has 4 such steps",
        "step 4 of path p names segment 6, which has no S line",
        "step 1 of path r names segment 8, which has no S line; the line has 2 such steps",
    ]


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_findings_match_the_reference_however_the_work_is_cut(seed, file, monkeypatch):
    rng = random.Random(seed)
    data = faulty_graph(rng)
    whole = gfarrow.read(file(data)).validate()
    assert sorted(zip(whole["line"].to_pylist(), whole["rule"].to_pylist(), strict=True)) == Reference(data).findings

    monkeypatch.setattr(steps, "BATCH_STEPS", rng.randint(1, 12))
    for module in (_step_summary, _first_steps):
        monkeypatch.setattr(module, "steps_of", partial(small_batches, rng.randint(1, 5)))
    monkeypatch.setattr(evaluation, "_LARGE", rng.choice([0, 1 << 30]))
    monkeypatch.setattr(_step_summary, "_FEW", 3)
    cut = read_with(file(data), block_size=rng.randint(20, 200), threads=3)
    monkeypatch.setattr(compared_overlaps, "_room", lambda settings: rng.choice([1, 1000]))
    assert cut.validate().drop_columns("file") == whole.drop_columns("file")


@pytest.mark.parametrize(
    ("lines", "rule"),
    [
        ("S·2·GT", "spaces-for-tabs"),
        ("S 2·GT", "spaces-for-tabs"),
        ("·S 2 GT", "unknown-record"),
        ("S 2", "missing-field"),
        ("S 2 G LN:i:2", "wrong-length"),
        ("S 2 G-T", "invalid-sequence"),
        ("S 2 G\nS 2 GT", "duplicate-segment"),
    ],
)
@pytest.mark.parametrize("name", ["2", "two"])
def test_a_faulty_segment_makes_nothing_else_look_wrong(lines, rule, name, read):
    lines = lines.replace("S 2", f"S {name}").replace("S·2", f"S·{name}")
    rest = f"L 1 + {name} + 0M\nL {name} + 3 + 2M\nP p 1+,{name}+,3+ 0M,2M\nW s 0 c 0 6 >1>{name}"
    assert [rule for _, rule in findings(read(f"S 1 ACGT\nS 3 GTA\n{lines}\n{rest}"))] == [rule]


@pytest.mark.parametrize(
    ("line", "rule"),
    [("L·1·+·2·-·0M", "spaces-for-tabs"), ("L 1 + 2 R 0M", "invalid-orientation"), ("L 1 + 2 - 0", "invalid-overlap")],
)
def test_a_faulty_link_is_not_also_a_missing_one(line, rule, read):
    assert findings(read(f"S 1 AC\nS 2 G\n{line}\nP p 1+,2- 0M\nW s 0 c 0 3 >2<1")) == [(3, rule)]


def test_a_missing_segment_is_not_also_a_missing_link_and_a_wrong_span(read):
    found = findings(read("S 1 AC\nS 3 G\nL 1 + 2 + 0M\nP p 1+,2+,3+ 0M,0M\nW s 0 c 0 9 >1>2>3"))
    assert found == [(line, "undefined-segment") for line in (3, 4, 5)]


def test_a_fault_that_many_paths_share_is_listed_once_and_every_path_has_a_finding(read):
    segments = "".join(f"S {n} A\n" for n in range(1, 5))
    messages = read(segments + "P p 1+,2+,3+,4+ *\nP q 4-,3-,2-,1- *\nP r 1+,2+,3+,1+ *").validate()["message"]
    assert messages.to_pylist() == [
        "path p goes from 1+ to 2+ at step 2, but no link joins them; the line has 3 such steps",
        "path p goes from 2+ to 3+ at step 3, but no link joins them",
        "path p goes from 3+ to 4+ at step 4, but no link joins them",
        "path q goes from 4- to 3- at step 2, but no link joins them; the line has 3 such steps",
        "path r goes from 1+ to 2+ at step 2, but no link joins them; the line has 3 such steps",
        "path r goes from 3+ to 1+ at step 4, but no link joins them",
    ]


def test_past_the_limit_only_each_path_s_first_fault_is_listed(read):
    walk = "".join(f">{n}" for n in range(1, 100_050))
    found = read(f"S 0 A\nW s 0 c * * {walk}\nP p 0+,x+,y+ *").validate()
    assert found["line"].to_pylist() == [2] * 100_000 + [3]
    assert found["message"][-1].as_py().endswith("segment x, which has no S line; the line has 2 such steps")


def test_an_unreadable_edge_is_not_also_a_missing_link(read):
    found = findings(read("H VN:Z:2.0\nS a 4 *\nS b 4 *\nE * a b+ 4$ 4$ 0 0 *\nO p a+·b+"))
    assert found == [(4, "invalid-orientation")]


@pytest.mark.parametrize("number", ["1" + "0" * 18, "9" * 19, "1e18"])
def test_a_length_too_large_to_read_has_an_error(number, read):
    assert read(f"S a * LN:i:{number}").validate()["severity"].to_pylist() == ["error"]


def test_a_bad_base_is_found_far_into_a_sequence(read):
    found = read(f"S a {'ACGT' * 100_000}\nS b *\nS c {'N' * 600_000}1AC2\nS d A").validate()
    assert found["message"].to_pylist() == ["the sequence of segment c has '1' at position 600001"]


@needs_corpus
@pytest.mark.parametrize("path", sorted(CORPUS.glob("gfa/*.gfa")), ids=lambda path: path.name)
def test_real_files_have_no_error_and_true_warnings(path):
    if (dataset := gfarrow.read(path)).format != "gfa1":
        pytest.skip("the reference rules are those of GFA1, and this file is GFA2")
    found = dataset.validate().to_pylist()
    assert all(row["severity"] == "warning" for row in found)
    found = sorted((row["line"], row["rule"]) for row in found)
    if path.name.startswith(("bifrost", "hifiasm", "abyss")):  # the graphs with overlaps
        assert found == Reference(path.read_bytes()).findings
    elif path.name.startswith("vg"):
        per_step = [(line, "overlap-per-step") for line in (1136, 1137, 1138)]
        assert found == sorted([*per_step, (1136, "path-named-like-segment")])
    else:
        assert found == ([(10, "empty-step")] if path.name.startswith("gfastats") else [])
