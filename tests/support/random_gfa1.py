"""Seeded GFA1 text in the variety that real files have. It is well-formed, but need not make sense as a graph."""

NAMES = (
    lambda rng: str(rng.randrange(1, 50)),
    lambda rng: str(rng.randrange(10 ** rng.randrange(1, 12))),
    lambda rng: rng.choice(["0", "007", "2147483647", "2147483648", "9" * 19, "a,b", "utig4-12", "x+y", "é", "1e3"]),
    lambda rng: "utg" + "0" * rng.randrange(20) + str(rng.randrange(30)),
)
TAGS = (
    lambda rng: f"LN:i:{rng.randrange(1000)}",
    lambda rng: f"dp:f:{rng.random() * 50:.2f}",
    lambda rng: f"DP:i:{rng.randrange(-5, 99)}",
    lambda rng: rng.choice(["HG:A:a", "SN:Z:chrX:1-9", "co:Z:two words", 'vo:J:{"a":[1]}', "hx:H:00FF", "DP2:f:1"]),
    lambda rng: rng.choice(["ar:B:c,-1,2", "fl:B:f,0.5,1e3", "KC:i:1.5e+06"]),
)


def random_gfa1(rng, lines=30):
    makers = rng.sample(NAMES, rng.randint(1, len(NAMES)))
    names = [rng.choice(makers)(rng) for _ in range(12)]

    def name():
        return rng.choice(names)

    def sign():
        return rng.choice("+-")

    def cigar():
        return rng.choice(["*", "0M", "30M", "4M1I2D"])

    def steps():
        return range(rng.choice([1, 2, 3, 20]))

    def position():
        return rng.choice(["*", "0", str(rng.randrange(10**12))])

    records = (
        lambda: ["H"],
        lambda: ["S", name(), rng.choice(["*", "".join(rng.choices("ACGTacgtN", k=rng.randint(1, 40)))])],
        lambda: ["L", name(), sign(), name(), sign(), cigar()],
        lambda: ["C", name(), sign(), name(), sign(), str(rng.randrange(500)), cigar()],
        lambda: ["J", name(), sign(), name(), sign(), rng.choice(["*", "10", "-57", "0"])],
        lambda: [
            "P",
            rng.choice(["p", "HG1#1#chr1", "HG1#2#chr1#0:5-90", "chm13#chr6:1-2"]),
            "".join(f"{name()}{sign()}{rng.choice(',,,;')}" for _ in steps())[:-1],
            rng.choice(["*", "0M,0M", ".,10J"]),
        ],
        lambda: [
            "W",
            "HG2",
            str(rng.randrange(3)),
            "chr2",
            position(),
            position(),
            "".join(rng.choice("><") + name() for _ in steps()),
        ],
        lambda: rng.choice([["# a comment"], ["A", name(), "0", "+", "read7"]]),
    )
    text = ["S\tfirst\tA"]
    for _ in range(lines):
        fields = rng.choices(records, [1, 6, 6, 1, 1, 2, 2, 1])[0]()
        text.append("\t".join(fields + [tag(rng) for tag in rng.sample(TAGS, rng.choice([0, 0, 1, 3]))]))
    return ("\n".join(text) + "\n").encode()
