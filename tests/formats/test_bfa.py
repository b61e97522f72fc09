"""BFA by example: exact bytes, losses, and damaged files."""

import gzip
import json
import re
import struct
import tracemalloc

import pytest

import gfarrow
from gfarrow.formats.gfa.bfa import layout
from gfarrow.formats.gfa.bfa.sections import Sections
from gfarrow.io.sources import Source
from tests.support import ROOT, findings, process, read_with, reference_gfa1, rows, stored, tabbed
from tests.support.reference_bfa import decode, encode, graph

# Never write this file anew: it stands for the files that users have.
CARRIERS = ROOT / "tests" / "data" / "carriers.bfa"
CARRIERS_TEXT = """
    H VN:Z:1.1 ch:A:k js:J:{"a":[1]} hx:H:00FF ar:B:s,-300,2 fl:B:f,0.5
    S 1 ACGTN dp:f:2.5 KC:i:70000
    S tig * LN:i:12
    S 3 RY ng:i:-5000000000
    L 1 + tig - 2M1I ID:Z:first
    L 1 + tig - 1M
    L tig - 3 + *
    L 3 + 1 + 0M
    C 1 + 3 - 2 2M
    P alone tig- *
    W HG1 2 chr1 5 24 <3>tig<1 rk:i:1
    W HG2 * chr2 * * >1
    P stated 1+,tig-,3+ 2M1I,9M
    P second 1+,tig- 1M
    P ring 1+,tig-,3+ 2M1I,*,0M
    P own 3+,1+ * os:Z:1+ gf:i:1
"""
PAIR = {"segments": [("a", "AC", []), ("b", "G", [])], "links": [(1, 2, [], [])]}


@pytest.fixture
def convert(file, tmp_path):
    def converted(content, to, **options):
        gfarrow.convert(file(content), tmp_path / "converted", to=to, force=True, **options)
        return (tmp_path / "converted").read_bytes()

    return converted


def test_a_file_of_the_first_release_has_the_same_tables():
    dataset = gfarrow.read(CARRIERS)
    tables = stored(dataset)
    assert {name: tables[name] for name in reference_gfa1.TABLES} == reference_gfa1.parse(
        tabbed(CARRIERS_TEXT).encode()
    )
    assert rows(dataset, "SELECT * EXCLUDE (tags, tag_gf, tag_os) FROM paths WHERE record_type = 'W'") == [
        (11, 1, "W", "HG1#2#chr1:5-24", "HG1", 2, "chr1", 5, 24, 3, None, 1),
        (12, 2, "W", "HG2#*#chr2", "HG2", None, "chr2", None, None, 1, None, None),
    ]


def test_the_carrier_tags_are_written_as_documented(convert):
    assert convert(CARRIERS_TEXT, "bfa") == CARRIERS.read_bytes()
    end = ("gf", "C", 1)
    place = [("ws", "Z", "HG1"), ("wh", "C", 2), ("wc", "Z", "chr1"), ("wb", "C", 5), ("we", "C", 24)]
    assert decode(CARRIERS.read_bytes())["paths"] == [
        ("alone", [], False, [("os", "Z", "tig-"), end]),
        ("HG1#2#chr1:5-24", [-3, -1], False, [*place, end, ("rk", "C", 1)]),
        ("HG2#*#chr2", [], False, [("os", "Z", "1+"), ("ws", "Z", "HG2"), ("wc", "Z", "chr2"), end]),
        ("stated", [1, 3], False, [("ov", "Z", "2M1I,9M"), end]),
        ("second", [2], False, []),
        ("ring", [1, 3, 4], True, []),
        ("own", [4], False, [end, ("os", "Z", "1+"), end]),
    ]


def test_every_byte_of_a_small_graph(convert):
    assert convert("S a ACG xy:i:-2\nL a + a - 2M1D\nP p a+,a- *", "bfa") == bytes.fromhex(
        "42464101 00000000"
        "01000000 01000000 61 03000000 1240 01000000 787963fe"
        "01000000 01000000 ffffffff 02000000 20000000 12000000 00000000"
        "00000000"
        "01000000 01000000 70 01000000 01000000 00000000"
    )


def test_integers_take_the_smallest_type(convert):
    types = {0: "C", 255: "C", 256: "S", 65535: "S", 65536: "I", 2**32 - 1: "I", 2**32: "L", 2**64 - 1: "L"}
    types |= {-1: "c", -128: "c", -129: "s", -32768: "s", -32769: "i", -(2**31): "i", -(2**31) - 1: "l", -(2**63): "l"}
    data = convert("".join(f"H xx:i:{number}\n" for number in types), "bfa")
    assert decode(data)["header"] == [("xx", kind, number) for number, kind in types.items()]


def test_comments_and_notation_need_no_flag(convert):
    text = """
        # a comment
        L a + a + 007M
        H VN:Z:1.0
        H aa:i:+007 bb:i:1.5e+06 cc:i:-0 dd:f:+1.50 ee:f:.5E1 ff:H:0aff gg:B:C,+1,1e2
        S a A
        S b 12 *
    """
    assert convert(convert(text, "bfa"), "gfa1").decode() == tabbed("""
        H VN:Z:1.0 aa:i:7 bb:i:1500000 cc:i:0 dd:f:1.5 ee:f:5 ff:H:0AFF gg:B:C,1,100
        S a A
        S b * LN:i:12
        L a + a + 7M
    """)


BAD_TAGS = "DP2:f:1 CL:z:red x-:i:1 bad a1:i:1.5 a2:i:18446744073709551616 a3:i:-9223372036854775809 a4:i: a5:f:1e999"
BAD_TAGS += (
    " a6:f:x a7:A:ab a8:H:0 a9:B:c,128 b1:B:C,-1 b2:B:l,1 b3:B:c,1, b4:B:c1 b5:Z:a\0b b6:B:i,18446744073709551615"
)


@pytest.mark.parametrize(
    ("lines", "losses", "left"),
    [
        ("S c acgTUn.", {"lower-case bases": 4, "bases that are not IUPAC": 2}, "S c ACGTNNN"),
        ("J a + b + 5\nP p a+;b+ *", {"jumps": 1, "paths with jumps": 1}, ""),
        ("A a 0 read\n# note", {"custom records": 1}, ""),
        ("L a +", {"lines that could not be read": 1}, ""),
        (f"S c A {BAD_TAGS} ok:i:1", {"tags with": 19}, "S c A ok:i:1"),
        ("P p a+ * bad gf:i:01", {"tags with": 1}, "P p a+ * gf:i:1"),
        ("L a + x + *\nL b + a + *\nP p b+,a+ *", {"links of undefined": 1}, "L b + a + *\nP p b+,a+ *"),
        ("C x + a + 0 *", {"containments of undefined": 1}, ""),
        ("C a + b + * *\nC a + b + 4294967296 *", {"containments with no position": 2}, ""),
        ("L a + a + 268435456M\nL b + b + 5", {"overlaps that": 2}, "L a + a + *\nL b + b + *"),
        ("P p x+ *\nW s 0 c * * >a>7", {"paths through undefined": 2}, ""),
        ("P p a+,b- * bad\nP q b-,a- *", {"paths with a step that no link": 1}, "P q b-,a- *"),
        ("W s\0 0 c * * >a", {"paths with a NUL": 1}, ""),
        ("W s 0 c x * >a", {"numbers that could not be read": 1}, "W s 0 c * * >a"),
        ("S c A zz:Z:\udce9", {"lines with bytes that are not UTF-8": 1}, "S c A zz:Z:\\xe9"),
    ],
)
def test_losses_are_listed_and_need_the_flag(lines, losses, left, convert, tmp_path):
    valid = "S a AC\nS b G\nL a + b + *\n"
    source = tabbed(valid + lines).encode(errors="surrogateescape")
    with pytest.raises(gfarrow.LossError) as refusal:
        convert(source, "bfa")
    assert not (tmp_path / "converted").exists()
    assert len(refusal.value.losses) == len(losses)
    for (what, count), (opening, expected) in zip(refusal.value.losses.items(), losses.items(), strict=True):
        assert (what[: len(opening)], count) == (opening, expected)
    with pytest.warns(gfarrow.GfarrowWarning, match=re.escape(f"{what}: {count}")):
        data = convert(source, "bfa", lossy=True)
    assert sorted(convert(data, "gfa1").decode().splitlines()) == sorted(tabbed(valid + left).splitlines())


def test_what_text_cannot_hold_is_a_loss_too(convert):
    paths = [("bad", [1], False, []), ("loop", [2], True, []), ("fine", [2], False, [])]
    data = encode(
        graph(segments=[("a", "A", []), ("b+,c", "C", [])], links=[(1, 2, [], []), (1, 1, [], [])], paths=paths)
    )
    with pytest.raises(gfarrow.LossError, match=r"several steps: 1\n  the circularity of .*: 1\n"):
        convert(data, "gfa1")
    assert convert(data, "gfa1", lossy=True).decode().endswith(tabbed("L a + a + *\nP loop a+ *\nP fine a+,a+ *"))
    assert convert(data, "bfa") == data


@pytest.mark.parametrize(
    ("links", "tags"),
    [
        ([], [("os", "Z", "nowhere+")]),
        ([1], [("os", "Z", "a+")]),
        ([1], [("ws", "Z", "other"), ("wh", "C", 1), ("wc", "Z", "c")]),
        ([1], [("wh", "C", 1)]),
        ([1], [("ws", "Z", "s"), ("wh", "C", 1), ("wc", "Z", "c"), ("wb", "L", 2**63)]),
        ([1], [("ws", "Z", "s"), ("wh", "C", 1), ("wc", "Z", "c"), ("ov", "Z", "1M")]),
        ([1], [("ov", "Z", "*")]),
    ],
)
def test_carriers_that_contradict_their_record_stay_tags(links, tags, read, convert):
    data = encode(graph(**PAIR, paths=[("s#1#c", links, False, [*tags, ("gf", "C", 1)])]))
    [path] = stored(read(data))["paths"]
    assert (path["record_type"], path["n_steps"], path["tags"].count("\t")) == ("P", 2 * len(links), len(tags))
    assert convert(data, "bfa") == data


def test_a_handle_may_have_any_number_of_successors(convert):
    names = range(2, 40)
    lines = [f"S {n} A" for n in (1, *names)] + [f"L 1 + {n} + *" for n in names] + [f"P p{n} 1+,{n}+ *" for n in names]
    assert [path[1] for path in decode(convert("\n".join(lines), "bfa"))["paths"]] == [[n - 1] for n in names]


def test_paths_longer_than_any_batch(convert):
    steps = ",".join(["1+,2+,2-,1-,1+,2-,1-"] * 40_000)
    text = f"S 1 A\nS 2 C\nL 1 + 2 + *\nL 2 + 2 - *\nL 1 - 1 + *\nL 1 + 2 - *\nP p {steps} *\nP q {steps} *"
    assert convert(gzip.compress(convert(text, "bfa"), 1), "gfa1").decode() == tabbed(text)


def test_the_drafts_form_without_a_magic_number_is_read_when_named(file, cli, convert):
    one_segment = bytes.fromhex("00000000 01000000 01000000 61 01000000 10 00000000 00000000 00000000 00000000")
    [stats] = json.loads(cli("stats", file(one_segment), "--from", "bfa", "--format", "json").out)
    assert (stats["segments"], stats["total_length"]) == (1, 1)
    data = CARRIERS.read_bytes()
    for wrap in (bytes, gzip.compress):
        assert stored(read_with(file(wrap(data[4:])), format="bfa", block_size=50)) == stored(read_with(CARRIERS))
    assert convert(data[4:], "bfa", format="bfa") == data


@pytest.mark.parametrize("data", [b"S\ta\tACGT\n", b"BF", b"\1\0\0\0xx?0"])
def test_what_has_no_magic_number_and_cannot_be_read_is_doubted(data, file, cli):
    result = cli("stats", file(data), "--from", "bfa")
    assert result.status == 2
    assert re.search(r"header section, byte \d.*does not start with BFA", result.err)


def test_a_path_states_the_overlap_of_a_complement_as_it_always_has(convert):
    links = [(1, 2, [(1, "M"), (2, "N"), (3, "I")], []), (2, 1, [], [])]
    data = encode(graph(segments=PAIR["segments"], links=links, paths=[("p", [-1, -2], True, [])]))
    assert convert(data, "gfa1").endswith(b"P\tp\tb-,a-\t3D2N1M,*\n")
    other = convert(data, "gfa1").replace(b"3D2N1M", b"3D2S1M")
    assert convert(convert(other, "bfa"), "gfa1") == other


def test_path_names_are_read_as_in_gfa1(read, convert):
    text = "S a AC\nP ref#chr1 a+ *\nP s#1#c[10-12] a+ *\nW * 0 c 0 2 >a\nW _gbwt_ref 0 d * * >a"
    data = convert(text, "bfa")
    assert [path[0] for path in decode(data)["paths"]] == ["ref#chr1", "s#1#c[10-12]", "*#0#c:0-2", "_gbwt_ref#0#d"]
    assert stored(read(data))["paths"] == stored(read(text))["paths"]
    assert rows(read(data), "SELECT sample, contig, seq_start FROM paths") == [
        ("ref", "chr1", None),
        ("s", "c", 10),
        (None, "c", 0),
        (None, "d", None),
    ]
    assert convert(data, "bfa") == data
    assert convert(data, "gfa1").decode() == tabbed(text)


def test_a_graph_with_nothing_in_it(read, convert):
    data = encode(graph())
    assert read(data).stats()["segments"] == 0
    assert convert(data, "bfa") == data == convert("H", "bfa")


def test_a_length_too_long_to_read_is_a_finding(read):
    for length in (10**18 + 5, 2**63):
        assert [line for line, _ in findings(read(encode(graph(segments=[("a", "", [("LN", "L", length)])]))))] == [1]


def test_a_repeated_segment_counts_once_in_the_lengths(read, convert):
    for content in (convert("S a ACGT\nS a ACGT\nS b AC", "bfa"), "S a 4 ACGT\nS a 4 ACGT\nS b 2 AC"):
        stats = read(content).stats()
        assert (stats["total_length"], stats["n50"], stats["l50"], stats["largest_component"]) == (6, 4, 1, 4)


def test_findings_name_the_record(read):
    segments = [("a", "AC", [("LN", "C", 3)]), ("b", "A", [("zz", "Z", "é\1")])]
    dataset = read(encode(graph(header=[("VN", "Z", "1.0")], segments=segments, paths=[("p", [], False, [])])))
    assert findings(dataset) == [(2, "wrong-length"), (3, "control-character"), (3, "non-ascii"), (4, "empty-step")]


def test_commands_take_bfa_from_pipes_and_gzip(cli, tmp_path):
    assert cli("convert", CARRIERS, tmp_path / "graph.bfa.gz").status == 0
    compressed = (tmp_path / "graph.bfa.gz").read_bytes()
    assert gzip.decompress(compressed) == CARRIERS.read_bytes()
    [stats] = json.loads(process("stats", "-", "--format", "json", input=compressed).stdout)
    assert (stats["format"], stats["segments"], stats["steps"]) == ("bfa", 3, 15)


def test_gfa2_is_reached_through_gfa1(convert):
    text = "H VN:Z:1.0\nS a ACG\nS b CGT\nL a + b + 2M\nP p a+,b+ *"
    assert convert(convert(text, "bfa"), "gfa2") == convert(text, "gfa2")
    assert convert(convert(text, "gfa2"), "bfa") == convert(convert(convert(text, "gfa2"), "gfa1"), "bfa")


def segment(name="a", *tags):
    return encode(graph(segments=[(name, "A", list(tags))]))


def joined(links, *paths):
    return encode(graph(segments=PAIR["segments"], links=links, paths=list(paths)))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"BFA\2" + bytes(20), "header section, byte 0: this is BFA version 2, not 1"),
        (segment() + b"\0", "paths section, byte 38: more bytes follow"),
        (segment(""), "segments section, byte 12: segment 1: its name is empty"),
        (segment("a\nS"), "segments section, byte 17: segment 1: its name has a tab or a line break"),
        (segment("a\udcc3"), "segments section, byte 16: segment 1: its name is not UTF-8"),
        (segment("a", ("zz", "Z", "x\ty")), "segments section, byte 30: segment 1: a tag has a tab"),
        (segment("a", ("zz", "A", "\n")), "segments section, byte 29: segment 1: a tag of type A is not printable"),
        (segment("a", ("z\t", "C", 1)), "segments section, byte 26: segment 1: a tag's name is not"),
        (segment("a", ("zz", "q", "")), "segments section, byte 28: segment 1: a tag has the unknown type 'q'"),
        (segment("a", ("zz", "B", ("l", []))), "segments section, byte 29: segment 1: an array has the unknown"),
        (joined([(1, 2, [], []), (1, -3, [], [])]), "links section, byte 64: link 2: it refers to segment 3, and"),
        (joined([(0, 1, [], [])]), "links section, byte 44: link 1: it refers to segment 0"),
        (joined([(1, 2, [(7, "X")], [])]).replace(b"\x78", b"\x79"), "links section, byte 52: link 1: its overlap"),
        (joined(PAIR["links"], ("p", [-(2**31)], False, [])), "paths section, byte 77: path 1: link -2147483648 is"),
        (joined(PAIR["links"], ("p", [1, 1], False, [])), "paths section, byte 81: path 1: link 1 does not start"),
        (joined(PAIR["links"], ("p", [1], True, [])), "paths section, byte 77: path 1: link 1 does not return"),
        (gzip.compress(segment(""), mtime=0), "segments section, byte 12 after decompression: segment 1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_damage_is_named_with_its_section_and_offset(data, message, cli, file):
    path = file(data)
    result = cli("stats", path)
    assert (result.status, result.out) == (2, "")
    assert f"{path}: {message}" in result.err


@pytest.mark.parametrize("wrap", [bytes, gzip.compress])
def test_every_cut_is_noticed(wrap, file):
    """Decoding takes most of a read's time, so it is added only for the first cut of each field of each section."""
    data, fields = CARRIERS.read_bytes(), {}
    for size in range(4, len(data)):
        path = file(wrap(data[:size]))
        with Source(path) as source, pytest.raises(gfarrow.GfarrowError, match="cut short") as refusal:
            sections = Sections(source, 1 << 10)
            for section in (layout.HEADER, layout.SEGMENTS, layout.LINKS, layout.CONTAINMENTS, layout.PATHS):
                list(sections.runs(section))
        section, offset, field = re.search(r"(\w+) section, byte (\d+).*: (\D+)", str(refusal.value)).groups()
        assert int(offset) <= size
        fields.setdefault((section, field), (path, str(refusal.value)))
    assert list(dict.fromkeys(name for name, _ in fields)) == ["header", "segments", "links", "containments", "paths"]
    for path, message in fields.values():
        with pytest.raises(gfarrow.GfarrowError, match=re.escape(message)):
            read_with(path, block_size=1 << 10)


@pytest.mark.parametrize("wrap", [bytes, gzip.compress])
@pytest.mark.parametrize("count", [2**30, 2**31, 2**32 - 1])
def test_no_count_is_believed_before_its_bytes_arrive(wrap, count, file):
    name, one, huge = b"\1\0\0\0a", b"\1\0\0\0", struct.pack("<I", count)
    openings = [b"", one + b"hxH", one + b"arBf", bytes(4), bytes(4) + one, bytes(4) + one + name]
    openings += [bytes(8) + one + 2 * one] + [bytes(16) + one + name] * (count < 2**32 - 1)
    tracemalloc.start()
    try:
        for opening in openings:
            with pytest.raises(gfarrow.GfarrowError, match=r"section, byte \d+.*(needs at least|above the limit)"):
                read_with(file(wrap(b"BFA\1" + opening + huge + b"\1" * 30)), block_size=1 << 10)
        assert tracemalloc.get_traced_memory()[1] < 50 << 20
    finally:
        tracemalloc.stop()
