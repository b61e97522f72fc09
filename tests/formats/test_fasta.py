"""FASTA against a plain reference parser, and the writers that conversions share."""

import random
import re
import textwrap

import pyarrow as pa
import pytest

import gfarrow
from gfarrow.formats.fasta.write import fasta_records
from gfarrow.reporting.inputs import find_inputs
from tests.support import ROUNDS, mutated, read_with, rows, stored, through_archive, with_lf, written


def reference(data):
    records = []
    for number, line in enumerate(data.decode(errors="backslashreplace").split("\n"), 1):
        line = line.rstrip(" \t\r")
        if line.startswith(">"):
            name, *description = re.split(r"[ \t-\r]+", line[1:].lstrip(" \t\v\f\r"), maxsplit=1)
            records.append([number, name, description[0] if description else None, ""])
        elif records and not line.startswith((";", "#")):
            records[-1][3] += re.sub(r"[ \t\r]", "", line)
    return [(*record, len(record[3].encode())) for record in records]


def records_of(dataset):
    columns = ("line", "name", "description", "sequence", "length")
    return [tuple(row[name] for name in columns) for row in stored(dataset)["sequences"]]


def record(name, sequence, width):
    return "".join(f"{line}\n" for line in [f">{name}", *textwrap.wrap(sequence, width)])


def random_fasta(rng):
    titles = (f"s{n}{rng.choice(['', ' one', ' two  words', '|é x'])}" for n in range(rng.randint(1, 8)))
    sequences = iter(lambda: "".join(rng.choices("ACGTNacgt", k=rng.choice([0, 1, 7, 14, 30]))), None)
    return "".join(record(title, next(sequences), rng.choice([1, 7, 60])) for title in titles).encode()


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
def test_regular_records_are_stored_once_whatever_the_block_size(seed, file):
    rng = random.Random(seed)
    data = random_fasta(rng)
    whole, cut = read_with(file(data)), read_with(file(data), block_size=rng.randint(1, 40))
    assert records_of(whole) == reference(data)
    assert stored(whole)["_verbatim"] == []
    assert stored(cut) == stored(whole)
    assert written(cut) == data


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_damaged_files_match_the_reference_and_are_spelled_again(seed, file, tmp_path):
    rng = random.Random(seed)
    loaded = []
    for _ in range(30):
        data = mutated(mutated(random_fasta(rng), rng), rng, b"\n\n\t >;#A\r\x00\xff")
        try:
            dataset = read_with(path := file(data), block_size=rng.choice([20, 1 << 16]), format="fasta")
        except gfarrow.GfarrowError:
            continue
        assert records_of(dataset) == reference(with_lf(data)), data
        assert written(dataset) == with_lf(data)
        loaded += [path] * data.startswith(b">")
    assert through_archive(loaded[0], tmp_path) == with_lf(loaded[0].read_bytes())


def test_blank_lines_between_records_do_not_make_them_irregular(read):
    dataset = read(b">a\nACG\nT\n\n>b\nAC\n\n")
    assert [row["text"] for row in stored(dataset)["_verbatim"]] == [b"", b""]


def test_stats_and_columns(read):
    dataset = read(">a·first·one\nACGN\nNg\n>b\nAT\n>c")
    assert rows(dataset, "FROM sequences") == [
        (1, "a", "first one", 6, "ACGNNg"),
        (4, "b", None, 2, "AT"),
        (6, "c", None, 0, ""),
    ]
    expected = {"sequences": 3, "total_length": 8, "n50": 6, "l50": 1, "shortest": 0, "gc": 0.5, "n_bases": 2}
    assert expected.items() <= dataset.stats().items()


def test_whole_records_are_wrapped():
    names, sequences = pa.array(["x", "a", "b", "c", "d"]), pa.array(["T", "ACGTA", "", None, "CC"])
    assert bytes(fasta_records(names[1:], sequences[1:], 2)) == b">a\nAC\nGT\nA\n>b\n>c\n>d\nCC\n"
    assert bytes(fasta_records(names[:0], sequences[:0])) == b""


@pytest.mark.parametrize(
    ("text", "what"),
    [
        (b">c 1 10\n>d:::fragment_1 2 6\n1 -2\n", "Juicebox"),
        (b">c 1 10\r\n1\r\n", "Juicebox"),
        (b"".join(b">contig_%d %d 1000\n" % (n, n) for n in range(1, 9000)) + b"1 -2\n", "Juicebox"),
        (b">NODE_0_length_4_cov_3_ID_0:NODE_4_length_2_cov_2_ID_4';\nACGG\n", "FASTG"),
        (b">EDGE_1_length_4_cov_3.5;\nACGG\n", "FASTG"),
        (b">a:b;\nACGG\n>a';\nCCGT\n", "FASTG"),
        (b"#FASTG:begin;\n#FASTG:version=1.0;\n>a;\nACGG\n", "FASTG"),
        (b">read\n40 40 38\n", "quality scores"),
        (b">Feature c\n<1\t90\tgene\n", "feature table"),
        (b">Cluster 0\n0\t100nt, >a... *\n", "CD-HIT"),
        (b">MA0001.1 AGL3\nA  [ 0 3 79 ]\n", "motif"),
        (b"# Title: run\n>1_2_F3\nT01230123012301\n", "colour-space"),
        (b">P1;CRAB\ncrystallin\nMDITIHNP*\n", "PIR"),
        (b"#FormatVersion Mauve1\n> 1:1-4 + a.fa\nAC-GT\n=\n", "XMFA"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_look_alikes_are_refused_as_what_they_are(text, what, file):
    with pytest.raises(gfarrow.GfarrowError, match=f"not FASTA but .*{what}"):
        gfarrow.read(file(text))
    assert gfarrow.read(file(text), format="fasta").format == "fasta"


@pytest.mark.parametrize(
    "text",
    [
        b">c 1 10\nACGTACGTAC\n",
        b">seq1;size=10;\nACGT\n>seq2;size=3;\nAC\n",
        b">NODE_1_length_4_cov_3\nACGT\n",
        b">a;\nACGT\n>b;\nAC\n",
        b">Cluster 0\nACGT\n",
        b">empty\n>b\nAC\n",
    ],
)
def test_near_misses_are_fasta(text, file):
    assert gfarrow.read(file(text)).format == "fasta"


def test_a_report_skips_look_alikes(tmp_path):
    for name, text in {"a.fa": ">a\nAC\n", "b.assembly": ">c 1 10\n1\n", "c.fastg": ">EDGE_1_length_2;\nAC\n"}.items():
        (tmp_path / name).write_text(text)
    inputs, skipped = find_inputs([str(tmp_path)], tmp_path / "report")
    assert (len(inputs), len(skipped)) == (1, 2)


def test_a_repeated_segment_counts_once_for_gc(read):
    assert read("S a GG\nS b AT\nS a GG").stats()["gc"] == 0.5
