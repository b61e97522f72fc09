"""A compact archive has the tables, findings and answers of its source, and gives that back."""

import json
import random
import shutil

import pytest

import gfarrow
from gfarrow.archive import long_values
from gfarrow.archive import write as archive_write
from gfarrow.archive.compact import bases, tags, write_steps
from tests.support import (
    CORPUS,
    ROOT,
    ROUNDS,
    TINY,
    mutated,
    needs_corpus,
    process,
    random_bfa,
    read_with,
    reference_bfa,
    rows,
    stored,
)
from tests.support.compact import compacted, haplotypes, size_of, small_units  # noqa: F401
from tests.support.random_agp import reverse_complement
from tests.support.random_gaf import random_gaf
from tests.support.random_gfa1 import random_gfa1
from tests.support.random_gfa2 import random_gfa2


def given_back(dataset, folder):
    dataset.write(folder / "back", to=dataset.format, force=True)
    return (folder / "back").read_bytes()


def encoded(data):
    return data if isinstance(data, bytes) else data.encode()


@pytest.mark.parametrize("source", sorted((ROOT / "examples").iterdir()), ids=lambda path: path.name)
def test_every_format_comes_back_through_both_kinds(source, tmp_path):
    text = gfarrow.read(source)
    gfarrow.convert(source, tmp_path / "a.parquet", compact=True)
    gfarrow.convert(tmp_path / "a.parquet", tmp_path / "plain.parquet")
    gfarrow.convert(tmp_path / "plain.parquet", tmp_path / "b.parquet", compact=True)
    for name, version in ("a", 2), ("plain", 1), ("b", 2):
        assert json.loads((tmp_path / f"{name}.parquet" / "manifest.json").read_text())["format_version"] == version
        assert stored(gfarrow.read(tmp_path / f"{name}.parquet")) == stored(text)
    assert given_back(gfarrow.read(tmp_path / "b.parquet"), tmp_path) == source.read_bytes()


@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_bfa_comes_back(seed, file, tmp_path, monkeypatch):
    monkeypatch.setattr(tags, "_LEAST_VALUES", 1)
    source = file(reference_bfa.encode(random_bfa.random_graph(random.Random(seed), 20)))
    archive = compacted(gfarrow.read(source), tmp_path)
    assert stored(archive) == stored(gfarrow.read(source))
    assert given_back(archive, tmp_path) == source.read_bytes()


@pytest.mark.usefixtures("small_units")
@pytest.mark.parametrize("generate", [random_gfa1, random_gfa2, random_gaf])
@pytest.mark.parametrize("seed", range(2 * ROUNDS))
def test_faulty_files_keep_their_tables(generate, seed, file, tmp_path, monkeypatch):
    monkeypatch.setattr(archive_write, "PART_BYTES", 3000)
    monkeypatch.setattr(archive_write, "ROW_GROUP", 17)
    monkeypatch.setattr(tags, "_LEAST_VALUES", 1)
    monkeypatch.setattr(bases, "_BLOCK_BASES", 16)
    rng = random.Random(seed)
    data = generate(rng, 80)
    data = encoded(data[0] if isinstance(data, tuple) else data)
    text = read_with(file(data + mutated(data, rng)), block_size=900, format=generate.__name__.removeprefix("random_"))
    assert repr(stored(compacted(text, tmp_path))) == repr(stored(text))


def test_names_tags_and_bases_of_every_shape(file, tmp_path, monkeypatch):
    monkeypatch.setattr(tags, "_LEAST_VALUES", 1)
    rng = random.Random(0)
    names = ["1", "0", "007", "s1", "s01", "s0", "s00", "utig4-12", "utg1l", "-5", "é7", "2147483648", "9" * 40]
    fields = ["LN:i:4", "LN:i:+4", "SO:i:-7", "SO:i:-0", "SO:i:07", "SO:i:", "SO:i:" + "9" * 19, "so:i:1", "SO:f:1.50"]
    fields += ["SN:Z:é", "SN:Z:", "SN:Z:SO:i:3", "", "x", "SO:i:1x", "SO:i:-"]
    sequences = [
        "ACGT",
        "*",
        "acgt",
        "ANNT",
        "A",
        "GATTACA" * 9,
        "ACNNgtAyn" * 9,
        "AC.," * 20,
        "".join(rng.choices("ACGT", k=999)),
    ]
    lines = [["S", rng.choice(names), rng.choice(sequences), *rng.sample(fields, rng.randrange(4))] for _ in range(400)]
    lines += [["L", rng.choice(names), "+", rng.choice([*names, "absent"]), "-", "0M"] for _ in range(50)]
    source = file("".join("\t".join(line) + "\n" for line in lines).encode())
    archive = compacted(gfarrow.read(source), tmp_path)
    assert stored(archive) == stored(gfarrow.read(source))
    assert given_back(archive, tmp_path) == source.read_bytes()


def test_sequences_that_repeat_on_the_other_strand_take_little_room(file, tmp_path):
    rng = random.Random(0)
    sequences = ["".join(rng.choices("ACGT", k=5001)) for _ in range(8)]
    sequences += ["N", *map(reverse_complement, sequences)]
    text = gfarrow.read(file("\n".join(f"S utig4-{n} {sequence}" for n, sequence in enumerate(sequences))))
    assert stored(compacted(text, tmp_path)) == stored(text)
    assert size_of(tmp_path / "compact.parquet" / "segments") < 13_000  # 20,000 at two bits a base


def test_values_too_long_for_parquet(read, tmp_path, monkeypatch):
    monkeypatch.setattr(long_values, "LONGEST", 20)
    text = read(f"S 1 {'ACGT' * 9} co:Z:{'x' * 30}\nS 2 AC\nP p 1+,2- *")
    assert stored(compacted(text, tmp_path)) == stored(text)


def test_shared_stretches_are_stored_once_in_either_direction(file, tmp_path):
    rng = random.Random(0)
    steps = [(rng.randrange(1, 10**6), rng.choice("+++-")) for _ in range(20_000)]
    turned = [(name, "+-"[sign == "+"]) for name, sign in reversed(steps)]
    lines = [f"P\tp{n}\t{','.join(f'{a}{b}' for a, b in [steps, turned][n % 2])}\t*\n" for n in range(10)]
    sizes = []
    for some in lines[:1], lines:
        compacted(gfarrow.read(file("".join(some).encode())), tmp_path)
        sizes.append(size_of(tmp_path / "compact.parquet" / "phrases"))
    assert sizes[0] == sizes[1]


@pytest.mark.parametrize("cycle", [1, 2, 3, 50])
def test_a_tight_cycle_takes_few_phrases(cycle, file, tmp_path, monkeypatch):
    monkeypatch.setattr(write_steps, "MEAN_STEPS", 1)  # a cut at every segment is the worst that can happen
    text = gfarrow.read(file(f"P p {','.join(f'{n % cycle}+' for n in range(100_000))} *"))
    archive = compacted(text, tmp_path)
    assert archive.table("steps") == text.table("steps")
    assert sum(len(some.occurrences) for some in archive._contents.tables["steps"].index.stretches({})) < 5000


def test_ids_at_both_ends_of_their_range(read, tmp_path):
    text = read("S a A\nS 2147483647 C\nP p a+,2147483647-,0+,2147483647+,b-,268435455+,0+,268435456- *")
    assert stored(compacted(text, tmp_path)) == stored(text)


def test_past_the_memory_limit_only_compression_suffers(file, tmp_path, monkeypatch):
    source = file(haplotypes(random.Random(0), sites=3000, paths=8))
    roomy = size_of(compacted(gfarrow.read(source), tmp_path).name)
    monkeypatch.setattr(write_steps, "_BATCH_STEPS", 4000)
    text = read_with(source, memory_limit=20_000)
    archive = compacted(text, tmp_path)
    assert size_of(archive.name) > roomy
    for table in ("steps", "segment_depth", "step_positions", "presence"):
        assert read_with(archive.name, memory_limit=1 << 27).table(table) == gfarrow.read(source).table(table)
    assert read_with(archive.name, memory_limit=1000)._contents.tables["steps"].table() == archive.table("steps")


def test_the_command_reads_a_pipe_and_tells_the_size(tmp_path):
    result = process("convert", "-", tmp_path / "a.parquet", "--compact", input=TINY.read_bytes())
    assert f"{size_of(tmp_path / 'a.parquet') / 1000:.1f} kB" in result.stderr.decode()
    assert given_back(gfarrow.read(tmp_path / "a.parquet"), tmp_path) == TINY.read_bytes()


def test_only_an_archive_can_be_compact(tmp_path):
    with pytest.raises(gfarrow.GfarrowError, match="--compact applies only to an archive"):
        gfarrow.convert(TINY, tmp_path / "a.gfa", compact=True)


@needs_corpus
def test_a_real_graph_is_smaller_than_its_xz(tmp_path):
    source = CORPUS / "gfa" / "minigraphcactus-micb-kir.gfa"
    archive = compacted(gfarrow.read(source), tmp_path)
    assert size_of(archive.name) < 30_000  # xz -6 gives 33,948 bytes
    assert given_back(archive, tmp_path) == source.read_bytes()


class TestDamage:
    @pytest.fixture
    def archive(self, tmp_path, monkeypatch):
        monkeypatch.setattr("gfarrow.archive.read.CHECKED_ON_OPENING", 0)
        gfarrow.convert(TINY, tmp_path / "a.parquet", compact=True)
        return tmp_path / "a.parquet"

    @pytest.mark.parametrize("table", ["phrases", "path_phrases", "segments"])
    def test_a_flipped_bit_gives_no_answer(self, archive, table):
        [part] = (archive / table).iterdir()
        data = bytearray(part.read_bytes())
        data[40] ^= 4
        part.write_bytes(data)
        dataset = gfarrow.read(archive)
        for job in dataset.validate, lambda: rows(dataset, "FROM step_positions WHERE path_id = 0"):
            with pytest.raises(gfarrow.GfarrowError, match=f"{table}/{part.name}: .* checksum differs"):
                job()

    def test_a_missing_part_is_refused(self, archive):
        shutil.rmtree(archive / "phrases")
        with pytest.raises(gfarrow.GfarrowError, match=r"phrases/.* missing"):
            gfarrow.read(archive)

    def test_a_changed_manifest_is_refused(self, archive):
        manifest = json.loads((archive / "manifest.json").read_text())
        (archive / "manifest.json").write_text(json.dumps(manifest | {"steps": manifest["steps"] + 1}))
        with pytest.raises(gfarrow.GfarrowError, match="manifest is damaged: its checksum differs"):
            gfarrow.read(archive)
