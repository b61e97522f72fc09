"""AGP files, and the FASTA files beside them."""

import gzip

import pytest
from pyarrow import parquet

import gfarrow
from gfarrow.reporting.inputs import find_inputs
from gfarrow.reporting.pairing import with_fasta_files
from tests.support import CORPUS, needs_corpus

AGP = """
    ##agp-version 2.1
    chr1 1 4 1 W a 1 4 +
    chr1 5 14 2 N 10 scaffold yes map
    chr1 15 17 3 W b 1 3 +
"""
OBJECTS = b">chr1\nACGTNNNNNNNNNNGGC\n"
COMPONENTS = b">a\nACGT\n>b\nGGC\n"


@pytest.fixture
def report(file, tmp_path):
    def paired_and_rules(fasta_files, agp=AGP, **options):
        for name, content in fasta_files.items():
            file(content, name)
        [row] = gfarrow.report(file(agp, "x.agp"), tmp_path / "out", force=True, **options).to_pylist()
        assert row["cause"] is None
        rules = parquet.read_table(tmp_path / "out" / "findings.parquet")["rule"].to_pylist()
        return {key[7:]: value for key, value in row.items() if key.startswith("paired_")}, rules

    return paired_and_rules


@pytest.mark.parametrize(
    ("name", "content", "role"),
    [
        ("x.fa", OBJECTS, "objects"),
        ("x.fasta.gz", gzip.compress(COMPONENTS), "components"),
        ("x.objects.fa", b">lcl|a\nACGT\n>lcl|b\nGGC\n", "components"),
    ],
)
def test_the_names_say_what_a_fasta_file_holds(report, name, content, role):
    assert report({name: content}) == ({role: name}, [])


def test_both_roles_find_what_validate_finds(report, tmp_path):
    paired, rules = report({"x.fa": OBJECTS.replace(b"GGC", b"GGA"), "x_contigs.fa": COMPONENTS})
    assert paired == {"objects": "x.fa", "components": "x_contigs.fa"}
    found = gfarrow.read(tmp_path / "x.agp").validate(**{role: tmp_path / name for role, name in paired.items()})
    assert rules == found["rule"].to_pylist() != []


def test_a_file_that_lacks_some_names_is_paired_and_found_wanting(report):
    paired, rules = report({"x.fa": b">a\nACGT\n"})
    assert paired == {"components": "x.fa"} and len(rules) == 1


def test_lengths_decide_where_objects_are_named_like_components(report):
    agp = "##agp-version 2.1\ns1 1 3 1 W s2 1 3 +\ns2 1 4 1 W s1 1 4 +"
    assert report({"x.fa": b">s1\nACGT\n>s2\nGGC\n"}, agp)[0] == {"components": "x.fa"}
    assert report({"x.fa": b">s2\nACGT\n>s1\nGGC\n"}, agp)[0] == {"objects": "x.fa"}


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (b">u\nA\n", r"its names \(such as 'u'\) fit neither the objects \(such as 'chr1'\) nor the components"),
        (b"", "the file is empty"),
        (b">a\nACGT\n" + COMPONENTS, "line 3: the name a is already on line 1"),
    ],
)
def test_a_file_that_does_not_fit_leaves_the_verdict(report, content, why):
    with pytest.warns(gfarrow.GfarrowWarning, match=f"x.agp: not checked against x.fa: {why}"):
        assert report({"x.fa": content}) == ({}, [])


def test_the_better_of_two_files_takes_the_role(report):
    with pytest.warns(gfarrow.GfarrowWarning, match="x.contigs.fa: x.fa already gives the components"):
        assert report({"x.contigs.fa": b">a\nACGT\n", "x.fa": COMPONENTS}) == ({"components": "x.fa"}, [])


def test_pairing_can_be_turned_off(report, cli, tmp_path):
    assert report({"x.fa": b">chr1\nA\n"}, pair=False) == ({}, [])
    command = ("report", tmp_path / "x.agp", "-o", tmp_path / "out", "--force")
    assert "1 with errors" in cli(*command).out
    assert "1 passed" in cli(*command, "--no-pair").out


def test_which_files_share_a_stem(file, tmp_path):
    expected = {
        "x.agp.gz": ["x.components.FA", "x.fna.zst"],
        "x.scaffolds.agp": ["x.scaffolds.fa"],
        "y.v1.fa.agp": ["y.v1.fa"],
        "z.agp": [],
    }
    for name in (*expected, *(name for names in expected.values() for name in names), "x.hap2.fa", "y.fa", "sub/z.fa"):
        file(b"", name)
    (tmp_path / "z.fa").mkdir()
    inputs, _ = find_inputs([str(tmp_path / name) for name in expected], tmp_path / "out")
    assert [one.fasta_files for one in with_fasta_files(inputs)] == [
        tuple(str(tmp_path / name) for name in names) for names in expected.values()
    ]


@needs_corpus
@pytest.mark.parametrize(("stem", "role"), [("ena-covid19", "components"), ("tola-test", "objects")])
def test_real_pairs(tmp_path, stem, role):
    [row] = gfarrow.report(CORPUS / "agp" / f"{stem}.agp", tmp_path / "out").to_pylist()
    assert row[f"paired_{role}"] == f"{stem}.{role}.fa"
