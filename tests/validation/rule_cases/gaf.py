from tests.validation.rule_cases import Case


def gaf(*lines):
    return "\n".join([*lines, ""]).encode()


def read(id, sequence="acgtacgtac", more="", lengths=None):
    lengths = lengths or f"{len(sequence.replace('-', ''))} {len(sequence)}"
    return f"<contig> r{id} {id} {lengths} <sequence> {sequence} </sequence> {more} </contig>"


def assembly(id, members, width=30):
    return f"<contig> {id} {width} {width} <layout> {members} </layout> </contig>"


def overlap(spec, align=None, id=0):
    return f"<overlap> {id} <spec> {spec} {'' if align is None else f'<align> {align} </align>'} </overlap>"


def differing(template, bad, good, lines, says):
    """Two files that differ at `@`."""
    bad, good = (gaf(*template).replace(b"@", text.encode()) for text in (bad, good))
    return Case(bad, lines, good, says)


def last(*template, bad, good, says):
    return differing(template, bad, good, [len(template)], says)


def constraint(items, bad, good, says):
    """Contig 0 has ten bases and contig 1 has six."""
    relation = f"<relation> 0 {items} </relation>"
    return last(
        read(0), read(1, "acgtac"), assembly(2, "@"), relation, "<constraint> 0 1 0 must", bad=bad, good=good, says=says
    )


def relation(bad, good, says):
    return last("<relation> 0 @ </relation>", bad=bad, good=good, says=says)


def consensus(delta, lengths="4 6"):
    return read(0, "acgt", f"<layout> <delta> {delta} </delta> </layout>", lengths)


TWO = read(0), read(1)

CASES = {
    "unknown-marker": [
        last(read(0), read(1, more="<@> 1 2"), bad="tags", good="tag(s)", says="unknown marker '<tags>'"),
        last(read(0), "@", bad="<note> <contig", good="<info> <contig", says="'<note>'"),
    ],
    "unclosed-marker": last(
        read(0), "<relation> 0 same @", bad="", good="</relation>", says="not closed by </relation>"
    ),
    "misplaced-marker": [
        last(read(0), read(1, more="@"), bad="<spec> 0(1,2) 0(3,4)", good="<score> 1", says="directly inside <contig>"),
        last(read(0), "@", bad="</contig>", good="", says="closes nothing"),
        last(read(0), read(1, more="@"), bad="<sequence> a </sequence>", good="", says="second <sequence>"),
        last(
            read(0),
            assembly(1, "0(1,10) <delta> 0 </delta> @ <delta> 0 </delta>"),
            bad="",
            good="0(2,11)",
            says="follows",
        ),
    ],
    "malformed-text": [
        last(read(0, "acg", "<quality> 1 @ 3 </quality>"), bad="2,5", good="2.5", says="but found '2,5 3'"),
        last(read(0, more="<score> @"), bad="1e999", good="1e99", says="one number"),
        last(*TWO, "<relation> 0 </relation>", "<constraint> 0 1 0 @", bad="should", good="soft", says="must or may"),
        last(*TWO, "<overlap> 0 @ </overlap>", bad="", good="<spec> 0(1,2) 1(1,2)", says="has no <spec>"),
        last(*TWO, "<relation> 0 same @ </relation>", bad="near", good="overlap", says="'near'"),
    ],
    "stray-text": last(read(0), "@ made by hand", bad="#", good="<info>", says="'# made by hand' is outside"),
    "duplicate-id": last(
        *TWO, overlap("0(1,2) 1(1,2)"), overlap("0(1,2) 1(1,2)", id="@"), bad="0", good="1", says="line 3"
    ),
    "id-gap": [
        last(read(1), read(0), read("@"), bad="5", good="2", says="no contig 2 to 4"),
        last(*TWO, overlap("0(1,2) 1(1,2)", id="@"), bad="1", good="0", says="no overlap 0"),
    ],
    "undefined-contig": [
        last(read(0), assembly(1, "@(1,10)"), bad="2", good="0", says="layout of contig 1 refers to contig 2"),
        last(read(0), overlap("@(1,2) @(3,4)"), bad="1", good="0", says="overlap 0 refers to contig 1"),
        last(*TWO, "<relation> 0 </relation>", "<constraint> 0 @ 0 may", bad="2", good="1", says="contig 2"),
    ],
    "undefined-overlap": last(
        read(0), overlap("0(1,2) 0(3,4)"), read(1, more="<joins> 0 @ </joins>"), bad="1", good="", says="overlap 1"
    ),
    "undefined-relation": last(
        *TWO, "<relation> 0 </relation>", "<constraint> 0 1 @ may", bad="1", good="0", says="relation 1"
    ),
    "empty-contig": last("<contig> 0 5 5 @ </contig>", bad="", good="<layout> </layout>", says="neither"),
    "sequence-character": last(read(0, "ac@t", lengths="3 4"), bad="*", good="-", says='has "*"'),
    "contig-length": [
        last(read(0, "acgt", lengths="@"), bad="9 9", good="4 4", says="contig 0 (r0) declares 9 bases, but has 4"),
        last(read(0, "ac-gt", lengths="@"), bad="3 4", good="4 5", says="3 bases and 4 columns, but has 4 and 5"),
        last(read(0, "ac-gt", lengths="@"), bad="5 5", good="4 5", says="declares 5 bases"),
    ],
    "padded-length": [
        last(read(0, "ac-gt", lengths="4 @"), bad="4", good="5", says="4 bases and 1 dashes make 5"),
        last(consensus("2 1 5", "4 @"), bad="4", good="6", says="make 6"),
        last("<contig> 0 @ 9 <layout> </layout> </contig>", bad="8", good="9", says="has no sequence"),
    ],
    "quality-count": [
        last(read(0, "a-c-g", "<quality> 1 2 3 @ </quality>"), bad="4", good="", says="3 bases, but 4"),
        last(read(0, "a-c-g", "<quality> 1 2 @ </quality>"), bad="", good="3 4 5", says="but 2"),
    ],
    "delta-count": [
        last(consensus("2 1 @"), bad="", good="5", says="consensus of contig 0 (r0) declares 2 indices, but has 1"),
        last(read(0), assembly(1, "0(1,12) <delta> 2 3 @ </delta>"), bad="", good="3", says="of contig 0 (r0)"),
    ],
    "delta-order": last(consensus("2 3 @"), bad="2", good="3", says="has 2 after 3"),
    "delta-range": [
        last(consensus("2 1 @"), bad="6", good="5", says="index 6, outside 1 to 5"),
        last(read(0), assembly(1, "0(1,11) <delta> 1 @ </delta>"), bad="0", good="1", says="index 0"),
        last(assembly(0, "<delta> @ </delta>"), bad="1 3", good="0", says="no sequence"),
    ],
    "member-span": [
        last(read(0, "ac-gt"), assembly(1, "0(@,2)"), bad="5", good="6", says="on 4 columns, (5,2), but has 5"),
        last(read(0), assembly(1, "0(1,@) <delta> 1 4 </delta>"), bad="10", good="11", says="11 with the 1"),
    ],
    "layout-range": [
        last(read(0), assembly(1, "0(@)"), bad="22,31", good="21,30", says="outside the 30 columns"),
        last(read(0), assembly(1, "0(@)"), bad="0,9", good="1,10", says="0(0,9)"),
    ],
    "layout-cycle": [
        last(assembly(0, ""), assembly(1, "@(1,30)"), bad="1", good="0", says="contig 1 contains itself"),
        differing(
            [assembly(0, "1(1,30) 2(1,30)"), assembly(1, "2(1,30)"), assembly(2, "3(1,30)"), assembly(3, "@")],
            bad="1(1,30)",
            good="",
            lines=[2],
            says="cycle of 3",
        ),
    ],
    "clip-range": [
        last(read(0, "ac-gt", "<clip> 1 @"), bad="5", good="4", says="outside the 4 bases"),
        last(read(0, more="<clip> 3 @"), bad="2", good="3", says="backwards"),
    ],
    "tag-range": last(read(0, more="<tag> 10 @"), bad="0", good="1", says="(10,0)"),
    "overlap-range": last(*TWO, overlap("0(1,5) 1(@,6)"), bad="11", good="10", says="(11,6) lies outside"),
    "alignment-range": [
        last(*TWO, overlap("0(5,9) 1(1,6)", "@"), bad="4", good="10", says="before base 4 of contig 0"),
        last(*TWO, overlap("0(1,6) 1(5,1)", "@"), bad="-7", good="-6", says="of contig 1"),
    ],
    "alignment-length": [
        last(*TWO, overlap("0(5,9) 1(1,6)", "@"), bad="-6", good="6", says="5 columns of contig 0 with 7"),
        last(*TWO, overlap("0(5,9) 1(1,6) @"), bad="<align> </align>", good="", says="with 6"),
    ],
    "contradictory-relation": [
        relation("same opposite", "same same", "both same and opposite"),
        relation("no_overlap overlap", "no_overlap same", "both no_overlap and overlap"),
        relation("overlap proper contains", "overlap reversed contains", "both proper and contains"),
        relation("distance 0 0 (5,4)", "distance 0 0 (5,5)", "at least 5 and at most 4"),
        relation("distance 0 0 (1,4) distance 0 0 (5,9)", "distance 0 0 (1,4) distance 0 3 (5,9)", "nothing in common"),
        relation("overlap overlap(0,0)", "overlap Aoffset(0,0)", "no overlap is at most 0"),
        relation("overlap contains Boffset(1,5)", "overlap contains Aoffset(1,5)", "no offset"),
        relation("same Aoffset(1,5) Boffset(1,5)", "opposite Aoffset(1,5) Boffset(1,5)", "only one"),
    ],
    "violated-constraint": [
        constraint("same", "0(1,10) 1(26,21)", "0(10,1) 1(26,21)", "orientations are opposite"),
        constraint("opposite", "0(1,10) 1(21,26)", "0(1,10) 1(21,26) 1(16,11)", "orientations are the same"),
        constraint("no_overlap", "0(1,10) 1(10,15)", "0(1,10) 1(11,16)", "they overlap by 1"),
        constraint("overlap proper", "0(1,10) 1(11,16)", "0(1,10)", "contig 2: they do not overlap"),
        constraint("overlap proper", "0(1,10) 1(5,10)", "0(1,10) 1(6,11)", "one contains the other"),
        constraint("overlap contains", "0(1,10) 1(6,11)", "0(1,10) 1(5,10)", "contig 0 does not contain contig 1"),
        constraint("overlap overlap(3,4)", "0(1,10) 1(9,14)", "0(1,10) 1(8,13)", "the overlap is 2, not 3 to 4"),
        constraint("overlap Aoffset(6,7)", "0(20,11) 1(18,23)", "0(20,11) 1(8,13)", "the Aoffset is 0"),
        constraint("overlap Boffset(2,2)", "0(3,12) 1(6,1)", "0(3,12) 1(1,6)", "the Boffset is 0"),
        constraint("overlap reversed Aoffset(2,2)", "0(1,10) 1(3,8)", "0(3,12) 1(1,6)", "the Aoffset is 0"),
        constraint("distance 0 0 (20,25)", "0(1,10) 1(26,21)", "0(25,16) 1(1,6)", "the distance is 26, not 20 to 25"),
        constraint("distance 10 -2 (3,3)", "0(1,10) 1(15,20)", "0(1,10) 1(16,21)", "the distance is 2"),
    ],
}
