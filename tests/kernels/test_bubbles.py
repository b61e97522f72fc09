import gzip
import json
import random

import gfarrow
from tests.support import CORPUS, ROUNDS, needs_corpus, rows
from tests.support.graphs import BUBBLE
from tests.support.reference_variants import gfa_text, random_links, superbubbles, ways


def test_every_column_follows_the_definition(read):
    """Many random graphs are the components of one file."""
    rng = random.Random(1)
    sequences, all_links, expected = [], [], {}
    for _ in range(150 * ROUNDS):
        count, links = random_links(rng)
        links = [(tail + 2 * len(sequences), head + 2 * len(sequences)) for tail, head in links]
        sequences += ["A" * rng.randint(1, 9) for _ in range(count)]
        all_links += links
        bubbles = superbubbles(links)
        for (source, sink), inside in bubbles.items():
            around = sorted((len(other), ends) for ends, other in bubbles.items() if inside < other)
            parent = {handle >> 1 for handle in around[0][1]} if around else None
            lengths = [sum(len(sequences[handle >> 1]) for handle in way) for way in ways(links, source, sink)]
            expected[source, sink] = (parent, len(around), len(inside), min(lengths), max(lengths))

    found = rows(read(gfa_text(sequences, all_links)), "FROM bubbles")
    assert [row[0] for row in found] == list(range(len(expected) // 2))
    actual = {}
    for _, parent_id, level, source, source_reverse, sink, sink_reverse, *sizes in found:
        assert not (source_reverse and sink_reverse)
        parent = None if parent_id is None else {found[parent_id][3] - 1, found[parent_id][5] - 1}
        source, sink = 2 * source - 2 + source_reverse, 2 * sink - 2 + sink_reverse
        actual[source, sink] = actual[sink ^ 1, source ^ 1] = (parent, level, *sizes)
    assert actual == expected
    assert max(row[2] for row in found) > 1


def test_an_unknown_length_and_an_undefined_segment(read):
    graph = read(BUBBLE.replace("S 3 G", "S 3 *") + "L 2 + 9 + 0M")
    assert rows(graph, "FROM bubbles") == [(0, None, 0, 1, False, 4, False, 2, None, None)]


def test_graphs_with_no_bubble(read):
    assert rows(read("H VN:Z:1.0"), "FROM bubbles") == rows(read("S 1 A\nL 1 + 1 + 0M"), "FROM bubbles") == []


@needs_corpus
def test_lpa_has_the_bubbles_of_bubblegun():
    chains = json.loads(gzip.decompress((CORPUS / "variants" / "lpa.bubblegun.json.gz").read_bytes())).values()
    expected = [(*sorted(map(int, one["ends"])), len(one["inside"])) for chain in chains for one in chain["bubbles"]]
    query = "SELECT least(source_id, sink_id), greatest(source_id, sink_id), segments FROM bubbles"
    assert sorted(rows(gfarrow.read(CORPUS / "variants" / "lpa.gfa.gz"), query)) == sorted(expected)
