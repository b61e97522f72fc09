"""The vectorized GFA2 tokenizer against the plain reference parser, and telling the versions apart."""

import gzip
import random

import numpy as np
import pytest

import gfarrow
from gfarrow.formats.gfa.gfa2.read_groups import item_lists
from gfarrow.scan.blocks import PAD, Block
from gfarrow.scan.spans import Spans
from tests.support import (
    ROUNDS,
    findings,
    mutated,
    process,
    read_with,
    reference_gfa2,
    stored,
    through_archive,
    with_lf,
    written,
)
from tests.support.random_gfa2 import random_gfa2, random_graph


def assert_matches_reference(dataset, data):
    tables = stored(dataset)
    assert {name: tables[name] for name in reference_gfa2.TABLES} == reference_gfa2.parse(with_lf(data)), data


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_threads_and_block_size_never_change_the_tables(seed, file, tmp_path):
    rng = random.Random(seed)
    data = random_gfa2(rng)
    path = file(data)
    whole = read_with(path, threads=1)
    assert_matches_reference(whole, data)
    assert stored(whole)["_verbatim"] == []
    assert through_archive(path, tmp_path) == data
    for block_size in (rng.randint(1, 7), rng.randint(8, 300)):
        cut = read_with(path, block_size=block_size, threads=rng.randint(1, 4))
        assert stored(cut) == stored(whole)
        assert cut._contents.facts == whole._contents.facts
        assert written(cut) == data


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_damaged_files_match_the_reference_and_are_written_again(seed, file):
    rng = random.Random(seed)
    loaded = 0
    for _ in range(25):
        data = mutated(mutated(random_gfa2(rng, 8), rng), rng)
        try:
            dataset = read_with(file(data), block_size=rng.choice([50, 1 << 16]), format="gfa2")
        except gfarrow.GfarrowError:
            continue
        loaded += 1
        assert_matches_reference(dataset, data)
        assert written(dataset) == with_lf(data)
    assert loaded > 15


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_everything_downstream_copes_with_damage(seed, file, tmp_path):
    rng = random.Random(seed)
    data = random_gfa2(rng, 40) + mutated(mutated(random_graph(rng).text, rng), rng)
    dataset = gfarrow.read(file(data), format="gfa2")
    assert findings(dataset)
    assert dataset.stats()["steps"] == dataset.table("steps").num_rows
    counts = dict(zip(*dataset.schema().select(["name", "rows"]).to_pydict().values(), strict=True))
    assert None not in counts.values()
    assert counts["group_members"] == counts["group_items"] == sum(dataset.table("groups")["n_items"].to_pylist())
    dataset.write(tmp_path / "out.gfa1", lossy=True)
    again = gfarrow.read(tmp_path / "out.gfa1", format="gfa1")
    assert again.table("links").num_rows == dataset.table("links").num_rows


@pytest.mark.parametrize("seed", range(30 * ROUNDS))
def test_item_lists_may_be_cut_anywhere(seed):
    rng = random.Random(seed)
    usual = rng.choice([["1+", "23-", "a+", "b,c-"] * 20, ["101+", "102-", "103+"] * 20 + ["7+,8+", "1;4-"]])
    words = [*usual, "", "x", "+"]
    texts = [" ".join(rng.choices(words, k=rng.choice([0, 1, 5, 40]))) for _ in range(6)]
    ordered = np.array([rng.random() < 0.7 for _ in texts])
    ends = np.cumsum([len(text) + 1 for text in texts]) + PAD - 1
    lists = Spans(Block.of("\n".join([*texts, ""]).encode()), ends - [len(text) for text in texts], ends)
    for batch_steps in (1, rng.randint(2, 50), 1 << 20):
        found = item_lists(lists, ordered, batch_steps)
        rows = iter([row for batch in found.batches for row in batch.to_pylist()])
        for n, text in enumerate(texts):
            items = [next(rows) for _ in range(found.counts[n])]
            assert found.gappy[n] == ("" in text.split(" "))
            unsigned = [word for word in text.split() if word in ("x", "+") and ordered[n]]
            assert found.unsigned.text()[n].as_py() == [*unsigned, ""][0]
            if not unsigned:
                named = [{"name": row.get("_name") or str(row["item_id"]), "reverse": row["reverse"]} for row in items]
                assert named == reference_gfa2.items_of(text, ordered[n])


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("S", "incomplete-record"),
        ("S b·2·AC", "spaces-for-tabs"),
        ("O p·a+", "spaces-for-tabs"),
        ("S b 4", "missing-field"),
        ("S b * A", "missing-field"),
        ("S b -1 *", "invalid-number"),
        (f"S b {2**63} *", "invalid-number"),
        (f"S b 4 * LN:i:{2**63}", "tag-out-of-range"),
        (f"G * a+ a+ {2**63} *", "invalid-number"),
        ("E * a+", "incomplete-record"),
        ("E * a a+ 0 1 0 1 *", "invalid-orientation"),
        ("E * a+ a+ 0 1", "missing-field"),
        ("E * a+ a+ 0 1 0 1", "missing-field"),
        ("E  a+ a+ 0 1 0 1 *", "missing-field"),
        ("E * a+ a+ 0 1 0 $1 *", "invalid-number"),
        (f"E * a+ a+ 0 1 0 {2**63} *", "invalid-number"),
        ("G * a+ a+ * *", "missing-field"),
        ("G * a+ a+ 5 -1", "invalid-number"),
        ("F a read 0 1 0 1 *", "invalid-orientation"),
        ("O p a·a+", "unsigned-step"),
        ("U s a··a", "empty-step"),
        ("O p", "empty-step"),
    ],
)
def test_one_fault_gives_one_finding(line, rule, read):
    assert findings(read(f"S a 4 ACGT\n{line}", format="gfa2")) == [(2, rule)]


MANY_SEGMENTS = b"".join(b"S\t%d\t40\t%b\n" % (n, b"ACGT" * 10) for n in range(50_000))


@pytest.mark.parametrize(
    ("text", "version"),
    [
        (b"S\ta\t4\tACGT\n", "gfa2"),
        (b"S\ta\t4\t*\nO\tp\ta+\n", "gfa2"),
        (b"H\tVN:Z:2.0\n", "gfa2"),
        (b"H\tVN:Z:1.0\nS\ta\t4\t*\nG\t*\ta+\ta+\t1\t*\n", "gfa2"),
        (MANY_SEGMENTS, "gfa2"),
        (MANY_SEGMENTS + b"E\t*\t1+\t2+\t40$\t40$\t0\t0\t0M\n", "gfa2"),
        (b"H\tVN:Z:2.0\n" + MANY_SEGMENTS + b"L\t1\t+\t2\t+\t0M\n", "gfa1"),
    ],
    ids=range(7),
)
def test_the_records_decide_the_version(text, version, read):
    assert read(text).format == read(gzip.compress(text, 1)).format == version


def test_looking_ahead_in_a_pipe_loses_nothing():
    text = MANY_SEGMENTS + b"E\t*\t1+\t2+\t40$\t40$\t0\t0\t0M\n"
    assert process("convert", "-", "-", "--to", "gfa2", input=text).stdout == text
