"""Seeded graphs for BFA: as the reference codec holds them, and as GFA text that BFA can hold in full."""

import math
import struct

from tests.support.reference_bfa import BASES, NUMBERS, OPERATIONS, graph, records

NAMES = (
    lambda rng, n: str(n + 1),
    lambda rng, n: str(rng.randrange(10 ** rng.randrange(1, 12))),
    lambda rng, n: f"utg{n:06}l",
    lambda rng, n: rng.choice(["0", "007", "2147483648", "a,b", "x+y", "é", " a", "n" * 300]),
)
# The last few would be carriers, in the right place.
TAG_NAMES = ("LN", "dp", "DP", "x1", "os", "ws", "wc", "ov", "gf")


def number(rng, kind):
    if kind == "f":
        return rng.choice([0.0, -2.5, 1e300, 5e-324, math.inf, math.nan, rng.random(), rng.randrange(99) / 10])
    bits = 8 * struct.calcsize(NUMBERS[kind])
    low, high = (0, 2**bits - 1) if kind.isupper() else (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)
    return rng.choice([low, high, 0, 2, rng.randint(low, high)])


def tag(rng):
    kind, element = rng.choice("AcCCCsSiIlLffZZJHB"), rng.choice("cCsSiIf")
    values = {
        "A": rng.choice("a:~"),
        "Z": rng.choice(["", "two words", "1+", "chrX:1-9", "café", "\x01\x01"]),
        "J": '{"a":[1]}',
        "H": rng.choice([b"", b"\1\0\0\0a\0\0\0\0\0\0\0\0", rng.randbytes(3)]),  # one looks like a segment
        "B": (element, [number(rng, element) for _ in range(rng.randrange(4))]),
    }
    return rng.choice(TAG_NAMES), kind, number(rng, kind) if kind in NUMBERS else values[kind]


def random_graph(rng, size):
    """With names defined twice, parallel links, links in both directions, hairpins and every integer width."""
    makers = rng.sample(NAMES, rng.randint(1, 2))
    tag_counts = rng.choice([[0], [0, 0, 1, 3], [1, 2], [0] * 30 + [45]])
    cigar_sizes = rng.choice([[1], [0], [0, 1, 1, 4]])

    def tags():
        return [tag(rng) for _ in range(rng.choice(tag_counts))]

    def joint():
        cigar = [(rng.choice([0, 30, 2**28 - 1]), rng.choice(OPERATIONS)) for _ in range(rng.choice(cigar_sizes))]
        return *(rng.choice([1, -1]) * rng.randint(1, reach) for _ in range(2)), cigar

    def bases():
        return "".join(rng.choices(BASES, k=rng.choice([0, 1, 2, 7, 40])))

    reach = rng.choice([min(2, size), size])
    links = [(*joint(), tags()) for _ in range(rng.randint(1, 2 * size))]
    moves = {n: link[:2] for n, link in enumerate(links, 1)}
    moves |= {-n: (-head, -tail) for n, (tail, head) in moves.items()}

    def path():
        taken = [rng.choice(list(moves))]
        for _ in range(rng.choice([0, 1, 2, 20])):
            taken += rng.choice([[n] for n, (tail, _) in moves.items() if tail == moves[taken[-1]][1]] or [[]])
        circular = moves[taken[-1]][1] == moves[taken[0]][0] and rng.random() < 0.7
        return rng.choice(["p", "HG1#1#chr1", "HG1#2#chr1:5-90"]), taken, circular, tags()

    return graph(
        header=tags() + tags(),
        segments=[(rng.choice(makers)(rng, n), bases(), tags()) for n in range(size)],
        links=links,
        containments=[(*joint(), number(rng, "I"), tags()) for _ in range(rng.choice([0, 1, size]))],
        paths=[path() for _ in range(rng.choice([0, 2, size]))],
    )


def random_lines(rng, size):
    """The fields of GFA lines, with walks, one-step and empty paths, overlaps of any kind and tags like carriers."""
    lines = records(random_graph(rng, size))
    names = [fields[1] for fields in lines if fields[0] == "S"]
    paths = [fields for fields in lines if fields[0] == "P"]
    lines = lines[: len(lines) - len(paths)]
    paths += [["P", "one", rng.choice(names) + rng.choice("+-"), "*"] for _ in range(3)] + [["P", "none", "*", "*"]]
    for _, name, steps, overlaps, *tags in paths:
        own = rng.choice([[], [], [], ["gf:i:1"], [f"os:Z:{names[0]}+", "gf:i:1"], ["ws:Z:a", "wc:Z:b", "gf:i:1"]])
        listed = [] if steps == "*" else steps.replace("+,", "+\n").replace("-,", "-\n").split("\n")
        if rng.random() < 0.4:
            walk = "".join({"+": ">", "-": "<"}[step[-1]] + step[:-1] for step in listed) or "*"
            start, end = (rng.choice(["*", "0", str(2**63 - 1)]) for _ in range(2))
            lines.append(["W", "HG#2", rng.choice(["*", "0", "300"]), "chr1:2-3", start, end, walk, *own, *tags])
        else:
            others = [",".join(["30M"] * count) or "*" for count in (len(listed), len(listed) - 1)]
            lines.append(["P", name, steps, rng.choice([overlaps, overlaps, "*", "odd", *others]), *own, *tags])
    return lines
