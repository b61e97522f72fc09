"""Files of several compressed streams, against the compressors themselves."""

import gzip
import io
import lzma
import random
import shutil
import subprocess
import zlib

import pytest

import gfarrow
from gfarrow.core.errors import collected_warnings
from gfarrow.io.atomic import atomic_file
from gfarrow.io.compression import BGZF_END, compressing, is_bgzf
from gfarrow.io.sources import Source
from tests.support import ROOT, ROUNDS, TINY, stored

FAULTS = ROOT / "tests" / "data" / "faults"
TEXT = TINY.read_bytes()
TOOLS = {"gzip": [], "bzip2": [], "xz": [], "zstd": ["--long=31"]}


def run(tool, *arguments, data=None):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not on PATH")
    return subprocess.run([tool, *TOOLS.get(tool, ()), *map(str, arguments)], input=data, capture_output=True)


def bgzf(data, threads=1):
    file = io.BytesIO()
    writer = compressing(file, "bgzip", threads)
    for start in range(0, len(data), 100_000):
        writer.write(data[start : start + 100_000])
    writer.close()
    return file.getvalue()


def plain(data, step=1 << 20):
    """What gfarrow reads from `data`, delivered `step` bytes at a time. None if it refuses, or sees no compression."""
    try:
        with Source(iter([data[start : start + step] for start in range(0, len(data), step)])) as source:
            return source.read(1 << 22) if source.compression else None
    except gfarrow.GfarrowError:
        return None


def altered(streams, rng):
    """The streams in a row, after up to two cuts, pads or flips. Most are where one stream meets the next."""
    streams = [bytearray(stream) for stream in streams]
    for _ in range(rng.choice((0, 1, 1, 1, 1, 2, 2))):
        stream = rng.choice(streams)
        at = rng.choice((rng.randrange(12), -1 - rng.randrange(12), rng.randrange(1000))) % (len(stream) or 1)
        match rng.randrange(6):
            case 0:
                del stream[at:]
            case 1 | 2:
                stream += bytes(rng.choice((1, 2, 3, 4, 8, 512)))
            case 3:
                stream += rng.choice((b"\n", b"garbage", bytes(stream[: rng.randint(1, 6)]), rng.randbytes(30)))
            case _ if stream:
                stream[at] ^= 1 << rng.randrange(8)
    return b"".join(streams)


@pytest.mark.parametrize("tool", TOOLS)
def test_a_file_is_read_exactly_when_its_compressor_accepts_it(tool):
    rng = random.Random(tool)
    streams = [run(tool, "-c", data=text).stdout for text in (TEXT[:200], TEXT[200:], b"", TEXT)]
    if tool == "zstd":
        streams.append(b"\x50\x2a\x4d\x18\x08\0\0\0" + b"skip me.")
    accepted = []
    for _ in range(120 * ROUNDS):
        data = altered([streams[0], *rng.sample(streams, rng.randrange(3))], rng)
        expected = run(tool, "-dc", data=data).stdout if data and run(tool, "-t", data=data).returncode == 0 else None
        assert plain(data, rng.choice((1, 7, 1 << 20))) == expected, data.hex()
        accepted.append(expected is not None)
    assert 10 < sum(accepted) < len(accepted) - 10


@pytest.mark.parametrize("name", ["padded.gfa.xz", "long31.gfa.zst"])
def test_padding_and_a_long_window_are_read_whole(name):
    dataset = gfarrow.read(FAULTS / name)
    assert (dataset._contents.facts.lines, stored(dataset)) == (19, stored(gfarrow.read(TINY)))


def test_a_damaged_second_stream_fails_validation(cli, file):
    second = bytearray(lzma.compress(TEXT[200:]))
    second[20] ^= 1
    for path in (FAULTS / "second_stream_damaged.gfa.bz2", file(lzma.compress(TEXT[:200]) + second)):
        result = cli("validate", path)
        assert (result.status, "data is damaged" in result.err) == (2, True)


def test_what_bzip2_ignores_is_warned_of_once(file):
    with collected_warnings() as messages:
        gfarrow.read(file(run("bzip2", "-c", data=TEXT).stdout + b"\0garbage", "a"))
    assert [message.partition(": ")[2][:15] for message in messages] == ["ignored 8 bytes"]


def test_bgzip_and_gzip_may_follow_each_other():
    assert plain(bgzf(TEXT) + gzip.compress(b"x")) == TEXT + b"x"
    assert plain(gzip.compress(b"x") + bgzf(TEXT) + bytes(100)) == b"x" + TEXT
    assert plain(gzip.compress(b"x") + bgzf(TEXT).removesuffix(BGZF_END)) is None


def test_a_gzip_header_with_every_field():
    header = b"\x1f\x8b\x08\x1e" + bytes(6) + b"\x02\x00ab" + b"name\0" + b"comment\0"
    stream = header + (zlib.crc32(header) & 0xFFFF).to_bytes(2, "little") + gzip.compress(TEXT)[10:]
    assert plain(stream * 2, 1) == TEXT * 2
    assert plain(stream + stream.replace(b"name", b"nome")) is None


def test_bgzf_does_not_depend_on_the_threads(monkeypatch):
    monkeypatch.setattr("gfarrow.io.compression._BgzfWriter.BATCH", 0xFF00)
    data = random.Random(0).randbytes(1_000_000)  # which cannot be compressed, and must still fit a block
    assert bgzf(data, 1) == bgzf(data, 2)
    assert plain(bgzf(data, 2)) == data


def test_fasta_can_be_indexed(tmp_path):
    gfarrow.convert(TINY, tmp_path / "a.fa")
    gfarrow.convert(TINY, tmp_path / "a.fa.gz")
    assert is_bgzf((tmp_path / "a.fa.gz").read_bytes())
    assert run("bgzip", "--reindex", tmp_path / "a.fa.gz").returncode == 0
    assert run("bgzip", "-b", 10, "-s", 20, tmp_path / "a.fa.gz").stdout == (tmp_path / "a.fa").read_bytes()[10:30]


def test_vcf_can_be_indexed(tmp_path):
    lines = [b"c\t%d\t.\tA\tC\t.\t.\t.\n" % position for position in range(1, 20_000)]
    with atomic_file(tmp_path / "a.vcf.gz", force=False, threads=2) as file:
        file.write(b"##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n" + b"".join(lines))
    assert run("tabix", tmp_path / "a.vcf.gz").returncode == 0
    assert run("tabix", tmp_path / "a.vcf.gz", "c:15000-15000").stdout == lines[14_999]
