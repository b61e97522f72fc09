"""The BFA reader and writer against the plain reference codec."""

import random
import re

import pytest

import gfarrow
from tests.support import (
    CORPUS,
    ROUNDS,
    mutated,
    needs_corpus,
    read_with,
    reference_bfa,
    reference_gfa1,
    stored,
    through_archive,
)
from tests.support.random_bfa import random_graph, random_lines


def text_of(lines):
    return "".join("\t".join(fields) + "\n" for fields in lines).encode()


def with_python_floats(tags):
    """With floats as Python prints them."""

    def one(tag):
        if not (match := re.fullmatch(r"(..:f:|..:B:f,)(.*)", tag)):
            return tag
        return match[1] + ",".join(str(float(number)) for number in match[2].split(","))

    return tags and "\t".join(map(one, tags.split("\t")))


def comparable(tables):
    return {
        name: [row | {"tags": with_python_floats(row["tags"])} if "tags" in row else row for row in tables[name]]
        for name in reference_gfa1.TABLES
    }


def assert_holds(dataset, lines):
    """The tables are those of the same graph as GFA1 text, ids and line numbers too."""
    assert comparable(stored(dataset)) == comparable(reference_gfa1.parse(text_of(lines)))


def written(dataset, folder, to="bfa"):
    dataset.write(folder / "written", to=to, force=True)
    return (folder / "written").read_bytes()


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
def test_any_file_reads_as_its_text_and_is_written_again_exactly(seed, file, tmp_path):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.choice([1, 5, 60]))
    data = reference_bfa.encode(graph)
    whole = read_with(file(data), threads=1)
    assert_holds(whole, reference_bfa.records(graph))
    assert written(whole, tmp_path) == data
    cut = read_with(file(data), block_size=rng.randint(1, len(data) // 2) + len(data) // 20, threads=rng.randint(1, 4))
    assert stored(cut) == stored(whole)
    assert cut._contents.facts == whole._contents.facts
    assert written(cut, tmp_path) == data
    if seed % 3 == 0:
        assert through_archive(file(data), tmp_path) == data


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
def test_gfa_survives_a_trip_through_bfa(seed, file, tmp_path):
    rng = random.Random(seed)
    lines = random_lines(rng, rng.choice([1, 5, 30]))
    # Sections may be shuffled in any way; only the order within each counts.
    queues = [[fields for fields in lines if fields[0] in kinds] for kinds in ("H", "S", "L", "C", "PW")]
    turns = [queue for queue in queues for _ in queue]
    shuffled = [queue.pop(0) for queue in rng.sample(turns, len(turns))]
    source = read_with(file(text_of(shuffled)), block_size=rng.choice([1500, 1 << 20]))
    data = written(source, tmp_path)

    plain = reference_bfa.records(reference_bfa.decode(data))
    assert [with_python_floats("\t".join(fields)) for fields in plain if fields[0] != "P"] == [
        with_python_floats("\t".join(fields)) for fields in lines if fields[0] not in "PW"
    ]
    binary = read_with(file(data))
    assert_holds(binary, lines)
    assert written(binary, tmp_path) == data
    assert written(read_with(file(written(binary, tmp_path, "gfa1"))), tmp_path) == data


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_damaged_files_are_refused_or_read_as_the_reference_reads_them(seed, file, tmp_path):
    rng = random.Random(seed)
    valid = reference_bfa.encode(random_graph(rng, rng.choice([3, 25])))
    outcomes = set()
    for attempt in range(200):
        if attempt >= 30 and len(outcomes) == 2:
            break
        data = bytearray(mutated(valid, rng, b"\0\0\1\2\t\nABHZf\x80\xff"))
        if rng.random() < 0.6:  # one flipped bit often leaves a valid file
            data = bytearray(valid)
            data[rng.randrange(4, len(data))] ^= 1 << rng.randrange(8)
        path, options = file(bytes(data)), {"format": "bfa", "block_size": rng.choice([len(valid) // 3, 1 << 16])}
        try:
            graph = reference_bfa.decode(bytes(data))
        except reference_bfa.Corrupt:
            with pytest.raises(gfarrow.GfarrowError, match=r"\w+ section, byte \d+: |empty|utf-"):
                read_with(path, **options)
            outcomes.add("refused")
            continue
        dataset = read_with(path, **options)
        assert written(dataset, tmp_path) == data
        lines = reference_bfa.records(graph)
        if not re.search(rb"[ \r]\n|\t[,;]|[-+][,;][-+,;]", text_of(lines)):  # what text would read otherwise
            assert_holds(dataset, lines)
            outcomes.add("compared")
    assert outcomes == {"refused", "compared"}


def graph_of(path):
    """What is left of a file when the order of its lines and the direction of its links are forgotten."""
    queries = (
        "SELECT unnest(string_split(tags, chr(9))) FROM headers",
        "SELECT * EXCLUDE (line) FROM segments",
        "SELECT low_end, high_end, if(from_end = low_end, overlap, cigar_complement(overlap)), tags FROM _link_ends",
        "SELECT * EXCLUDE (line) FROM containments",
        "SELECT * EXCLUDE (line) FROM paths",
        "FROM steps",
    )
    dataset = gfarrow.read(path)
    return [dataset.sql(query).order("ALL").fetchall() for query in queries]


@needs_corpus
@pytest.mark.parametrize("text", ["bfa/all-types.gfa", "bfa/circular.gfa", "gfa/pggb-chrm.gfa"])
def test_the_files_of_another_writer(text, tmp_path):
    binary = (CORPUS / "bfa" / text.split("/")[1]).with_suffix(".bfa")
    expected = graph_of(CORPUS / text)
    assert graph_of(binary) == expected
    circular = sum(path[2] for path in reference_bfa.decode(binary.read_bytes())["paths"])
    assert circular == (binary.stem == "circular")
    assert [row["section"] for row in stored(gfarrow.read(binary))["_raw_records"]] == ["paths"] * circular
    assert written(gfarrow.read(binary), tmp_path) == binary.read_bytes()
    assert through_archive(binary, tmp_path) == binary.read_bytes()
    ours = written(gfarrow.read(CORPUS / text), tmp_path)
    assert len(ours) == binary.stat().st_size  # that writer orders records and turns links in its own way
    mine, theirs = reference_bfa.decode(ours), reference_bfa.decode(binary.read_bytes())
    assert (mine["header"], sorted(mine["segments"])) == (theirs["header"], sorted(theirs["segments"]))
    (tmp_path / "ours.bfa").write_bytes(ours)
    assert graph_of(tmp_path / "ours.bfa") == expected


@needs_corpus
@pytest.mark.parametrize(
    "name", ["abyss-gfa1", "flye-plasmid", "minigraphcactus-micb-kir", "odgi-drb1", "seqwish-drb1", "vg-cactus-brca2"]
)
def test_real_graphs_survive(name, tmp_path):
    text = gfarrow.read(CORPUS / "gfa" / f"{name}.gfa")
    text.write(tmp_path / "graph.bfa")
    binary = gfarrow.read(tmp_path / "graph.bfa")
    for table in ("segments", "links", "paths", "steps"):
        query = f"SELECT COLUMNS(lambda name: name NOT IN ('line', 'tags')) FROM {table}"
        assert binary.sql(query).to_arrow_table() == text.sql(query).to_arrow_table()
