"""The GAF reader against the plain reference parser, and the way back to the same bytes."""

import random

import pytest

import gfarrow
from tests.support import (
    ROOT,
    ROUNDS,
    findings,
    mutated,
    read_with,
    reference_gaf,
    rows,
    stored,
    through_archive,
    with_lf,
    written,
)
from tests.support.random_gaf import random_gaf

EXAMPLE = ROOT / "examples" / "assembly.gaf"
ALPHABET = b"\t\n\r <>/(),-+.019ae\x00\x0c\x80\xff"
GOOD = b"<contig> next 1 2 2\n<sequence>\nac\n</sequence>\n</contig>\n"
SIZES = {"duplicate-id", "sequence-character", "contig-length", "padded-length", "delta-count", "delta-range"}
RANGES = {"member-span", "layout-range", "overlap-range", "alignment-range", "alignment-length"}
# Each with the rules whose findings stop it.
CONVERSIONS = [
    (("--to", "gfa2"), SIZES | RANGES),
    (("--to", "fasta"), {"duplicate-id", "sequence-character"}),
    (("--to", "gaf", "--layout", "padded"), SIZES),
    (("--to", "gaf", "--layout", "delta"), SIZES),
    (("--to", "gaf", "--ordered"), {"duplicate-id", "layout-cycle"}),
]


def assert_matches_reference(dataset, data):
    tables = stored(dataset)
    for name, expected in reference_gaf.parse(with_lf(data)).items():
        assert [{key: row[key] for key in row if key[0] != "_"} for row in tables[name]] == expected, data


@pytest.mark.parametrize("seed", range(25 * ROUNDS))
def test_threads_and_block_size_never_change_the_tables(seed, file):
    rng = random.Random(seed)
    data = random_gaf(rng)
    if rng.random() < 0.2:
        data = data.replace(b"\n", b"\r\n")
    path = file(data)
    whole = read_with(path, threads=1)
    assert_matches_reference(whole, data)
    assert stored(whole)["other_lines"] == []
    assert written(whole) == with_lf(data)
    for block_size in (rng.randint(1, 7), rng.randint(8, 900)):
        cut = read_with(path, block_size=block_size, threads=rng.randint(1, 4))
        assert stored(cut) == stored(whole)
        assert cut._contents.facts == whole._contents.facts
        assert written(cut) == with_lf(data)


@pytest.mark.parametrize("seed", range(12 * ROUNDS))
def test_damaged_files_match_the_reference_and_are_written_again(seed, file):
    rng = random.Random(seed)
    loaded = 0
    for _ in range(15):
        data = GOOD + mutated(mutated(random_gaf(rng, 6), rng, ALPHABET), rng, ALPHABET)
        whole, cut = (read_with(file(data), block_size=size) for size in (1 << 16, 50))
        loaded += whole._contents.facts.unreadable > 0
        assert_matches_reference(whole, data)
        assert stored(cut) == stored(whole), data
        assert written(whole) == with_lf(data)
    assert loaded > 5


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_damaged_files_survive_every_command_and_their_archive(seed, file, cli, tmp_path):
    rng = random.Random(seed)
    data = mutated(EXAMPLE.read_bytes(), rng, b"0123456789-") if seed % 2 else random_gaf(rng)
    path = file(GOOD.replace(b" 1 ", b" 5 ") + data)
    assert through_archive(path, tmp_path) == with_lf(path.read_bytes())
    dataset = gfarrow.read(path)
    found = dataset.validate().to_pylist()
    assert cli("validate", path).status == any(row["severity"] == "error" for row in found)
    assert dataset.table("alignment_rows")["start"].to_pylist() == dataset.table("layouts")["start"].to_pylist()
    options, obstacles = CONVERSIONS[seed // 2 % 5]
    result = cli("convert", path, tmp_path / "out", "--lossy", *options)
    if first := next((row for row in found if row["rule"] in obstacles), None):
        assert result.status == 2
        assert f":{first['line']}: cannot convert: {first['message']} [{first['rule']}]" in result.err
        assert not (tmp_path / "out").exists()
    else:
        assert result.status == 0, result.err
        assert bases_of(gfarrow.read(tmp_path / "out")) == bases_of(dataset)


def bases_of(dataset):
    table = {"gaf": "contigs", "gfa2": "segments", "fasta": "sequences"}[dataset.format]
    return sorted(
        filter(None, (text.replace("-", "") for text in dataset.table(table)["sequence"].drop_null().to_pylist()))
    )


def test_sequences_and_qualities_are_stored_once():
    spelling = b"".join(row["text"] for row in stored(gfarrow.read(EXAMPLE))["_spelling"])
    assert b"<sequence>\n    \n  </sequence>\n  <quality(Phred)>\n    \n    \n  </quality>" in spelling
    assert b"gattaca" not in spelling


def test_an_archive_answers_as_its_file_does(tmp_path, cli):
    gfarrow.convert(EXAMPLE, tmp_path / "a.parquet")
    text, archive = gfarrow.read(EXAMPLE), gfarrow.read(tmp_path / "a.parquet")
    for name in text.table_names:
        assert text.table(name).num_rows > 0 or name == "other_lines"
        assert archive.table(name).to_pylist() == text.table(name).to_pylist()
    assert findings(archive) == findings(text) == []
    schema = cli("schema", tmp_path / "a.parquet")
    assert schema.status == 0
    assert all(name in schema.out for name in text.table_names)


def test_a_repeated_id_counts_once_in_the_lengths(read):
    stats = read(GOOD + GOOD + b"<contig> 0 3 3 <sequence> acg </sequence> </contig>").stats()
    assert (stats["contigs"], stats["total_length"], stats["n50"], stats["l50"]) == (3, 5, 3, 1)


def test_no_number_that_is_too_long_passes_in_silence(read):
    text = """<contig> 0 2 2 <sequence> ac </sequence> <quality> 1e999 3 </quality>
        <score> 1e999
        <clip> 1 N
        <joins> N </joins> </contig>
        <contig> 1 2 2 <layout> 0(1,2) <delta> 1 N </delta> </layout> </contig>
        <overlap> 0 <spec> 0(1,2) 0(1,2) <align> N </align> </overlap>
        <relation> 0 distance 0 0 (1,N) </relation>
        <constraint> 0 0 N must
    """
    assert findings(read(text.replace("N", str(10**18)).encode())) == [(line, "malformed-text") for line in range(1, 9)]


def test_stats():
    stats = gfarrow.read(EXAMPLE).stats()
    counts = {"contigs": 5, "assemblies": 1, "members": 3, "overlaps": 2, "total_length": 72, "n50": 15}
    assert {key: stats[key] for key in counts} == counts


@pytest.mark.parametrize(
    ("text", "line", "rule", "says"),
    [
        (b"<contig> 0 2 2\n<sequence>\nac\n</contig>\n", 2, "unclosed-marker", "<sequence> is not closed"),
        (b"<contig> 0 2 2\n<layout>\n</layout>\n", 1, "unclosed-marker", "<contig> is not closed"),
        (b"<contig> 0 2 2\n<layout>\n<delta> 0\n</delta>\n</contig>\n", 2, "unclosed-marker", "before </contig>"),
        (b"<contig> 0 2 2\n<layuot>\n1(1,2)\n</layout>\n</contig>\n", 2, "unknown-marker", "'<layuot>'"),
        (b"<contig 0 2 2\n<layout>\n</layout>\n</contig>\n", 1, "unknown-marker", "'<contig 0 2 2'"),
        (b"<contig> 0 2 2\n<layout>\n1(1,2)\n1(1;2)\n</layout>\n</contig>\n", 4, "malformed-text", "'1(1;2)'"),
        (b"<contig> 0 2 2\n<sequence>\na\0\n</sequence>\n</contig>\n", 3, "malformed-text", "0x00"),
        (b"<contig> 0 2 " + b"9" * 19 + b" </contig>\n", 1, "malformed-text", "a padded length"),
    ],
)
def test_reading_goes_on_at_the_next_object(text, line, rule, says, read):
    dataset = read(text + GOOD)
    [found] = [row for row in dataset.validate().to_pylist() if row["severity"] == "error"]
    assert (found["line"], found["rule"]) == (line, rule)
    assert says in found["message"]
    assert rows(dataset, "SELECT name FROM contigs") == [("next",)]
    assert rows(dataset, "SELECT text FROM other_lines") == [(one,) for one in text.decode().splitlines()]


def test_a_bad_quality_list_is_set_aside_without_its_contig(read):
    dataset = read(b"<contig> r 0 9 9\n<sequence>\nacg\n</sequence>\n<quality>\n1 2\n3 ...\n</quality>\n</contig>\n")
    assert findings(dataset) == [(1, "contig-length"), (7, "malformed-text")]
    assert rows(dataset, "SELECT line FROM other_lines") == [(5,), (6,), (7,), (8,)]


def test_what_refers_to_an_unreadable_object_is_not_blamed(read):
    dataset = read(
        b"<contig> r 0 2 2\n<seq>\nac\n</seq>\n</contig>\n<contig> 1 2 2 <layout> 0(1,2) </layout> </contig>"
    )
    assert findings(dataset) == [(2, "unknown-marker")]


def test_a_file_in_which_nothing_can_be_read(file, cli):
    result = cli("stats", file(b"<contig> 0 2 2\n<sequence>\nac\n"))
    assert result.status == 2
    assert ":2: nothing could be read as GAF: <sequence> is not closed" in result.err


@pytest.mark.parametrize("path", [">s1>s2", "<s2<s1", "chr1"])
def test_the_other_gaf_is_named(path, file, cli):
    result = cli("stats", file(f"read1 6 0 6 + {path} 12 2 8 6 6 60 cg:Z:6M", "reads.gaf"), "--from", "gaf")
    assert result.status == 2
    assert "tab-separated Graph Alignment Format" in result.err


@pytest.mark.parametrize(
    ("opener", "typo"),
    [
        ("<contig(read)> clone2.f", "<contg(read)> clone2.f"),
        ("<contig(read)> clone2.f", "contig(read)> clone2.f"),
        ("<contig(read)> clone2.f 1", "<contig(read)> clone2.f one"),
        ("<overlap> 0", "<Overlap> 0"),
        ("<relation> mates", "<relation mates"),
    ],
)
def test_an_object_with_a_bad_opener_is_not_also_missing(opener, typo, read):
    text = (ROOT / "examples" / "assembly.gaf").read_text()
    line = text[: text.index(opener)].count("\n") + 1
    with pytest.warns(gfarrow.GfarrowWarning):
        dataset = read(text.replace(opener, typo).encode())
    assert [line for line, _ in findings(dataset)] == [line]
