"""Seeded GFA1 graphs that are valid: every path follows links or jumps, and every overlap fits."""

from itertools import pairwise

from tests.support.reference_views import Graph, complement

COVERAGE_TAGS = (
    "DP:i:7",
    "dp:f:2.5",
    "rd:i:0",
    "ll:f:31.25",
    "km:f:8.5",
    "KC:i:900",
    "RC:i:45",
    "FC:i:12",
    "xx:Z:DP:i:3",
)


def random_graph(rng, *, blunt=None, jumps=True):
    """Only a blunt graph has W lines, and only another has overlaps and jumps."""
    blunt = rng.random() < 0.5 if blunt is None else blunt
    prefix = rng.choice(["", "", "utg"])
    names = [f"{prefix}{n}" for n in rng.sample(range(1, rng.choice([40, 10**9])), rng.randint(1, 25))]
    lines = [
        ["S", name, "".join(rng.choices("ACGTacgtNRYKMBVDHSW", k=rng.randint(4, 30))), *tags]
        for name in names
        for tags in [rng.sample(COVERAGE_TAGS, rng.randint(0, 2))]
    ]
    joins = {"L": {}, "J": {}}

    def join(kind, pair):
        """What a path would list for the pair."""
        known = joins[kind]
        if pair not in known:
            choices = ["*", "0", "7", "-3"] if kind == "J" else ["0M", "*"] if blunt else ["0M", "2M", "1M1I1M", "1M2D"]
            value = rng.choice(choices[:2] if pair == complement(pair) else choices)
            known[complement(pair)] = {"1M1I1M": "1M1D1M", "1M2D": "2I1M"}.get(value, value)
            known[pair] = value
            for one, other in rng.choice([[pair], [complement(pair)], dict.fromkeys([pair, complement(pair)])]):
                lines.append([kind, *one, *other, known[one, other]])
        return known[pair].replace("*", "0M") if kind == "L" else f"{known[pair]}J".replace("*J", ".")

    def random_node():
        return rng.choice(names), rng.choice("+++-")

    for _ in range(rng.randrange(4)):
        join("L", (random_node(), random_node()))
    paths = []
    for _ in range(rng.randint(0, 8)):
        if rng.random() < 0.8:  # mostly along the list, which makes bubbles
            nodes = [(name, "+") for at, name in enumerate(names) if at % 3 == 0 or rng.random() < 0.5]
        else:
            nodes = [random_node() for _ in range(rng.randint(1, 12))]
        kinds = ["J" if jumps and not blunt and rng.random() < 0.15 else "L" for _ in nodes[1:]]
        entries = [join(kind, pair) for kind, pair in zip(kinds, pairwise(nodes), strict=True)]
        marks = ["", *(";" if kind == "J" else "," for kind in kinds)]
        steps = "".join(mark + name + sign for mark, (name, sign) in zip(marks, nodes, strict=True))
        paths.append((nodes, ["P", "unnamed", steps, rng.choice(["*", ",".join(entries) or "*"])]))
    rng.shuffle(lines)
    graph = Graph(_text(lines + [line for _, line in paths]))
    for number, (nodes, line) in enumerate(paths):
        start = 10_000 * (number + 1)
        span = [str(start), str(start + graph.positions(graph.paths[number])[-1][1])]
        ranged = rng.random() < 0.5
        pansn = [rng.choice("abc"), rng.choice("12"), "chr" if ranged else f"ctg{number}"]
        if blunt and rng.random() < 0.5:
            walk = "".join((">" if sign == "+" else "<") + name for name, sign in nodes)
            line = ["W", *pansn, *(span if ranged else "**"), walk]
        else:
            spellings = [f":{span[0]}-{span[1]}", f"[{span[0]}-{span[1]}]", f"[{start}]", f":{start + 1}-{span[1]}"]
            stem = rng.choice([f"path{number % 2 if ranged else number + 2}", "#".join(pansn), "#".join(pansn[::2])])
            line[1] = stem + (rng.choice(spellings) if ranged else "")
        lines.append(line + rng.choice([[], ["co:Z:kept"]]))
    return _text([["H", "VN:Z:1.2"], *lines])


def _text(lines):
    return "".join("\t".join(line) + "\n" for line in lines)
