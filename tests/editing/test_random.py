import random

import pytest

from gfarrow import GfarrowError
from tests.support import ROUNDS, read_with, written
from tests.support.edits import checked_text
from tests.support.graphs import errors
from tests.support.random_graphs import random_graph
from tests.support.reference_edits import Graph


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_random_edits_agree_with_the_reference(seed, file, tmp_path):
    rng = random.Random(seed)
    text = random_graph(rng)
    graph = Graph(text, rng)
    statements = ";\n".join(graph.edit() for _ in range(6))
    dataset = read_with(file(text.encode()), block_size=rng.choice([64, 1 << 20]))
    assert checked_text(dataset.edit(statements, allow_errors=True), tmp_path).decode() == graph.text, statements
    assert written(dataset).decode() == text


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_an_edit_of_a_valid_graph_is_refused_just_when_the_result_is_not_valid(seed, read):
    rng = random.Random(seed)
    while errors(dataset := read((text := random_graph(rng)).encode())):
        pass
    graph = Graph(text, rng)
    statement = graph.edit()
    try:
        dataset.edit(statement)
    except GfarrowError as error:
        assert "would add" in str(error)
        assert errors(read(graph.text.encode()))
    else:
        assert not errors(read(graph.text.encode()))


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_renumbering_agrees_with_the_reference(seed, edit):
    """Rows are dropped and resized, and some go to the end of another object."""
    rng = random.Random(seed)
    objects = {name: [(f"{name}{n}", rng.randint(1, 99)) for n in range(rng.randint(2, 6))] for name in "abc"}

    def text():
        lines = []
        for name, parts in objects.items():
            end = 0
            for number, (component, length) in enumerate(parts, 1):
                lines.append(f"{name} {end + 1} {(end := end + length)} {number} W {component} 1 {length} +\n")
        return "".join(lines)

    before, statements = text(), []
    for turn in range(4):
        parts = objects[rng.choice("abc")]
        if len(parts) < 2:
            continue
        at = rng.randrange(1, len(parts))
        (component, length), action = parts.pop(at), rng.randrange(3)
        if action == 0:
            change = "DELETE FROM agp"
        elif action == 1:
            parts.insert(at, (component, length + 5))
            change = "UPDATE agp SET component_end = component_end + 5"
        else:
            objects[target := rng.choice("abc")].append((component, length))
            change = f"UPDATE agp SET object = '{target}', part_number = {100 + turn}"
        statements.append(f"{change} WHERE component_id = '{component}'")
    assert edit(before, ";".join(statements), renumber=True) == text()
