"""The tokenizer against the plain reference parser, and what it is told from."""

import gzip
import random

import pytest

import gfarrow
from tests.support import (
    CORPUS,
    ROUNDS,
    mutated,
    needs_corpus,
    process,
    read_with,
    reference_alignments,
    rows,
    stored,
    tabbed,
    through_archive,
    with_lf,
    written,
)
from tests.support.random_alignments import random_alignments

LINE = "r 8 0 8 + >1<2 10 1 9 8 8 60"
pytestmark = pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")


def assert_matches_reference(dataset, data):
    tables = stored(dataset)
    others = sorted(row["line"] for row in tables["other_lines"] + tables["alignment_headers"])
    assert (tables["alignments"], tables["alignment_steps"], others) == reference_alignments.parse(with_lf(data)), data
    assert written(dataset) == with_lf(data)


@pytest.mark.parametrize("seed", range(5 * ROUNDS))
def test_threads_and_block_size_never_change_the_tables(seed, file):
    rng = random.Random(seed)
    data = random_alignments(rng)
    for block_size in (1 << 20, rng.randint(1, 900)):
        dataset = read_with(file(data), block_size=block_size, threads=rng.randint(1, 3))
        assert_matches_reference(dataset, data)
        assert stored(dataset)["_faults"] == []


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_damaged_files_match_the_reference_and_are_written_again(seed, file):
    rng = random.Random(seed)
    loaded = 0
    for _ in range(20):
        data = mutated(mutated(random_alignments(rng, 8), rng), rng)
        try:
            dataset = read_with(file(data), block_size=rng.choice([400, 1 << 16]), format="alignments")
        except gfarrow.GfarrowError:
            continue
        loaded += 1
        assert_matches_reference(dataset, data)
    assert loaded >= 8


@pytest.mark.parametrize("compact", [False, True])
def test_archives_give_the_same_tables_and_bytes(compact, file, tmp_path):
    data = random_alignments(random.Random(3), 80) + b"\ncut\t5\n"
    gfarrow.convert(file(data), tmp_path / "a.parquet", compact=compact)
    assert_matches_reference(gfarrow.read(tmp_path / "a.parquet"), data)
    gfarrow.convert(tmp_path / "a.parquet", tmp_path / "back.gaf")
    assert (tmp_path / "back.gaf").read_bytes() == data


def test_tables_beyond_memory_and_paths_beyond_a_batch(file):
    data = tabbed(f"{LINE}\nlong 8 0 8 + {'>1<s2' * 140_000} 10 1 9 8 8 60\n{LINE}").encode()
    assert written(read_with(file(data), memory_limit=1 << 20)) == data


def test_a_compressed_pipe():
    done = process("convert", "-", "-", input=gzip.compress(tabbed(LINE).encode()))
    assert (done.stdout, done.stderr) == (tabbed(LINE).encode(), b"")


def test_tags_are_typed_and_paf_has_bare_names(read):
    paf = read("q 8 0 8 - 1 100 11 19 8 8 60 NM:i:2 dv:f:0.5 tp:A:P pd:b:1")
    assert rows(paf, "SELECT strand, tag_NM, tag_dv, tag_tp, tag_pd FROM alignments") == [("-", 2, 0.5, "P", "1")]
    assert rows(paf, "SELECT segment_id, reverse, stable_name, stable_start FROM alignment_steps") == [
        (None, False, "1", None)
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"@HD VN:Z:1.0\n@RN abc\n{LINE}",
        "@HD VN:Z:1.0",
        f"#·made·by·hand\n\n{LINE}",
        "u 8 * * * * * * * * * 0",
        f"@{LINE}",
        f"S{LINE[1:]}",
        f"r 8 0\n{LINE}\n{LINE}",
        f"name length start end strand path length start end matches block mapq\n{LINE}",
        f"r 8 0 8 + {'>1' * 100_000} 10 1 9 8 8 60",
        LINE.replace("8", "8.0"),
    ],
    ids=range(10),
)
def test_detection(text, read):
    assert read(text).format == "alignments"


@pytest.mark.parametrize(
    "text",
    [
        "name path assignment\nmat_1 utig4-1+,[N5000N],utig4-2- MAT",
        "#·rukki\nmat_1 >utig4-1[N5000N:gap]<utig4-2 MAT",
        "mat_1 utig4-1+,utig4-2- HAPLOTYPE1",
        "contig_1 <utig4-1>utig4-2",
    ],
)
def test_lists_of_paths_are_named(text, read):
    with pytest.raises(gfarrow.GfarrowError, match=r"list of paths .* Verkko"):
        read(text)


@pytest.mark.parametrize("separator", [",", ";", '"\t"'])
def test_a_spreadsheet_s_csv_is_named(separator, read):
    with pytest.raises(gfarrow.GfarrowError, match="save them as plain tab-separated"):
        read(LINE.replace(" ", separator).encode())


@needs_corpus
def test_the_corpus_comes_back_byte_for_byte(tmp_path):
    paths = [path for path in (CORPUS / "alignments").iterdir() if path.name.endswith((".gaf", ".gaf.gz"))]
    assert len(paths) >= 12
    for path in paths:
        data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        dataset = gfarrow.read(path)
        assert not dataset._contents.tables["_faults"].rows
        assert written(dataset) == through_archive(path, tmp_path) == data
