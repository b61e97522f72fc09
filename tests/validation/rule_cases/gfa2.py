from tests.validation.rule_cases import Case

AB = "S a 10 *\nS b 8 *\n"
LINKED = AB + "E e a+ b+ 6 10$ 0 4 4M\n"


def edge(bad, good, says=""):
    """A case on line 3, between a of 10 bases and b of 8."""
    return Case(AB + bad, [3], AB + good, says=says)


def chain(depth):
    return "S g0 1 A\n" + "".join(f"O g{n + 1} g{n}+\n" for n in range(depth + 1))


def doubling(times):
    return "S g0 1 A\nE * g0+ g0+ 1$ 1$ 0 0 0M\n" + "".join(f"O g{n + 1} g{n}+·g{n}+\n" for n in range(times))


CASES = {
    "cigar-operation": edge("E * a+ b+ 6 10$ 0 4 3=1X", "E * a+ b+ 6 10$ 0 4 2M1P2M", "operation ="),
    "cigar-span": [
        edge("E * a+ b+ 5 10$ 0 4 4M1I", "E * a+ b+ 5 10$ 0 4 4M1D", "covers 4 and 5 bases"),
        edge("E * a+ b+ 6 10$ 0 5 4M", "E * a+ b+ 6 10$ 0 5 *", "have 4 and 5"),
        edge("F a r+ 0 4 0 5 4M", "F a r+ 0 4 0 5 4M1I"),
        edge(f"E * a+ b+ 6 10$ 0 4 {2**64 + 4}M", "E * a+ b+ 6 10$ 0 4 04M", "too many"),
    ],
    "duplicate-identifier": [
        Case(LINKED + "O e a+\nU b a", [4, 5], LINKED + "O * a+\nU * a", says="the name of an edge on line 3"),
        Case("G a a+ a+ 1 *\nS a 1 A", [2], "F a a+ 0 1$ 0 1 *\nS a 1 A", says="a gap on line 1"),
    ],
    "gfa1-record": Case(LINKED + "L a + b + 4M\nL b + a + 4M", [4], LINKED + "A a 0", says="has 2"),
    "gfa1-segment": Case(LINKED + "S c ACGT", [4], LINKED + "S c 4 ACGT", says="no length field"),
    "group-cycle": [
        Case(AB + "O p p+", [3], AB + "O p a+", says="path p contains itself"),
        Case(AB + "U x s\nU s a·t\nU t s", [4], AB + "U x s·t\nU s a·t\nU t b", says="itself, through set t"),
    ],
    "interval-out-of-range": [
        edge("E * a+ b+ 6 11$ 0 4 4M", "E * a+ b+ 6 10$ 0 4 4M", "ends at 11, but its length is 10"),
        edge("F b r+ 0 9 0 9 *", "F b r+ 0 8$ 0 9 *"),
    ],
    "invalid-alignment": [
        edge("E * a+ b+ 6 10$ 0 4 4Q", "E * a+ b+ 6 10$ 0 4 4 TS:i:9", "4Q"),
        edge("F a r+ 0 4 0 4 2,,2", "F a r+ 0 4 0 4 2,2 TS:i:2"),
    ],
    "invalid-name": Case("S a·b 1 A", [1], "S a,b 1 A", says="'a b'"),
    "invalid-sequence": Case("S a 3 A·C", [1], "S a 3 A-C", says="position 2"),
    "length-mismatch": [
        Case("S a 5 ACGT\nE * a+ a- 0 4$ 3 5$ *", [1], "S a 4 ACGT\nS b 5 *", says="length 5, but 4 bases"),
        Case("S a 5 * LN:i:4", [1], "S a 5 * LN:i:5", says="LN:i:4"),
    ],
    "misplaced-dollar": [
        edge("E * a+ b+ 6 10 0 4 4M", "E * a+ b+ 6 10$ 0 4 4M", "needs a $"),
        edge("E * a+ b+ 10 10$ 0 0 0M", "E * a+ b+ 10$ 10$ 0 0 0M", "needs a $"),
        edge("E * a+ b+ 6 10$ 0 4$ 4M", "E * a+ b+ 2 10$ 0 8$ 8M", "position 4 has a $, but b ends at 8"),
        edge("F a r+ 0 4 0$ 4$ *", "F a r+ 0 4 0 4$ *"),
    ],
    "missing-trace-spacing": Case(
        AB + "E * a+ b+ 6 10$ 0 4 2,2", [3], AB + "E * a+ b+ 6 10$ 0 4 2,2\nH TS:i:2", says="no TS tag"
    ),
    "nesting-limit": [
        Case(chain(1001), [1003], chain(1000), says="1,000 levels"),
        Case(doubling(100), [27], doubling(5), says="50,000,000 items"),
    ],
    "reversed-interval": edge("E * a+ b- 6 10$ 8$ 4 4M", "E * a+ b- 6 10$ 4 8$ 4M", "begins at 8"),
    "set-in-path": Case(AB + "U s a\nO p s+", [4], AB + "U s p\nO p a+", says="path p lists set s"),
    "trace-span": [
        edge("E * a+ b+ 4 10$ 0 6 3,2 TS:i:3", "E * a+ b+ 4 10$ 0 5 3,2 TS:i:3", "adds up to 5"),
        edge("E * a+ b+ 4 10$ 0 6 6 TS:i:3", "E * a+ b+ 4 10$ 0 6 2,3,1 TS:i:3", "need 2"),
        edge(f"F a r+ 0 4 0 4 {2**64 + 4} TS:i:9", "F a r+ 0 4 0 4 4 TS:i:9"),
    ],
    "undefined-segment": [
        Case(
            LINKED + "E * a+ x+ 6 10$ 0 4 4M\nG * 7+ a+ 1 *\nF e r+ 0 1 0 1 *\nO p a+·y+·z+\nU s a+",
            [4, 5, 6, 7, 8],
            LINKED + "G 7 b+ a+ 1 *\nF a r+ 0 1 0 1 *\nO p e+·7+\nU s a·p·e·7",
            says="the edge names x",
        ),
    ],
}
