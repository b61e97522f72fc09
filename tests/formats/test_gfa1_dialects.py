"""GFA1 as real tools write it."""

import pytest

from tests.support import findings, rows

AB = "S a ACGTAC\nS b TACGG\n"


def judged(dataset):
    return [(row["line"], row["severity"], row["rule"]) for row in dataset.validate().to_pylist()]


def test_custom_records_are_kept_without_a_word(cli, file, read):
    text = "S u1 ACGT\nA u1 0 + read7 0 900\na u1 0 read7:1-9 + 5\nx anything"
    assert rows(read(text), "SELECT line, record_type FROM other_lines") == [(2, "A"), (3, "a"), (4, "x")]
    result = cli("validate", "--strict", file(text))
    assert (result.status, result.err) == (0, "")


@pytest.mark.parametrize("names", ["12", "xy"])
def test_use_before_definition(names, read):
    graph = read("W s 0 c 0 3 >{0}>{1}\nP p {0}+,{1}+ *\nL {0} + {1} + 0M\nS {1} A\nS {0} CC".format(*names))
    query = "SELECT sequence FROM steps JOIN segments USING (segment_id) ORDER BY path_id, step"
    assert rows(graph, query) == [("CC",), ("A",)] * 2
    assert findings(graph) == []


@pytest.mark.parametrize("header", ["", "H\n", "H VN:Z:tool/edges\n", "H VN:Z:2.0\n", "H VN:Z:1.0\nH xx:i:1\n"])
def test_the_records_decide_the_version(header, read):
    graph = read(header + AB + "L a + b + 3M")
    assert (graph.format, findings(graph)) == ("gfa1", [])


def test_gfa2_segments_with_gfa1_links(read):
    graph = read("S 1 4 ACGT\nS 2 70 *\nL 1 + 2 + 0M")
    assert rows(graph, "SELECT sequence, length FROM segments") == [("ACGT", 4), (None, 70)]
    assert judged(graph) == [(1, "warning", "gfa2-segment"), (2, "warning", "gfa2-segment")]


def test_spaces_for_tabs(read):
    graph = read("S a AC co:Z:two·words\nS·b·GG")
    assert rows(graph, "SELECT tag_co FROM segments") == [("two words",)]
    assert judged(graph) == [(2, "error", "spaces-for-tabs")]


def test_a_missing_field_is_never_taken_from_the_next_line(read):
    graph = read("P x 1+,2+\nS 1 A\nL 1 + 2 +\nS 2\nS 3 LN:i:5")
    assert rows(graph, "SELECT n_steps, overlaps FROM paths") == [(2, None)]
    assert rows(graph, "SELECT overlap FROM links") == [(None,)]
    assert rows(graph, "SELECT sequence, length FROM segments") == [("A", 1), (None, None), (None, 5)]
    assert findings(graph) == [(line, "missing-field") for line in (1, 3, 4, 5)]


def test_no_sequence(read):
    graph = read("S u1  LN:i:80\nS 0 *\nS u2 * LN:i:0")
    assert rows(graph, "SELECT sequence, length FROM segments") == [(None, 80), (None, None), (None, 0)]
    assert judged(graph) == [(1, "warning", "empty-sequence")]


def test_lower_case_bases(read):
    graph = read("S a acgG\nS b CGGA\nL a + b + 3M")
    assert rows(graph, "SELECT sequence FROM segments")[0] == ("acgG",)
    assert (graph.stats()["gc"], findings(graph)) == (0.75, [])


def test_names_of_any_shape(read):
    names = ["utig4-12", "0", "7", "007", "a,b", "a;b", "9" * 19, "x-", "+"]
    segments = "".join(f"S {name} A\nL {name} + {name} - 0M\n" for name in names)
    graph = read(segments + "".join(f"P p{n} {name}+,{name}- *\n" for n, name in enumerate(names)))
    query = "SELECT name, reverse FROM steps JOIN segments USING (segment_id) ORDER BY path_id, step"
    assert rows(graph, query) == [(name, reverse) for name in names for reverse in (False, True)]
    assert findings(graph) == []


def test_a_path_named_like_a_segment(read):
    assert judged(read("S 13 A\nP 13 13+ *")) == [(2, "warning", "path-named-like-segment")]


def test_a_segment_defined_twice(read):
    graph = read("S a AC\nS a GG")
    assert rows(graph, "SELECT sequence FROM segments") == [("AC",), ("GG",)]
    assert judged(graph) == [(2, "error", "duplicate-segment")]


@pytest.mark.parametrize(
    ("one", "other", "agree"),
    [("90M", "90M", True), ("72M2D5M", "5M2I72M", True), ("90M", "93M", False), ("72M2D5M", "72M2D5M", False)],
)
def test_links_in_both_directions(one, other, agree, read):
    graph = read(f"S a *\nS b *\nL a + b + {one}\nL b - a - {other}")
    assert (graph.stats()["links"], graph.stats()["distinct_links"]) == (2, 1)
    assert judged(graph) == ([] if agree else [(4, "warning", "link-directions-differ")])


def test_a_hairpin_is_one_link(read):
    graph = read("S 1 CAT\nL 1 + 1 - 2M\nP p 1+,1- 2M")
    assert (graph.stats()["distinct_links"], findings(graph)) == (1, [])


@pytest.mark.parametrize(
    ("overlap", "length"), [("72M2D5M", 79), ("2147483647M", 2**31 - 1), ("2147483647M1D" * 300, 300 * 2**31)]
)
def test_long_overlaps(overlap, length, read):
    graph = read(f"S a * LN:i:{length}\nS b * LN:i:{length - 1}\nL a + a + {overlap}\nL b + a + {overlap}")
    assert rows(graph, "SELECT DISTINCT cigar_from_length(overlap) FROM links") == [(length,)]
    assert judged(graph) == [(4, "error", "overlap-too-long")]


def test_as_many_overlaps_as_steps(read):
    assert judged(read(AB + "L a + b + 3M\nP x a+,b+ 6M,5M")) == [(4, "warning", "overlap-per-step")]


def test_a_step_with_no_link(read):
    [finding] = read(AB + "L a + b + 3M\nP x b-,a-,b+ *").validate().to_pylist()
    assert (finding["line"], finding["severity"]) == (4, "error")
    assert finding["message"] == "path x goes from a- to b+ at step 3, but no link joins them"


@pytest.mark.parametrize(("steps", "count"), [("a+,b+,", 2), (";a+;b+", 2), ("a+,,b+", 2), ("", 0), ("*", 0)])
def test_empty_steps(steps, count, read):
    graph = read(AB + f"L a + b + 3M\nJ a + b + *\nP x {steps} *")
    assert rows(graph, "SELECT count(*) FROM steps") == [(count,)]
    assert judged(graph) == [(5, "warning", "empty-step")]


@pytest.mark.parametrize(("steps", "rule"), [("a+,b", "unsigned-step"), ("a,b+", "undefined-segment")])
def test_a_step_with_no_sign(steps, rule, read):
    assert judged(read(AB + f"L a + b + 3M\nP x {steps} *")) == [(4, "error", rule)]


def test_a_one_step_path(read):
    graph = read("S e1 AC\nP c e1+ *")
    assert (rows(graph, "SELECT n_steps FROM paths"), findings(graph)) == ([(1,)], [])


def test_jumps_without_their_header(read):
    graph = read("H VN:Z:1.0\nS 1 A\nS 2 C\nJ 1 + 2 + 10\nP s 1+;2+ 10J")
    assert (rows(graph, "SELECT jump FROM steps"), findings(graph)) == ([(False,), (True,)], [])


def test_a_walk_with_no_coordinates(read):
    graph = read("S 1 A\nW s 1 c * * >1")
    assert (rows(graph, "SELECT name, seq_start, seq_end FROM paths"), findings(graph)) == ([("s#1#c", None, None)], [])


def test_messages_about_very_long_lines_quote_only_the_place(read):
    many, long = 4_000_000, "x" * 100_000
    lines = [f"S 1 {'ACGTA' * many}-", "L 1 + 1 + 0M", f"P p {'1+,' * many}1- *", f"P {long} {long}+ {long} {long}"]
    found = read("\n".join([*lines, long]).replace(" ", "\t").encode()).validate().to_pylist()
    assert [row["line"] for row in found] == [1, 3, 4, 4, 4, 5]
    assert f"step {many + 1}," in found[1]["message"]
    assert max(len(row["message"]) for row in found) < 300


@pytest.mark.parametrize(
    ("tag", "value", "rule"),
    [
        ("CL:z:red", "red", "unknown-tag-type"),
        ("KC:i:1.5e+06", 1_500_000, "loose-tag-value"),
        ("DP2:f:1", 1.0, "tag-name"),
        ("FC:f:2.5", 2.5, "predefined-tag-type"),
        ("SN:Z:chrX:1-9", "chrX:1-9", None),
        ('co:Z:"open', '"open', None),
        ('vo:J:{"a":1}', '{"a":1}', None),
    ],
)
def test_odd_tags(tag, value, rule, read):
    graph = read(f"S a AC {tag}\nS b G")
    assert rows(graph, f"SELECT tag_{tag.split(':')[0]} FROM segments") == [(value,), (None,)]
    assert judged(graph) == ([(1, "warning", rule)] if rule else [])


def test_one_tag_with_two_types(read):
    graph = read("S a A DP:i:3\nS b C DP:f:2.5")
    assert (rows(graph, "SELECT tag_DP FROM segments"), findings(graph)) == ([(3.0,), (2.5,)], [])


def test_compressed_walks_name_their_extension_and_nothing_else(read):
    graph = read(AB + "L a + b + 0M\nQ @1 >a>b\nQ 77 >@1\nW s 0 c 0 11 >@1\nW s 1 c 0 11 <77")
    assert findings(graph) == [(4, "compressed-walks"), (5, "compressed-walks")]
    assert "sqz" in graph.validate()["message"][0].as_py()


def test_a_character_beyond_ascii_is_reported_once(read):
    assert judged(read("S a AéC xx:i:1\nS b Aé xx:Z:é")) == [
        (1, "error", "invalid-sequence"),
        (2, "error", "invalid-sequence"),
        (2, "warning", "non-ascii"),
    ]


def test_only_a_circular_path_in_bfa_may_have_an_overlap_for_each_step(read, tmp_path):
    text = read("S a AC\nS b CA\nS c AT\nL a + b + 1M\nL b + a + 1M\nL b + c + 1M\nP o a+,b+ 1M,1M\nP p b+,c+ 2M,2M")
    assert judged(text) == [(7, "warning", "overlap-per-step"), (8, "warning", "overlap-per-step")]
    text.write(tmp_path / "out.bfa")
    assert judged(read((tmp_path / "out.bfa").read_bytes())) == [(8, "warning", "overlap-per-step")]
