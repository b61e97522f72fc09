from tests.support import tabbed
from tests.support.random_agp import agp, fasta, reverse_complement
from tests.validation.rule_cases import Case

GAP, BREAK = "N 20 scaffold yes map", "N 20 contig no na"
# 2  s 1 10 1 W a 1 10 +
# 3  s 11 30 2 N 20 scaffold yes map
# 4  s 31 40 3 W b 1 10 -
GOOD = agp(f"s: a 10 +, {GAP}, b 10 -")
OLD = agp("s: a 10 +, N 20 fragment yes, b 10 -", header="")
A, B = "ACGTTGCAAC", "GGATCCTTAG"
BUILT = A + "N" * 20 + reverse_complement(B)
SIZES = {"components": "a 10\nb 10"}
TILING = {"components": fasta({"a": "TTTTACGGATCCAGTCA", "b": reverse_complement("CGGATCCAGTCAGGGG")})}


def edit(old, new, lines, says="", base=GOOD, good=None, **more):
    assert base.count(old) == 1
    return Case(base.replace(old, new), lines, good or base, says, **more)


def around(*parts, name="s"):
    """These parts, from line 3, between two components."""
    return agp(f"{name}: a 10 +, {', '.join(parts)}, b 10 +")


def beside(*objects):
    """These objects, from line 5."""
    return f"{GOOD}\n{agp(*objects, header='')}"


CASES = {
    "blank-line": edit("+\n", "+\n\n", [3], says="the line is blank"),
    "header-row": edit(
        "2.1\n",
        "2.1\nobject start end part type\n",
        [2],
        good=f"#object start end part type\n{GOOD}",
        says="is a header, not a row",
    ),
    "unreadable-row": edit("2 N 20 scaffold yes map", "2", [3], "neither a row"),
    "control-character": edit("W a", "W a\0", [2], good=GOOD.replace("W a", "W é"), says="a control character"),
    "quoted-cell": edit("W a", 'W "a"', [2], good=GOOD.replace("W a", 'W a"'), says="quotation marks"),
    "space-in-cell": [edit("W a", "W ·a", [2]), edit("W a", "W a·b", [2], "'a b'")],
    "padded-row": edit("+", "+  ", [2], "11 columns"),
    "trailing-white-space": [
        edit("+", "+ ", [2], good=OLD.replace("yes", "yes "), says="ends in a tab or a space"),
        edit("map", "map·", [3]),
    ],
    "missing-value": [edit("W a 1 10", "W a  ", [2], "component_beg"), edit(" +", "", [2], "orientation")],
    "invalid-number": [
        edit("11 30", "11 3.0E+01", [3], "'3.0E+01'"),
        edit("a 1 10", "a 0 9", [2], "'0' counts from 0"),
    ],
    "type-mismatch": [edit("2 N", "2 W", [3], "a gap"), edit("1 W", "1 U", [2], "a component")],
    "text-encoding": Case(tabbed(GOOD).encode("utf-16"), [None], GOOD, "UTF-16"),
    "no-final-newline": Case(tabbed(GOOD).encode()[:-1], [4], GOOD, says="has no newline"),
    "wrong-separator": Case(GOOD.replace(" ", ","), [2], GOOD.replace("W a", "W a,1"), "lines 2 to 4"),
    "extra-columns": edit("+", "+ Painted Hap1 ", [2], "11 columns", good=GOOD.replace("+", "+ #Painted Hap1")),
    "no-gaps": Case(agp("s: a 10 +, b 10 +"), [None], GOOD, says="no gap rows"),
    "no-assembly": Case(
        agp("s: a 10 +", "t: b 10 +"),
        [None],
        agp("s: a 10 +", "t: W b 2 9 +"),
        also=("no-gaps",),
        says="nothing is joined",
    ),
    "invalid-version": edit("2.1", "<NA>", [1], "<NA>", good=GOOD.replace("##", "##·")),
    "late-version": [
        edit("2.1", "2.1\n##agp-version 2.0", [2], "line 1", good=f"#·first\n{GOOD}"),
        Case(f"{OLD}\n##agp-version 2.1", [4], OLD, "AGP 1.1"),
    ],
    "late-comment": Case(f"{GOOD}\n#·end", [5], f"{OLD}\n#·end", says="after the first row"),
    "number-too-large": Case(
        beside("t: c 4294967296 +"), [5], beside("t: c 4294967295 +"), says="4294967296 is above 4294967295"
    ),
    "reversed-object-range": edit("11 30", "30 11", [3], says="11 is below object_beg 30"),
    "reversed-component-range": edit("b 1 10", "b 10 1", [4], "of b"),
    "gap-span-mismatch": [edit("11 30", "11 32", [3], "22 bases"), edit("11 30", "10 30", [3], "not from 0")],
    "component-span-mismatch": edit("a 1 10", "a 2 10", [2], "has 9"),
    "invalid-component-type": [edit("1 W", "1 w", [2], "'w'"), edit("2 N", "2 n", [3])],
    "invalid-orientation": [
        edit("+", "plus", [2], "'plus'"),
        Case(f"{OLD}\nt 1 8 1 W c 2 9 ?", [4], f"t 1 8 1 W c 2 9 ?\n{OLD}", "1.1"),
    ],
    "invalid-gap-type": [edit("scaffold", "Scaffold", [3]), edit("2.1", "1.1", [3], "of AGP 1.1")],
    "invalid-linkage": edit("yes", "true", [3], says="the linkage is 'true'"),
    "forbidden-linkage": [
        edit("scaffold", "contig", [3], good=GOOD.replace("scaffold", "repeat"), says="a contig gap cannot"),
        edit("yes", "no", [3]),
    ],
    "invalid-evidence": [
        edit("map", "na", [3], good=GOOD.replace("map", "unspecified"), says="'na' is not evidence"),
        edit("map", "map;unspecified", [3], good=GOOD.replace("map", "map;pcr")),
    ],
    "object-start": Case(f"{GOOD}\nt 2 11 1 W c 1 10 +", [5], beside("t: c 10 +"), says="t starts at 2"),
    "first-part-number": Case(f"{GOOD}\nt 1 10 4 W c 1 10 +", [5], beside("t: c 10 +"), says="t is number 4, not 1"),
    "part-number-order": edit("40 3", "40 4", [4], "follows part 2"),
    "range-hole": edit("31 40", "33 42", [4], "31-32"),
    "range-overlap": edit("31 40", "30 39", [4], "line 3"),
    "unoriented-component": [
        Case(around(BREAK, "W c 2 9 ?", GAP), [4], around(BREAK, "W c 2 9 ?", BREAK), says="c has orientation ?"),
        edit("10 -", "10 na", [4]),
    ],
    "repeated-gap": Case(around(GAP, GAP), [4], around(GAP, "c 5 +", GAP), says="another 'scaffold yes' gap"),
    "adjacent-gaps": Case(
        around(GAP, BREAK),
        [4],
        around(GAP, "N 20 contamination yes unspecified"),
        says="the contig gap follows a scaffold gap",
    ),
    "leading-gap": Case(
        agp(f"s: {GAP}, a 9 +"), [2], agp("s: N 20 telomere no na, a 9 +"), says="s starts with a scaffold gap"
    ),
    "trailing-gap": Case(
        agp(f"s: a 9 +, {GAP}", "t: b 9 +"),
        [3],
        agp("s: a 9 +, N 20 telomere no na"),
        says="s ends with a scaffold gap",
    ),
    "only-gaps": Case(beside(f"t: {GAP}"), [5], GOOD, says="t has no component"),
    "space-in-object-name": Case(around(GAP, name="chr·1"), [2], around(GAP, name="chr#1"), says="'chr 1'"),
    "objects-in-text-order": [
        Case(
            beside("t1: c 5 +", "t10: d 5 +", "t2: e 5 +"),
            [7],
            beside("t3: c 5 +", "t10: d 5 +", "t2: e 5 +"),
            "t2 follows",
        ),
        Case(
            beside("t_10_len_9: c 5 +", "t_11_len_8: d 5 +", "t_2_len_700: e 5 +"),
            [7],
            beside("t_1_len_300: c 5 +", "t_2_len_200: d 5 +", "t_3_len_100: e 5 +", "t_4_len_90: f 5 +"),
        ),
    ],
    "duplicate-object": Case(beside("t: c 5 +", "s: d 5 +"), [6], beside("t: c 5 +", "S: d 5 +"), "line 2"),
    "short-gap": Case(around("N 9 scaffold yes map"), [3], around("N 10 scaffold yes map"), says="only 9 bases"),
    "unknown-gap-length": edit("2 N", "2 U", [3], good=around("U 100 scaffold yes map"), says="has length 20, not 100"),
    "unexpected-evidence": edit("yes", "yes map", [3], base=f"##agp-version 1.1\n{OLD}", says="'map' in column 9"),
    "missing-evidence": [
        edit(" map", "", [3], good=OLD, says="the scaffold gap has no"),
        edit("fragment", "scaffold", [2], base=OLD),
    ],
    "evidence-without-linkage": Case(around("N 20 contig no map"), [3], around(BREAK), says="should be na, not 'map'"),
    "repeated-evidence": edit("map", "map;pcr;map", [3], says="'map;pcr;map' repeats"),
    "obsolete-gap-type": edit("scaffold", "fragment", [3], good=OLD, says="the gap type fragment"),
    "newer-term": edit("map", "map;pcr", [3], "pcr came", base=GOOD.replace("2.1", "2.0")),
    "gap-breaks-scaffold": Case(around(BREAK), [3], GOOD, options={"mode": "scaffold"}, says="a 'contig no' gap"),
    "gap-joins-scaffolds": Case(GOOD, [3], around(BREAK), options={"mode": "chromosome"}, says="a 'scaffold yes' gap"),
    "object-named-as-component": edit("W a", "W s", [2], says="s is the name of both"),
    "obsolete-orientation": Case(
        beside("t: W c 2 9 0"), [5], f"{OLD}\nt 1 8 1 W c 2 9 0", says="the orientation 0 of c"
    ),
    "singleton-orientation": Case(beside("t: c 9 -"), [5], beside("t: W c 2 9 -"), says="c is alone"),
    "partial-singleton": [
        Case(beside("Un1: W c 2 9 +"), [5], beside("t: W c 2 9 +"), "2-9"),
        Case(
            beside("t: c 8 +"),
            [5],
            beside("t: c 9 +"),
            "(9 bases)",
            ("unused-bases",),
            {"mode": "unplaced", "components": "a 10\nb 10\nc 9"},
        ),
    ],
    "partial-scaffold": Case(
        agp(f"s: a 9 +, {BREAK}, b 10 +"),
        [2],
        around(BREAK),
        options={"mode": "chromosome", **SIZES},
        says="only 1-9 of a (10 bases)",
    ),
    "invalid-accession": Case(
        agp(f"s: AC123456.1 9 +, {GAP}, AC12345.1 9 +"),
        [4],
        agp(f"s: CTG00001 9 +, {GAP}, AC12345.1 9 +"),
        says="AC12345.1 is not",
    ),
    "component-overlap": [
        Case(around(GAP, "D a 10 15 +"), [4], around(GAP, "D a 11 15 +"), "1-10 on line 2"),
        Case(around(GAP, "D c 5 6 +", "D c 1 9 +"), [5], GOOD, "5-6 on line 4"),
        Case(around(GAP, "D c 1 9 +", "D c 3 4 +", "D c 6 7 +", "D c 1 9 +"), [5, 6, 7], GOOD),
    ],
    "component-out-of-order": [
        Case(
            around(GAP, "W c 6 9 +", "W c 1 5 +"), [5], around(GAP, "D c 6 9 +", "D c 1 5 +"), says="the span 1-5 of c"
        ),
        Case(around(GAP, "W c 1 5 -", "W c 6 9 -"), [5], GOOD),
    ],
    "component-reused": Case(
        around(GAP, "W c 6 9 -", "W c 1 5 -"),
        [5],
        around(GAP, "P c 6 9 -", "P c 1 5 -"),
        says="c is already used on line 4",
    ),
    "component-in-two-scaffolds": Case(
        around(BREAK, "D a 11 15 +"), [4], around(GAP, "D a 11 15 +"), says="in s on line 2"
    ),
    "object-cycle": [
        Case(
            beside("t: u 5 +", "u: t 5 +", "v: t 5 +"),
            [5, 6],
            beside("t: u 5 +", "u: c 5 +"),
            also=("component-overlap", "component-in-two-scaffolds"),
            says="t is built from the object u",
        ),
        Case(
            beside("t: u 5 +", "u: t 5 +"),
            [5, 6],
            agp(f"a: b 10 +, {BREAK}, c 5 +", "b: a 10 +"),
            also=("unused-component",),
            options={"components": "a 10\nb 10\nc 5"},
        ),
    ],
    "missing-component": [
        Case(beside("t: c 40 +"), [5], beside("t: s 40 +"), "c is not", options=SIZES),
        Case(GOOD, [2, 4], agp("t: s 40 +"), "--objects", ("unused-component", "no-assembly"), {"components": "s 40"}),
    ],
    "ambiguous-component": [
        Case(
            agp(f"s: a 10 +, {GAP}, b 10 -", "a: s 40 +"),
            [5],
            agp(f"s: a 10 +, {GAP}, b 10 -", "t: s 40 +"),
            "a names both",
            options=SIZES,
        ),
        Case(  # the names are swapped, and the lengths agree
            agp("s: a 10 +", "a: s 10 +"),
            [3],
            agp("s: a 10 +", "t: s 10 +"),
            also=("no-assembly", "unused-component"),
            options=SIZES,
        ),
        Case(
            agp("b: b 10 +", "s: a 10 +", "t: s 8 +"),
            [4],
            agp("b: b 10 +", "s: a 10 +", "t: s 10 +"),
            also=("no-assembly", "object-named-as-component"),
            options=SIZES,
        ),
    ],
    "span-past-end": [
        edit("a 1 10", "a 2 11", [2], "a has 10", options=SIZES),
        Case(beside("t: s 41 +"), [5], beside("t: s 40 +"), options=SIZES),
    ],
    "unused-component": Case(
        GOOD, [None], beside("t: c 5 +"), "c (5 bases)", options={"components": "a 10\nb 10\nc 5"}
    ),
    "unused-bases": Case(
        agp(f"s: D a 2 4 +, D a 7 9 +, {GAP}, b 10 +"),
        [2],
        agp(f"s: D a 1 4 +, D a 5 10 +, {GAP}, b 10 +"),
        "4 of the 10",
        options=SIZES,
    ),
    "n-run-in-span": [
        Case(
            agp(f"s: a 13 +, {GAP}, b 13 +"),
            [2],
            agp(f"s: a 12 +, {GAP}, b 13 +"),
            "a run of Ns at 13-23",
            ("unused-bases",),
            {"components": fasta({"a": "N" * 10 + "AC" + "Nn" * 5 + "N", "b": "N" * 10 + "ACG"})},
        ),
        Case(
            agp("s: a 36 +"),
            [2],
            agp("s: W a 17 20 +"),
            "2 runs of Ns, the first at 5-16 and the last at 21-32",
            ("unused-bases", "no-assembly", "no-gaps"),
            {"components": fasta({"a": ("ACGT" + "N" * 12) * 3})},
        ),
    ],
    "switch-point": Case(
        agp("s: W a 1 11 +, W b 1 11 -"),
        [3],
        agp("s: W a 1 11 +, W b 1 10 -"),
        "a to b",
        ("unused-bases", "no-gaps"),
        TILING,
    ),
    "missing-object": Case(
        beside("t: c 5 +"), [5], GOOD, options={"objects": fasta({"lcl|s": BUILT})}, says="t is not among the objects"
    ),
    "object-length": Case(
        agp(f"s: a 10 +, {GAP}, b 9 -"), [4], GOOD, "has 40", options={"objects": fasta({"s": BUILT})}
    ),
    "unused-object": Case(
        GOOD, [None], beside("t: c 1 +"), options={"objects": fasta({"s": BUILT, "t": "A"})}, says="the sequence t"
    ),
    "object-bases": [
        edit(
            "10 -",
            "10 +",
            [4],
            "first at 31",
            options={"components": fasta({"a": A, "b": B}), "objects": fasta({"s": BUILT.lower()})},
        ),
        *(
            Case(
                GOOD,
                [3],
                agp("s: W a 1 11 +, N 19 scaffold yes map, b 10 -"),
                "1 of the 20 bases of the gap",
                ("unused-bases",) if components else (),
                {"objects": fasta({"s": BUILT.replace("N", "A", 1)}), **components},
            )
            for components in ({}, {"components": "a 11\nb 10"})
        ),
    ],
}
