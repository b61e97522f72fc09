from functools import partial

from tests.validation.rule_cases import Case as AnyCase

Case = partial(AnyCase, format="alignments")
GRAPH = """
    S a ACGT SN:Z:chr SO:i:0 SR:i:0
    S b GGTTAA SN:Z:chr SO:i:4 SR:i:0
    S c TT SN:Z:alt SO:i:7 SR:i:1
    L a + b + 0M
    L a + c - 0M
"""
OnGraph = partial(Case, graph=GRAPH)


def line(path=">a>b 10 1 9", tags="", query="8 0 8 +", scores="8 8 60"):
    return f"r {query} {path} {scores} {tags}".rstrip() + "\n"


GOOD = line()
UNMAPPED = "u 8 * * * * * * * * * 0\nv 8 0 0 * * 0 0 0 0 0 0\n"

CASES = {
    "incomplete-record": [
        Case(GOOD + "r 8 0 8 + >a", [2], "@HD VN:Z:1.0\n#·note\n" + GOOD + "* <a 4 0", says="the line has 6"),
        Case(GOOD + GOOD[1:], [2], "@" + GOOD + "#" + GOOD + "*" + GOOD[1:], says="no name"),
    ],
    "spaces-for-tabs": Case(GOOD + GOOD.replace(" ", "·"), [2], "my·" + GOOD, says="needs tabs"),
    "invalid-strand": Case(GOOD + line(query="8 0 8 F"), [2], line(query="8 0 8 -") + UNMAPPED, says="is 'F'"),
    "invalid-path": Case(
        GOOD + line(">a>>b 10 1 9") + line("a>b 10 1 9") + line(" 10 1 9"),
        [2, 3, 4],
        line("a 10 1 9"),
        says="empty step",
    ),
    "invalid-number": Case(line(">a>b 10 -1 9"), [1], line(">a>b 10 01 9"), says="column 8, path_start, is '-1'"),
    "missing-field": Case(line(">a>b 10 * 9"), [1], line(scores="* * *") + UNMAPPED, says="its range on that path"),
    "query-range": Case(line(query="8 1 9 +") + line(query="8 5 4 +"), [1, 2], GOOD, says="past its length, 8"),
    "path-range": OnGraph(
        line(">a>b 10 9 1", "cg:Z:8M") + line("chr 10 3 11"), [1, 2], line(">a>b 10 2 10"), says="starts after its end"
    ),
    "too-many-matches": Case(line(scores="8 7 60") + line(scores="9 9 60"), [1, 2], GOOD, says="a block of 7"),
    "mapq-range": Case(line(scores="8 8 256"), [1], line(scores="8 8 255"), says="is 256"),
    "reversed-interval": OnGraph(line("<chr:10-0 10 1 9"), [1], line("<chr:0-10 10 1 9"), says="step 1 is chr:10-0"),
    "interval-length": OnGraph(
        line(">chr:0-4<alt:7-9 7 1 5"), [1], line(">chr:0-4<c 6 1 5"), says="its intervals have 6 bases"
    ),
    "invalid-edits": Case(
        line(tags="cg:Z:8") + line(tags="cs:Z:8M") + line(tags="cs:Z::7*a"),
        [1, 2, 3],
        line(tags="cg:Z:* cs:Z:=ACGT*ag:3 ds:Z::5+[a]c-g[t]:1"),
        says="cg is not a CIGAR",
    ),
    "cg-span": Case(
        line(tags="cg:Z:7M1I") + line(tags="cg:Z:8M1I"),
        [1, 2],
        line(tags="cg:Z:3S4=1I1D3X2H"),
        says="8 bases of the read and 7 of the path",
    ),
    "clips-in-range": Case(line(">a>b 10 1 7", "cg:Z:6M2S"), [1], line(tags="cg:Z:2S8M"), says="clips 2"),
    "cs-span": Case(
        line(tags="cs:Z::7+a") + line(tags="ds:Z::9"),
        [1, 2],
        line(tags="cs:Z::2+acgt~gt4ag:2"),
        says="and 7 of the path",
    ),
    "short-path-end": Case(line(">a>b 10 1 8", "cs:Z::8"), [1], line(tags="cs:Z::8"), says="the range has 7"),
    "invalid-tag": Case(
        line(tags="NM:i:x") + line(tags="stray"),
        [1, 2],
        line(tags="pd:b:1 AS:f:1e-3 dv:f:nan"),
        says="not a whole number",
    ),
    "repeated-tag": Case(line(tags="NM:i:1 NM:i:2"), [1], line(tags="NM:i:1 nm:i:2"), says="repeats NM"),
    "unknown-segment": OnGraph(
        GOOD * 2 + line(">a>x>7 10 1 9") + line(">0 10 1 9"), [3, 4], line("<b<a 10 1 9"), says="step 2 is segment x"
    ),
    "unknown-interval": OnGraph(
        GOOD * 3 + line(">chr:0-4<alt:6-9 7 1 5") + line("chrX 10 1 9") + line(">chr:0-3<alt:7-9 5 1 5"),
        [4, 5, 6],
        line(">chr:1-4<alt:7-9 5 1 5") + line("b 6 1 5"),
        says="step 2 is on alt:6-9",
    ),
    "missing-link": OnGraph(
        GOOD * 2 + line(">a<b 10 1 9") + line(">chr:0-10>alt:7-9 12 1 11"),
        [3, 4],
        line(">c<a 6 1 5"),
        says="from >a to <b at step 2",
    ),
    "path-length": [
        OnGraph(GOOD * 2 + line(">a>b 11 1 9") + line("chr 12 1 9"), [3, 4], line("chr 10 5 9"), says="gives it 10"),
        Case(GOOD, [1], line(">a>b 9 1 9"), graph="S a ACGT\nS b TGTTAA\nL a + b + 1M", says="gives it 9"),
        OnGraph(line(">a>b 11 1 9") * 3, [1, 2, 3], GOOD, options={"ignore": "wrong-graph"}),
    ],
    "unaligned-segment": OnGraph(
        line(">a>b 10 4 9") + line(">a>b 10 0 4"), [1, 2], line(">a>b 10 3 5"), says="the first segment"
    ),
    "wrong-graph": [
        OnGraph(
            GOOD + line(">a>b 11 1 9") * 3 + UNMAPPED,
            [None],
            line(">a>b 11 1 9") * 2,
            also=("path-length",),
            says="3 of 4 paths do not fit it",
        ),
        OnGraph(line(">1>2 10 1 9") * 3, [None], GOOD, says="the paths have numbers"),
        OnGraph(line(">x>y 10 1 9") * 3, [None], GOOD, says="none of the paths' names"),
        Case(line("chr 10 1 9") * 3, [None], UNMAPPED, graph="S 1 A", says="no SN and SO tags"),
        Case(line(">1>2 10 1 9") * 3, [None], UNMAPPED, graph="S 1 A", says="ids up to 2"),
    ],
}
