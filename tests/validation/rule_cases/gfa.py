from tests.validation.rule_cases import Case


def tag(bad, good, says=""):
    return Case(f"S a AC\nS b AC {bad}", [2], f"S a AC\nS b AC {good}", says=says)


MANY = " ".join(f"{one}{two}:i:1" for one in "xyz" for two in "0123456789")
GFA1 = "S a ACGT\nS b GTCAA\nS c AAT\nL a + b + 0M\nL b + c - 0M\nJ c + a + 10\n"
GFA2 = "S a 10 *\nS b 8 *\n"
EDGE = GFA2 + "E e a+ b+ 6 10$ 0 4 4M\n"

CASES = {
    "missing-link": [
        Case(GFA1 + "P p a+,b+,c+ *", [7], GFA1 + "P p c+,b-,a- *", says="path p goes from b+ to c+ at step 3"),
        Case(GFA1 + "P p b+,a+ 3M", [7], GFA1 + "P p a+ *\nP q c+ *"),
        Case(GFA1 + "P p c+,a+ *", [7], GFA1 + "P p c+;a+ *"),
        Case(GFA1 + "W s 0 c * * >c>a", [7], GFA1 + "W s 0 c * * >c"),
        Case(EDGE + "O p a+·b-", [4], EDGE + "O p b-·a-", says="path p goes from a+ to b- at step 2, but no edge"),
        Case(EDGE + "O * a+·b-", [4], EDGE + "O * b-·a-", says="goes from a+ to b- at step 2"),
        Case(EDGE + "O p b+·e+·a+", [4], EDGE + "O p b-·e-·a-"),
        Case(GFA2 + "G * a+ b+ 5 *\nO p b+·a+", [4], GFA2 + "G * a+ b+ 5 *\nO p a+·b+"),
        Case(GFA2 + "E * a+ b+ 1 2 1 2 *\nO p b+·a-", [4], GFA2 + "E * a+ b+ 1 2 1 2 *\nO p b+·a+"),
    ],
    "path-range": [
        Case(
            GFA1 + "P s#1#c:10-17 a+,b+ *",
            [7],
            GFA1 + "P s#1#c:10-19 a+,b+ *\nP s#2#c:10-18 a+,b+ *",
            says="has 9 bases, but the range in its name has 7, or 8 counted from 1",
        ),
        Case(GFA1 + "P c:0-8 a+,b+ *", [7], GFA1 + "P c:1-9 a+,b+ *"),
        Case(GFA1 + "P c[10-18] a+,b+ *", [7], GFA1 + "P c[10-19] a+,b+ *\nP d[10] a+ *"),
        Case(EDGE + "O s#1#c:0-18 a+·b+", [4], EDGE + "O s#1#c:0-14 a+·b+"),
    ],
    "duplicate-segment": [
        Case("S a AC\nS b G\nS a AC", [3], "S a AC\nS A AC", says="segment a is already defined on line 1"),
        Case("S 7 AC\nS 7 G\nS 7 T", [2, 3], "S 7 AC\nS 007 AC"),
    ],
    "invalid-tag": [
        tag("red", "co:Z:red", "the S line has 'red' where a tag should be"),
        tag("xx:i:1  yy:i:2", "xx:i:1 yy:i:2 ", "an empty field"),
        tag("LN:2 S c G", "LN:i:2", "and 3 more"),
        tag("xx:int:1", "xx:Z:int:1"),
    ],
    "tag-name": [tag("DP2:f:1", "D2:f:1", "DP2"), tag("2D:f:1", "d2:f:1"), tag("x:i:1", "xx:i:1")],
    "unknown-tag-type": tag("CL:z:red", "CL:Z:red", "tag CL has the unknown type z"),
    "invalid-tag-value": [
        tag("xx:i:1.5", "xx:i:+15", "xx:i:1.5 is not a whole number"),
        tag("xx:i:1_000", "xx:i:-0"),
        tag("xx:i:1·yy:i:2", "xx:Z:1·yy:i:2", "tabs, not spaces"),
        tag("xx:f:1,5", "xx:f:.5e-3"),
        tag("xx:A:ab", "xx:A::"),
        tag("xx:H:ABC", "xx:H:ABCD"),
        tag("xx:B:1,2", "xx:B:c,1,2"),
        tag("xx:B:c,1,", "xx:B:f,1.5"),
    ],
    "loose-tag-value": [
        tag("KC:i:1.5e+06", "KC:i:1500000", "it is read as 1500000"),
        tag("dp:f:nan", "dp:f:1e30"),
        tag("dp:f:5.", "dp:f:5"),
        tag("xx:H:ff", "xx:H:FF"),
        tag("xx:Z:", "xx:Z::", "has no value"),
        tag("xx:B:c", "xx:B:c,0", "has no value"),
    ],
    "tag-out-of-range": [
        tag("xx:B:c,1,128", "xx:B:c,-128,127", "holds 128, which is not a whole number from -128 to 127"),
        tag("xx:B:C,-1", "xx:B:C,0,255"),
        tag("xx:B:s,32768", "xx:B:s,-32768,32767"),
        tag("xx:B:S,65536", "xx:B:S,65535"),
        tag("xx:B:i,2147483648", "xx:B:i,-2147483648,2147483647"),
        tag("xx:B:I,4294967296", "xx:B:I,4294967295"),
        tag("xx:B:i,1.5", "xx:B:f,1.5"),
        tag("xx:B:f,1e39", "xx:B:f,3.4e38"),
        tag("xx:f:1e999", "xx:f:1e-999"),
        tag("xx:i:9223372036854775808", "xx:i:9223372036854775807"),
    ],
    "invalid-json": [
        tag('vo:J:{"a":1', 'vo:J:{"a":1}', "is not JSON"),
        tag("vo:J:[1,]", 'vo:J:["1,]"]'),
        tag("vo:J:[NaN]", 'vo:J:["\\"NaN",null]'),
    ],
    "duplicate-tag": [
        tag("dp:i:1 xx:i:1 dp:f:2", "dp:i:1 DP:i:2", "tag dp occurs 2 times"),
        tag(f"{MANY} x0:i:1", MANY),
    ],
    "text-encoding": [
        Case(b"\xef\xbb\xbfS\ta\tAC\n", [None], b"S\ta\tAC\r\n", says="byte-order mark"),
        Case("S\ta\tAC\n".encode("utf-16-be"), [None], b"S\ta\tAC", says="UTF-16-BE"),
    ],
    "non-ascii": Case("S a AC\nS é AC\nS c A co:Z:é", [2, 3], "S a AC\nS ~ AC", says="beyond ASCII"),
    "control-character": Case(
        b"S\ta\tAC\nS\tb\tA\0C\nS\tc\x01\tA\n", [2, 3], b"S\ta\tAC\r\nS\tb\tAC\n", says="a control character"
    ),
    "spaces-for-tabs": [
        Case("S a AC\nS·b·AC", [2], "S a AC co:Z:two·words", says="separated by spaces"),
        Case("S a AC\nS b·AC\nL a·+ b·+ 0M\nP p a+·*", [2, 3, 4], "S a AC\nP p a+ * co:Z:two·words"),
    ],
    "unknown-record": Case("S a AC\nGGTTACA", [2], "S a AC\nG\n#GTTACA", says="'GGTTACA' is not a record"),
    "compressed-walks": Case("S 1 A\nQ q1 >1>1", [2], "S 1 A\nQ q1 custom", says="sqz"),
    "incomplete-record": Case(
        "S a AC\nS\nL a + a\nP\nW s 1 c", [2, 3, 4, 5], "S a AC\nL a + a + *", says="the S line has no name"
    ),
    "missing-field": Case(
        "S a AC\nS b\nL a + a +\nP p a+\nJ a + a + SC:i:1",
        [2, 3, 4, 5],
        "S a *\nL a + a + *\nP p a+ *",
        says="the S line has no sequence",
    ),
    "invalid-number": Case(
        "S a AC\nJ a + a + 1.5\nW s -1 c * * >a", [2, 3], "S a AC\nJ a + a + -15", says="the distance '1.5'"
    ),
    "invalid-orientation": Case("S a AC\nL a + a F *", [2], "S a AC\nL a + a - *", says="is 'F', not + or -"),
    "unsigned-step": Case("S 1 A\nP p 1+,1 *\nW s 0 c * * 1>1", [2, 3], "S 1 A\nP p 1+ *", says="path p"),
    "empty-step": Case(
        "S 1 A\nP p 1+, *\nP q * *\nW s 0 c * * >>1", [2, 3, 4], "S 1 A\nP p 1+ *", says="path p has an empty step"
    ),
    "empty-sequence": Case("S a  LN:i:80", [1], "S a * LN:i:80", says="an empty sequence field"),
}
