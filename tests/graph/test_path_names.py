import random
import re
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import gfarrow
from gfarrow.graph.path_names import FIELDS, corrected_columns, name_columns, parse
from tests.support import ROOT, ROUNDS, rows, tabbed, through_archive
from tests.support.graphs import BUBBLE, errors, names
from tests.support.reference_names import name_fields

COLUMNS = f"SELECT name, {', '.join(FIELDS)} FROM paths ORDER BY path_id"
STARRED = "W * 0 seqA 0 11 >1>2>4\nW _gbwt_ref 0 seqB 0 11 >1>3>4\n"


def documented():
    """The manual's table of spellings, as rows of COLUMNS."""
    table = re.findall(r"^\| `(\S+)` \|[^|]+((?:\|[^|]*){5})\|$", (ROOT / "docs/path-names.md").read_text(), re.M)
    cells = [(name, [cell.strip() for cell in rest.split("|")[1:]]) for name, rest in table]
    return [(name, *(int(cell) if cell.isdigit() else cell or None for cell in row)) for name, row in cells]


@pytest.mark.parametrize("suffix", ["gfa", "gfa2", "bfa", "parquet"])
def test_every_format_reads_the_names_as_the_manual_says(suffix, file, tmp_path):
    expected = documented()
    assert len(expected) == 15
    source = file(BUBBLE + "".join(f"P {row[0]} 1+,2+,4+ *\n" for row in expected) + STARRED)
    expected += [("seqA:0-11", None, 0, "seqA", 0, 11), ("_gbwt_ref#0#seqB:0-11", None, 0, "seqB", 0, 11)]
    gfarrow.convert(source, tmp_path / f"graph.{suffix}")
    graph = gfarrow.read(tmp_path / f"graph.{suffix}")
    assert rows(graph, COLUMNS) == expected
    graph.write(tmp_path / "back.gfa", to="gfa1")
    assert (tmp_path / "back.gfa").read_text().endswith(tabbed(STARRED))


def test_random_names_agree_with_the_reference():
    rng = random.Random(1)
    parts = ["a", "chr1", "hap2", "*", "#", "#", "#", "7", "#30", ":5-9", "[10]", "[2-4]", ":", "[", "-", "9" * 19, "é"]
    some = ["".join(rng.choices(parts, k=rng.randint(1, 7))) for _ in range(3000 * ROUNDS)]
    assert pa.table(name_columns(pa.array(some))).to_pylist() == [name_fields(name) for name in some]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("c:1,000-12,000,345", ("c", 1000, 12_000_345)),
        ("c:1,00-2", ("c:1,00-2", None, None)),
        ("c:1234,000-2", ("c:1234,000-2", None, None)),
        ("c:,000-2", ("c:,000-2", None, None)),
        ("c[1,000]", ("c[1,000]", None, None)),
        (f"c:0-999{',999' * 5}", ("c", 0, 10**18 - 1)),
        (f"c:0-9{',999' * 6}", (f"c:0-9{',999' * 6}", None, None)),
        (":1-2", (":1-2", None, None)),
        ("", ("", None, None)),
        ("\udcff:1-2", ("\udcff", 1, 2)),
    ],
)
def test_positions_may_have_commas_between_thousands(name, expected):
    parsed = parse(name)
    assert (parsed.stem, parsed.seq_start, parsed.seq_end) == expected


def test_ranges_without_end_do_not_overflow(read):
    name = "c" + f":{'9' * 18}-{'9' * 18}" * 1000
    assert rows(read(f"S 1 A\nP {name} 1+ *"), "SELECT seq_start FROM paths") == [(8 * (10**18 - 1),)]


def test_the_columns_that_the_first_version_stored_are_corrected():
    header = ["record_type", "name", *FIELDS]
    stored = [
        ("P", "ref#chr1", None, None, None, None, None),
        ("P", "a#1#c[5-9]", "a", 1, "c[5-9]", None, None),
        ("W", "*#0#c:0-4", "*", 0, "c", 0, 4),
        ("W", "_gbwt_ref#0#c", "_gbwt_ref", 0, "c", None, None),
        ("W", "a#*#c#5", "a", None, "c#5", 3, None),
    ]
    schema = pa.schema({"record_type": pa.large_string(), "name": pa.large_string(), **FIELDS})
    batch = pa.RecordBatch.from_pylist([dict(zip(header, row, strict=True)) for row in stored], schema)
    corrected = corrected_columns(batch)
    assert [tuple(row.values()) for row in pa.table(corrected).to_pylist()] == [
        ("ref#chr1", "ref", 0, "chr1", None, None),
        ("a#1#c[5-9]", "a", 1, "c", 5, 9),
        ("c:0-4", None, 0, "c", 0, 4),
        ("_gbwt_ref#0#c", None, 0, "c", None, None),
        ("a#*#c#5", "a", None, "c#5", 3, None),
    ]
    assert corrected_columns({"record_type": batch["record_type"], **corrected}) == corrected


def test_an_archive_of_the_first_version_gives_the_corrected_answers(tmp_path):
    zipfile.ZipFile(ROOT / "tests/data/path-names-1.zip").extractall(tmp_path)
    stored = pq.read_table(tmp_path / "names.parquet/paths")
    assert stored["sample"].to_pylist() == [None, None, "ref", None, "*", "_gbwt_ref"]
    archive = gfarrow.read(tmp_path / "names.parquet")
    assert rows(archive, COLUMNS) == rows(gfarrow.read(tmp_path / "names.gfa"), COLUMNS)
    assert rows(archive, "SELECT haplotypes, core_bp FROM growth ORDER BY ALL")[-1] == (3, 10)
    assert names(archive.extract(region="ref#0#chr5:1005-1006")) == ["2"]
    archive.write(tmp_path / "back.gfa")
    assert (tmp_path / "back.gfa").read_bytes() == (tmp_path / "names.gfa").read_bytes()


@pytest.mark.parametrize(
    ("paths", "samples", "haplotypes", "core"),
    [
        ("P ref#chr1 1+,2+ *\nP ref#0#chr2 4+ *\nP sA#1#c1 1+,3+ *\nP sA#1#c2 4+ *", ["ref", "sA"], 2, 10),
        ("P cow#hap1#c 1+,2+ *\nP cow#hap2#c 1+,3+,4+ *\nP cow#hap1#d 4+ *", ["cow"], 2, 10),
        ("P cow#mat#c 1+,2+ *\nP cow#pat#c 1+,3+,4+ *\nP cow#mat#d 4+ *", ["cow"], 2, 10),
        ("P g1:0-5 1+ *\nP g2 1+,3+,4+ *\nP g1[6] 4+ *", ["g1", "g2"], 2, 10),
        ("P s#1#c#0 1+ *\nP s#1#c#6 4+ *", ["s"], 1, 10),
        (STARRED, ["seqA", "seqB"], 2, 10),
        ("W * 0 a#1#c 0 5 >1\nW * 0 a#1#d 0 5 >4\nW * 0 a#2#c 0 5 >1", ["a"], 2, 5),
        ("P a#1#c 1+,2+,4+ *\nP Consensus_0 1+ *\nP b#1#c 1+,3+,4+ *\nP Consensus_1:0-6 2+,4+ *", ["a", "b"], 2, 10),
        ("P _alt_f00d_1 3+ *\nW _MINIGRAPH_ 0 s1 0 5 >1\nP _MINIGRAPH_#s2 2+ *\nP x 1+,2+,4+ *", ["x"], 1, 11),
        ("P Consensus_cow#1#c 1+ *\nP a#1#Consensus_2 1+,2+ *", ["Consensus_cow", "a"], 2, 5),
    ],
)
def test_who_a_path_counts_for_as_a_path_and_as_a_walk(paths, samples, haplotypes, core, read, tmp_path):
    graph = read(BUBBLE + paths)
    graph.write(tmp_path / "walks.gfa", path_lines="W")
    for each in (graph, gfarrow.read(tmp_path / "walks.gfa")):
        assert sorted(set(each.table("presence")["sample"].to_pylist())) == samples
        assert each.table("growth").to_pylist()[-1].items() >= {"haplotypes": haplotypes, "core_bp": core}.items()


def test_a_consensus_is_a_path_and_nothing_more(read):
    graph = read(BUBBLE + "P Consensus_0 1+,2+ *")
    assert rows(graph, "FROM segment_depth WHERE segment_id = 1") == [(1, 1, 1, 0, 0)]
    assert rows(graph, "FROM growth") == rows(graph, "FROM presence") == []


def test_a_part_has_the_haplotypes_of_the_whole(read):
    part = read(BUBBLE + "P g1 1+,2+,4+ *\nP g2 1+,3+,4+ *").extract(segments="1,4")
    assert names(part, "paths") == ["g1:0-5", "g1:6-11", "g2:0-5", "g2:6-11"]
    assert rows(part, "FROM growth ORDER BY ALL") == [(1, 10, 10), (2, 10, 10)]


@pytest.mark.parametrize(
    ("path", "region", "subpath"),
    [
        ("P ref#0#chr5[1000-1011]", "ref#0#chr5:1005-1006", "ref#0#chr5:1005-1006"),
        ("P ref#0#chr5[1000-1011]", "ref#chr5:1005-1006", "ref#0#chr5:1005-1006"),
        ("P ref#0#chr5[1000-1011]", "ref#0#chr5[1000-1011]:5-6", "ref#0#chr5:1005-1006"),
        ("P ref#chr5", "ref#0#chr5:5-6", "ref#chr5:5-6"),
        ("P chrX[50]", "chrX:55-56", "chrX:55-56"),
        ("P s#1#c#7000", "s#1#c:7005-7006", "s#1#c:7005-7006"),
        ("P s#1#c#7000[20-31]", "s#1#c:7025-7026", "s#1#c:7025-7026"),
        ("P s#1#c#7000[20-31]", "s#1#c#7000:25-26", "s#1#c:7025-7026"),
        ("P c:100-200:20-31", "c:125-126", "c:125-126"),
        ("P c:100-200:20-31", "c:100-200:25-26", "c:125-126"),
        ("P a#1#c:101-111", "a#1#c:105-106", "a#1#c:105-106"),
        ("P a#1#c:101-112", "a#1#c:106-107", "a#1#c:106-107"),
        ("P a#1#c[101-111]", "a#1#c:106-107", "a#1#c:106-107"),
        ("W * 0 seqA 10 21", "seqA:15-16", "seqA:15-16"),
        ("W _gbwt_ref 0 seqA 0 11", "seqA:5-6", "_gbwt_ref#0#seqA:5-6"),
        ("W s 1 c:100-200 20 31", "s#1#c:125-126", "s#1#c:100-200:25-26"),
    ],
)
def test_a_region_finds_the_middle_base(path, region, subpath, read):
    part = read(BUBBLE + path + (" 1+,2+,4+ *" if path[0] == "P" else " >1>2>4")).extract(region=region)
    assert (names(part), names(part, "paths")) == (["2"], [subpath])


def test_ranges_count_from_0_however_they_are_written(read):
    spellings = ["plain", "c:100-111", "c:101-111", "c[100]", "s#1#c#100", "c:100-999", "c:0-10"]
    graph = read(BUBBLE + "".join(f"P {name} 1+,2+,4+ *\n" for name in spellings) + "W s 2 c 100 111 >1>2>4")
    expected = [(number, "c", 100, 111) for number in range(1, 8)]
    expected[5] = (6, "c", 0, 11)
    assert rows(graph, "FROM path_ranges ORDER BY path_id") == expected


def test_walks_with_no_sample_are_valid_as_walks_and_as_paths(file, tmp_path):
    source = file(BUBBLE + STARRED)
    gfarrow.convert(source, tmp_path / "paths.gfa", path_lines="P")
    assert not errors(gfarrow.read(source)) + errors(gfarrow.read(tmp_path / "paths.gfa"))
    assert through_archive(source, tmp_path) == source.read_bytes()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("P 4 hapA 1 + 5M", "this is GFA 0.1, which has a P line for each step"),
        ("P one 4,-5 2M", "path one has its signs before the names"),
        ("P one +4,+5 *", "path one has its signs before the names"),
        ("P one 4+,5 *", r"the last step of path one has no \+ or -"),
    ],
)
def test_a_path_with_no_last_sign_is_told_its_dialect(line, cause, read):
    with pytest.warns(gfarrow.GfarrowWarning, match=f"line 3: {cause}"):
        assert names(read(f"S 4 A\nP fine 4+ *\n{line}"), "paths") == ["fine"]
