import gzip

import pytest

import gfarrow
from tests.support import CORPUS, needs_corpus, written

pytestmark = [needs_corpus, pytest.mark.filterwarnings("ignore::gfarrow.GfarrowWarning")]

FILES = [
    path
    for pattern in (
        "gfa/*.gfa",
        "agp/*",
        "agp-ncbi/*.agp*",
        "agp-ncbi/*.fa",
        "alignments/*.gaf",
        "alignments/vg*.gaf.gz",
    )
    for path in sorted(CORPUS.glob(pattern))
]
EDITS = {
    "gfa1": ("segments", "tag_zz = 1"),
    "gfa2": ("segments", "tag_zz = 1"),
    "agp": ("agp", "object = object || 'x'"),
    "fasta": ("sequences", "name = name || 'x'"),
    "alignments": ("alignments", "tag_zz = 1"),
}


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_no_change_gives_the_same_bytes_and_one_row_is_one_line(path):
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    dataset = gfarrow.read(path)
    table, change = EDITS[dataset.format]
    line = dataset._contents.tables[table].table("line")["line"][-1].as_py()
    column = change.split()[0].replace("tag_zz", "tags")
    assert written(dataset.edit(f"UPDATE {table} SET {column} = {column}")) == data

    result = written(dataset.edit(f"UPDATE {table} SET {change} WHERE line = {line}", allow_errors=True))
    pairs = enumerate(zip(data.split(b"\n"), result.split(b"\n"), strict=True), 1)
    assert [number for number, (old, new) in pairs if old != new] == [line]


@pytest.mark.parametrize("name", ["circular.bfa", "all-types.bfa"])
def test_no_change_to_bfa(name, tmp_path):
    gfarrow.read(CORPUS / "bfa" / name).edit("UPDATE segments SET name = name").write(tmp_path / name)
    assert (tmp_path / name).read_bytes() == (CORPUS / "bfa" / name).read_bytes()


@pytest.mark.parametrize("name", ["pggb-chrm.gfa", "minigraphcactus-micb-kir.gfa"])
def test_paths_keep_their_bases_when_every_segment_is_renamed(name, tmp_path):
    dataset = gfarrow.read(CORPUS / "gfa" / name)
    renamed = dataset.edit("UPDATE segments SET name = 'n' || row_number() OVER (ORDER BY length, line)")
    dataset.write(tmp_path / "before.fa", paths=True, lossy=True)
    renamed.write(tmp_path / "renamed.gfa")
    gfarrow.convert(tmp_path / "renamed.gfa", tmp_path / "after.fa", paths=True, lossy=True)
    assert (tmp_path / "before.fa").read_bytes() == (tmp_path / "after.fa").read_bytes()
    assert b"S\tn1\t" in (tmp_path / "renamed.gfa").read_bytes()
