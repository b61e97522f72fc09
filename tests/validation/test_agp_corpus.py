"""Real AGP files, and what NCBI's agp_validate says of its own."""

import re

import pytest

import gfarrow
from gfarrow.validation.rules import shipped_rules
from tests.support import CORPUS, findings, needs_corpus, rows, through_archive, with_lf

pytestmark = needs_corpus
NCBI, REAL = CORPUS / "agp-ncbi", CORPUS / "agp"
SCAFFOLDS = NCBI / "scaffold_from_contig_WGS.agp"
CHROMOSOMES = {"mode": "chromosome", "components": SCAFFOLDS}

# A file, its output and which section of it, and the options of that run.
RUNS = [
    ("bad_test.agp", "bad_test.out", 0, {}),
    ("big_int_pos.agp", "big_int_pos.out", 0, {}),
    ("overlap_test.agp", "overlap_test.out", 0, {}),
    ("fa_test.agp", "fa_test.out", 0, {"components": NCBI / "fa_test.fa"}),
    ("obj_len_test.agp", "obj_len_test.out", 0, {"objects": NCBI / "obj_len_test.fa"}),
    (SCAFFOLDS.name, "chr_scaf_test2.out", 1, {"mode": "scaffold"}),
    ("chr_from_scaffold_WGS.agp", "chr_scaf_test2.out", 2, CHROMOSOMES),
    ("chr_from_scaffold_WGS_bad.agp", "chr_scaf_test2.out", 4, CHROMOSOMES),
]


def lines_with(output, severity):
    """NCBI prints a numbered line, then its messages. Those that need its accession tables are left out."""
    blocks = re.findall(r"(?m)^(?:\S+\.agp:)?(\d+):.*\n((?:\t.*\n)+)", output)
    return {int(line) for line, messages in blocks if re.search(rf"\t{severity}(?!.*accession)", messages)}


@pytest.mark.parametrize(("name", "out", "section", "options"), RUNS, ids=[run[0] for run in RUNS])
def test_findings_and_counts_agree_with_ncbi(name, out, section, options):
    output = re.split(r"===== .* =====", (NCBI / out).read_text())[section]
    dataset = gfarrow.read(NCBI / name)
    found = dataset.validate(**options).to_pylist()
    assert {row["line"] for row in found if row["severity"] == "error"} == lines_with(output, "ERROR")
    assert {row["line"] for row in found if row["severity"] == "warning"} >= lines_with(output, "WARNING")

    named = " ".join(
        rule.file.header.get("ncbi", "")
        for rule in shipped_rules(("agp",))
        if rule.name in {row["rule"] for row in found}
    )
    assert [code for code in re.findall(r"(?m)^ +\d+  ([eg]\d\d) ", output) if code not in named] == []
    if "lines were skipped" not in output:
        counts = dict(re.findall(r"(?m)^(objects|scaffolds|components|gaps) +: +(\d+)", output.lower()))
        assert len(counts) == 4
        assert {key: int(count) for key, count in counts.items()}.items() <= dataset.stats().items()


RULES = {
    "ena-covid19": {"no-final-newline"},
    "ensembl-scaffold-contig": {"wrong-separator", "first-part-number", "no-gaps"},
    "gfastats-random1": {
        "component-span-mismatch",
        "gap-span-mismatch",
        "leading-gap",
        "missing-evidence",
        "short-gap",
    },
    "ncbi-chr-from-bac-2.0": {"adjacent-gaps"},
    "pretextview-nxCaeSpej1": {"extra-columns", "component-reused", "component-out-of-order"},
    "salsa2-agptools": {"invalid-evidence", "trailing-white-space"},
    "tola-test": {"leading-gap", "trailing-gap", "unknown-gap-length", "object-named-as-component", "component-reused"},
}


@pytest.mark.parametrize("name", RULES)
def test_real_files_load_with_their_true_findings(name):
    assert {rule for _, rule in findings(gfarrow.read(REAL / f"{name}.agp"))} == RULES[name]


def test_every_file_comes_back_from_its_archive(tmp_path):
    paths = [path for folder in (NCBI, REAL) for path in folder.iterdir() if path.suffix != ".out"]
    assert len(paths) > 20
    for path in paths:
        assert through_archive(path, tmp_path) == with_lf(path.read_bytes()), path


def test_tola_rebuilds_to_its_fasta(tmp_path):
    dataset, objects = gfarrow.read(REAL / "tola-test.agp"), REAL / "tola-test.objects.fa"
    dataset.write(tmp_path / "built.fa", components=objects)
    query = "SELECT name, replace(sequence, 'N', 'n') FROM sequences"
    assert rows(gfarrow.read(tmp_path / "built.fa"), query) == rows(gfarrow.read(objects), query)
    assert "error" not in dataset.validate(components=objects, objects=objects)["severity"].to_pylist()
