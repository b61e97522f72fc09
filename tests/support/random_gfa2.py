"""Seeded GFA2 text: any well-formed lines, or a valid graph whose links and walks are known."""

from itertools import pairwise
from typing import NamedTuple

from tests.support.random_gfa1 import NAMES, TAGS


def random_gfa2(rng, lines=30):
    """Well-formed, but it need not make sense as a graph."""
    makers = rng.sample(NAMES, rng.randint(1, len(NAMES)))
    names = [rng.choice(makers)(rng) for _ in range(12)]

    def name():
        return rng.choice(names)

    def optional():
        return rng.choice(["*", name()])

    def oriented():
        return name() + rng.choice("+-")

    def aligned():
        positions = [rng.choice(["0", "0", "7", str(rng.randrange(10**12))]) + rng.choice(["", "$"]) for _ in range(4)]
        return [*positions, rng.choice(["*", "0M", "4M1I2D", "7", "98,101,3"])]

    def items(item):
        return " ".join(item() for _ in range(rng.choice([1, 2, 3, 20])))

    records = (
        lambda: ["H"],
        lambda: ["S", name(), str(rng.randrange(99)), rng.choice(["*", "".join(rng.choices("ACgtN-", k=9))])],
        lambda: ["E", optional(), oriented(), oriented(), *aligned(), *rng.choice([[], [], ["gr:A:L"]])],
        lambda: ["G", optional(), oriented(), oriented(), rng.choice(["10", "-57", "0"]), rng.choice(["*", "8"])],
        lambda: ["F", name(), oriented(), *aligned()],
        lambda: ["O", optional(), items(oriented)],
        lambda: ["U", optional(), items(name)],
        lambda: rng.choice([["# a comment"], ["A", name(), "0", "+", "read7"]]),
    )
    text = ["S\tfirst\t1\tA"]
    for _ in range(lines):
        fields = rng.choices(records, [1, 6, 6, 2, 2, 2, 2, 1])[0]()
        text.append("\t".join(fields + [tag(rng) for tag in rng.sample(TAGS, rng.choice([0, 0, 1, 3]))]))
    return ("\n".join(text) + "\n").encode()


def flipped(item):
    return item[:-1] + ("-" if item[-1] == "+" else "+")


class Graph(NamedTuple):
    text: bytes
    links: list
    """(from, to, CIGAR), in the order of the lines."""
    walks: dict
    """By path name, (oriented segment, whether a gap leads to it) for each step."""


def random_graph(rng):
    """Walks are drawn first. Each is then written in one of the many ways that mean it."""
    numeric = rng.random() < 0.5
    fresh = (str(n) if numeric or n % 2 else f"n{n}" for n in rng.sample(range(2**31), 9999))
    lengths = {next(fresh): rng.randint(8, 20) for _ in range(6)}
    lines = [f"S\t{name}\t{length}\t*" for name, length in lengths.items()]
    ways, links, walks = {}, {}, {}

    def interval(item, span, at_end):
        length = lengths[item[:-1]]
        low = length - span if at_end == (item[-1] == "+") else 0
        return [f"{n}$" if n == length else str(n) for n in (low, low + span)]

    def way(one, other):
        if (one, other) not in ways:
            name, is_gap = next(fresh), rng.random() < 0.25
            ways[flipped(other), flipped(one)] = f"{name}-", is_gap
            ways[one, other] = f"{name}+", is_gap
            cigar, swapped, spans = rng.choice([("0M", "0M", (0, 0)), ("2M1I3M", "2M1D3M", (5, 6))])
            tail, head = interval(one, spans[0], True), interval(other, spans[1], False)
            fields = rng.choice([[one, other, *tail, *head, cigar], [other, one, *head, *tail, swapped]])
            lines.append("\t".join(["G", name, one, other, "9", "*"] if is_gap else ["E", name, *fields]))
            if not is_gap:
                links[lines[-1]] = one, other, cigar
        return ways[one, other]

    for _ in range(8):
        parts = []  # (item, the segments that it stands for)
        for _ in range(rng.choice([1, 2, 6])):
            if walks and rng.random() < 0.25:
                name = rng.choice(list(walks))
                inner = [item for item, _ in walks[name]]
                parts.append(rng.choice([(f"{name}+", inner), (f"{name}-", [flipped(item) for item in inner[::-1]])]))
            else:
                parts.append((item := rng.choice(list(lengths)) + rng.choice("+-"), [item]))
        # A loop is always listed: after a path that ends in an edge, its last segment would only be said again.
        listed = [rng.random() < 0.5 or one[-1] == other[0] for (_, one), (_, other) in pairwise(parts)]
        items = []
        for n, (item, segments) in enumerate(parts):
            before, after = n > 0 and listed[n - 1], n < len(listed) and listed[n]
            if before:
                items.append(way(parts[n - 1][1][-1], segments[0])[0])
            implied = (before or n == 0) and (after or n == len(listed)) and listed
            if not (implied and segments == [item] and rng.random() < 0.6):
                items.append(item)
        visited = [segment for _, segments in parts for segment in segments]
        jumps = [False] + [way(one, other)[1] for one, other in pairwise(visited)]
        walks[name := next(fresh)] = list(zip(visited, jumps, strict=True))
        lines.append(f"O\t{name}\t{' '.join(items)}")
    rng.shuffle(lines)
    return Graph("\n".join([*lines, ""]).encode(), [links[line] for line in lines if line in links], walks)
