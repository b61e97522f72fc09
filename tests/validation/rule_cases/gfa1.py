from hashlib import sha256

from tests.validation.rule_cases import Case

ABC = "S a ACGT\nS b GTCAA\nS c AAT\n"
BLUNT = ABC + "L a + b + 0M\nL b + c - 0M\n"
OVERLAPPING = ABC + "L a + b + 2M\nL b + c + 2M\nJ c + a + 10\n"
DIGEST = sha256(b"ACGT").hexdigest().upper()


def last(opening, bad, good, says="", **more):
    """A case whose fault is on the last line."""
    return Case(opening + bad, [(opening + bad).count("\n") + 1], opening + good, says=says, **more)


def stable(name, start, rank=0):
    return f"SN:Z:{name} SO:i:{start} SR:i:{rank}"


CASES = {
    "gfa2-segment": Case("S 1 4 ACGT\nL 1 + 1 + 0M", [1], "S 1 ACGT LN:i:4\nL 1 + 1 + 0M", says="GFA2's length field"),
    "gfa2-record": [
        last(BLUNT, "E * a+ b+ 2 4$ 0 2 2M", "E note a+ b+", "the E line is a GFA2 edge in a GFA1 file"),
        last(BLUNT, "G * a+ b- -57 8", "G a b 57"),
        last(BLUNT, "F a read1+ 0 4$ 0 4 *", "F a read1 0 4"),
        last(BLUNT, "O p a+·b+", "O p a·b"),
        last(BLUNT, "U set a·b", "U user someone"),
    ],
    "undefined-segment": [
        last(ABC, "L a + B + 4M", "L a + b + 0M", "the link names segment B, which has no S line"),
        last(ABC, "L a· + b + 0M", "L a + b + 0M", "segment 'a ', which has no S line; the name ends in a space"),
        last(ABC, "P p ·a+ *", "P p a+ *", "the name starts with a space"),
        last(ABC, "L 1 + x + *", "L b + b + *", "segments 1 and x"),
        last(ABC, "C x + a + 0 *", "C b + a + 0 *", "the containment names segment x"),
        last(ABC, "J x + x - *", "J a + a - *", "the jump names segment x,"),
        last(BLUNT, "P p a+,x+,c- 0M,0M", "P p a+,b+,c- 0M,0M", "step 2 of path p names segment x"),
        last(BLUNT, "P p a+,b,c- *", "P p a+,b+,c- *", "lacks its + or -"),
        last(BLUNT, "W s 0 c 0 12 >a>7<c>7", "W s 0 c 0 12 >a>b<c", "the line has 2 such steps"),
        Case("P p 1+ *\nP q 1-,2+,1+ *", [1, 2, 2], "P p 1+ *\nS 1 A"),
    ],
    "missing-jump": last(OVERLAPPING, "P p a+;b+ *", "P p a-;c- *", "path p jumps from a+ to b+ at step 2"),
    "walk-over-overlap": [
        last(OVERLAPPING, "W s 0 c 0 8 >a>b>c", "P p a+,b+,c+ *", "goes from a+ to b+ at step 2"),
        last(BLUNT + "L b + c + 2M\nL c + a + *\n", "W s 0 c * * <c<b", "W s 0 c 0 12 >c>a>b"),
    ],
    "walk-span": [
        last(BLUNT, "W s 0 c 10 20 >a>b", "W s 0 c 10 19 >a>b", "spans 10 bases, but its segments spell 9"),
        last("S a *\n", "W s 0 c 5 4 >a", "W s 0 c 5 99 >a", "ends before it starts"),
        last(BLUNT, "W s 0 c 0 0 >a", "W s 0 c * 9 >a\nP s#0#d:0-9 a+ *", also=("path-range",)),
        last(
            "S a * LN:i:576460752303423488\nL a + a + *\n",
            "W s 0 c 0 0 " + ">a" * 32,
            "W s 0 c 0 576460752303423488 >a",
        ),
    ],
    "walk-without-sample": [
        last(ABC, "W * 0 c 0 4 >a", "W s 0 c 0 4 >a\nP d a+ *", "walk c:0-4 has no sample"),
        last(ABC, "W _gbwt_ref 0 c 0 4 >a", "W gbwt_ref 0 c 0 4 >a"),
    ],
    "overlapping-walks": [
        last(
            BLUNT + "W s 1 c 0 12 >a>b<c\n",
            "W s 1 c 11 15 >a",
            "W s 1 c 12 16 >a\nW s 2 c 0 4 >a\nW s 1 d 0 4 >a\nW t 1 c 0 4 >a",
            "overlaps the walk on line 6, which ends at 12",
        ),
        Case(BLUNT + "W s 1 c 0 12 >a>b<c\nW s 1 c 1 4 >c\nW s 1 c 5 8 >c", [7, 8], BLUNT + "W s 1 c * * >a\n" * 2),
    ],
    "duplicate-path": last(ABC + "P p a+ *\n", "P p b+ *", "P P b+ *", "path p is already defined on line 4"),
    "path-named-like-segment": [
        last(ABC, "P b a+ *", "P B a+ *", "the segment on line 2"),
        last("S 13 A\n", "P 13 13+ *", "P 013 13+ *"),
    ],
    "invalid-name": [
        last(ABC, "S *d A", "S d* A", "the segment name '*d' starts with *"),
        last(ABC, "S d·e A", "S d=e A", "contains a space"),
        last(ABC, "S d+,e A", "S d,+e A", "a comma after + or -"),
        last(ABC, "P =p a+ *", "P p= a+ *", "the path name '=p'"),
        last(ABC, "W s·1 0 c * * >a", "W s+,1 0 c * * >a", "the sample name"),
        last(ABC, "W s 0 * * * >a", "W s 0 c* * * >a", "the contig name"),
    ],
    "invalid-sequence": [
        last(ABC, "S d AC-G9", "S d acgtNZz=.", "segment d has '-' at position 3"),
        last(ABC, "S d AC·GT LN:i:4", "S d * LN:i:4", "a space"),
        *(last(ABC, f"S d A{byte}", "S d AZaz") for byte in "@[`{*"),
        last(ABC, "S d Aé", "S d Ae", "the byte 0xC3"),
    ],
    "wrong-length": [
        last(ABC, "S d ACG xx:i:3 LN:i:4", "S d ACG xx:i:4 LN:i:+03 co:Z:LN:i:4", "has LN:i:4, but its length is 3"),
        last(ABC, "S d * LN:i:1" + "0" * 18, "S d * LN:i:" + "9" * 18, "too large to be a length"),
        last(ABC, "S d * LN:i:-1", "S d * LN:i:0", "negative"),
        last(ABC, "S d ACG LN:i:4e0", "S d ACG LN:i:3e0", also=("loose-tag-value",)),
        last("L d + d + 4M\nW s 0 c 0 4 >d\n", "S d AAA LN:i:4", "S d AAAA LN:i:4"),
    ],
    "wrong-checksum": [
        last(ABC, f"S d ACGA SH:H:{DIGEST}", f"S d ACGT SH:H:{DIGEST}", "is not its sequence's SHA-256"),
        last(ABC, "S d * SH:H:00FF", f"S d * SH:H:{DIGEST}", "has 4 digits"),
    ],
    "predefined-tag-type": [
        last(ABC, "S d A FC:f:1.5", "S d A fc:f:1.5 MQ:f:1", "tag FC has the type f, but should have i"),
        last(ABC, "H VN:f:1.0", "H VN:Z:1.0"),
        last(ABC, "L a + b + * ID:i:1", "L a + b + * ID:Z:1"),
        last(ABC, "C a + c + 0 * NM:Z:0", "C a + c + 0 * NM:i:0"),
        last(ABC, "J a + b + * SC:A:1", "J a + b + * SC:i:1"),
    ],
    "invalid-shortcut": last(ABC, "J a + b + * SC:i:2", "J a + b + * SC:i:0\nJ a + c + 2", "SC:i:2"),
    "invalid-overlap": [
        last(ABC, "L a + b + 2", "L a + b + 1=1X1I1D1N1S1H1P", "the overlap of a and b is '2', not a CIGAR"),
        last(ABC, "C a + c + 0 3m", "C a + c + 0 3X"),
        last(ABC, "L a + b + -2M", "L a + b + 00000000000000000000002M"),
        last(OVERLAPPING, "P p a+,b+,c+ 2M,M", "P p b+,c+;a+ 2M,+10J", "overlap 2 of path p is 'M'"),
        last(OVERLAPPING, "P p b+,c+;a+ 2M;.", "P p b+,c+;a+ 2M,."),
    ],
    "overlap-too-long": [
        last(ABC, "L a + b + 5M", "L a + b + 4X1I", "the overlap 5M is longer than segment a, of length 4"),
        last(ABC, "L b + c + 3X1I", "L b + c + 3X2D", "segment c"),
        last(ABC, "L a + b + 18446744073709551617M", "L a + b + 1X18446744073709551617H"),
        last(ABC, "L a + b + " + "9" * 400 + "M", "S d *\nL d + d + 99M"),
        last("S d *\n", f"L d + d + {'9' * 19}M", f"L d + d + {'9' * 18}M", "longer than segment d can be"),
        last(ABC, "C b + c + 0 4M", "C b + c + 0 3X1D"),
        last(ABC + "L a + b + *\n", "P p a+,b+ 5M", "P p a+,b+ 4M", "longer than segment a or b"),
        Case(ABC + "L a + b + 5X\nP p a+,b+ 5X", [4], ABC + "L a + b + 4X\nP p a+,b+ 4X"),
    ],
    "containment-past-end": [
        last(ABC, "C b + c + 3 *", "C b + c + 2 *", "segment c at position 3 runs past the end of its container b"),
        last(ABC, "C b - c + 2 3X1D", "C b - c + 3 2X1I"),
        last(ABC, "C b + c + 9223372036854775807 3M", "S d *\nC d + c + 9223372036854775807 3M"),
    ],
    "overlap-bases-differ": [
        last(ABC, "L a + b + 3M", "L a + b + 2M", "a+ and b+ differ in 3 of 3 overlapping bases"),
        last(ABC, "L b - c + 1M1=", "L b - a + 2M"),
        last(ABC, "L b + c - 2M NM:i:0", "L b + c - 2M NM:i:1", "1 of 2"),
        last(ABC + "S d gYNa\n", "L d + a + 4M", "L a + d + 2M\nL d - d + 1X", "2 of 4"),
        last("S a AACGTC\nS b CGT\n", "C a + b + 1 3M", "C a + b + 2 3M\nC a - b + 1 3M\nC a - b - 2 3M"),
    ],
    "duplicate-link": [
        last(BLUNT, "L a + b + 0M", "L b - a - 0M\nL b + a + 0M", "the link from a+ to b+ is already on line 4"),
        last(BLUNT, "L a + b + 2M", "L a + b - *", "with the overlap 0M"),
        last(ABC + "L a + a - *\n", "L a + a - *", "L a - a + *"),
    ],
    "link-directions-differ": [
        last(BLUNT, "L b - a - 2M", "L b - a - *", "has the overlap 2M, but its complement on line 4 implies 0M"),
        last(ABC + "L a + b + 1M1I2X\n", "L b - a - 1M1D2X", "L b - a - 2X1D1M", "implies 2X1D1M"),
        last(ABC + "L a + b + 2N\n", "L b - a - 2N", "L b - a - 2S", "implies 2S"),
        last(ABC + "L b - a - 1M1I2X\n", "L a + b + 2X1I1M", "L a + b + 2X1D1M"),
    ],
    "overlap-count": [
        last(OVERLAPPING, "P p a+,b+,c+ 2M", "P p a+,b+,c+ 2M,2M", "number 1, but its steps need 2"),
        last(OVERLAPPING, "P p a+ 2M,2M", "P p a+ *"),
    ],
    "overlap-per-step": [
        last(OVERLAPPING, "P p a+,b+ 4M,5M", "P p a+,b+ 2M", "as many overlaps as steps (2)"),
        last(BLUNT + "L b + a + 0M\n", "P p b+,c- 0M,0M TP:Z:circular", "P p a+,b+ 0M,0M TP:Z:circular"),
    ],
    "loose-overlap-list": [
        last(OVERLAPPING, "P p a+,b+,c+ *,*", "P p a+,b+ *", "overlap 1 of path p is *"),
        last(OVERLAPPING, "P p a+,b+ 2M,", "P p a+,b+ 2M", "end in a comma"),
    ],
    "path-overlap-conflict": [
        last(
            OVERLAPPING, "P p a+,b+,c+ 2M,1M", "P p c-,b-,a- 2=,1M1M", "1M, which disagrees with the link from b+ to c+"
        ),
        last(OVERLAPPING, "P p c+;a+ 11J", "P p a-;c- 10J", "the jump from c+ to a+"),
        last(OVERLAPPING, "P p c+;a+ 0M", "P p c+;a+ ."),
        last(OVERLAPPING + "L a + b - *\n", "P p a+,b+ 0M", "P p a+,b- 0M"),
        last(ABC + "L a + b + 2N\n", "P p b-,a- 3N", "P p b-,a- 2N\nP q b-,a- 2S"),
        last(ABC + "L a + b + *\n", "P p a+,b+ .", "P p a+,b+ 1M"),
        last(ABC + "L a + b + 1M1I2X\n", "P p b-,a- 1M1I2X", "P p b-,a- 2X1D1M"),
    ],
    "overlapping-stable-intervals": last(
        f"S s1 ACGT {stable('chrX:1-9', 10)}\n",
        f"S s2 AC {stable('chrX:1-9', 13)}",
        f"S s2 AC {stable('chrX:1-9', 14)}\nS s3 * LN:i:2 {stable('chrX:1-9', 8)}\nS s4 AC {stable('chrX', 13)}",
        "segment s2 starts at chrX:1-9:13, inside the segment on line 1, which ends at 14",
    ),
    "stable-tags": [
        last(f"S s1 A {stable('c', 0)}\n", "S s2 A SN:Z:c SR:i:0", "S s2 A", "only some of the tags"),
        last(f"S s1 A {stable('c', 0)}\n", f"S s2 A {stable('c', -1)}", f"S s2 A {stable('c', 1)}", "a negative SO"),
        Case(f"S a AC {stable('unknown', 0, -1)}\nS b G {stable('unknown', 0, -1)}", [1, 2], "S a AC", "a negative SR"),
        last(f"S s1 A {stable('c', 0)}\n", f"S s2 A {stable('c', 1, 1)}", f"S s2 A {stable('d', 1, 1)}", "the rank 1"),
    ],
}
