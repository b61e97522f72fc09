"""Compression, pipes and files that are not there."""

import bz2
import gzip
import io
import lzma
import os
import random
import threading

import pytest

import gfarrow
from gfarrow.io.compression import BGZF_END, EXTENSIONS, compressing
from tests.support import TINY, process, stored, through_archive
from tests.support.random_gfa1 import random_gfa1

TEXT = random_gfa1(random.Random(0), 6000)


def packed(data, compression):
    file = io.BytesIO()
    writer = compressing(file, compression)
    writer.write(data)
    writer.close()
    return file.getvalue()


@pytest.mark.parametrize("compression", EXTENSIONS.values())
def test_content_decides_and_members_may_be_concatenated(compression, read):
    data = packed(TEXT[:1000], compression) + packed(TEXT[1000:], compression)
    assert stored(read(data)) == stored(read(TEXT))


@pytest.mark.parametrize("compression", EXTENSIONS.values())
def test_a_cut_file_is_never_a_shorter_graph(compression, read):
    data = packed(TEXT, compression)
    for size in (20, len(data) // 2, len(data) - 9, len(data) - 1):
        with pytest.raises(gfarrow.GfarrowError, match=r"input\d: the \w+ data is (cut short|damaged)"):
            read(data[:size])


@pytest.mark.parametrize("compression", EXTENSIONS.values())
def test_a_changed_byte_is_noticed(compression, read):
    data = bytearray(packed(TEXT, compression))
    data[len(data) // 2] ^= 0x10
    with pytest.raises(gfarrow.GfarrowError, match=r"damaged|cut short"):
        read(bytes(data))


def test_bgzip_cut_between_two_blocks(read):
    with pytest.raises(gfarrow.GfarrowError, match="end-of-file block is missing"):
        read(packed(TEXT, "bgzip").removesuffix(BGZF_END))


@pytest.mark.parametrize(("extension", "library"), [(".gz", gzip), (".bgz", gzip), (".bz2", bz2), (".xz", lzma)])
def test_the_extension_picks_the_output_s_compression(extension, library, file, tmp_path):
    gfarrow.convert(file(TEXT), tmp_path / f"out.gfa{extension}")
    assert library.decompress((tmp_path / f"out.gfa{extension}").read_bytes()) == TEXT


def test_a_file_compressed_twice(read):
    assert stored(read(gzip.compress(gzip.compress(TEXT)))) == stored(read(TEXT))


def test_standard_input_to_standard_output():
    result = process("convert", "-", "-", input=gzip.compress(TEXT))
    assert (result.returncode, result.stdout, result.stderr) == (0, TEXT, b"")


def test_a_named_pipe_that_delivers_a_few_bytes_at_a_time(tmp_path):
    os.mkfifo(tmp_path / "pipe")

    def dribble():
        with open(tmp_path / "pipe", "wb", buffering=0) as pipe:
            for byte in gzip.compress(TINY.read_bytes()):
                pipe.write(bytes([byte]))

    threading.Thread(target=dribble).start()
    assert stored(gfarrow.read(tmp_path / "pipe")) == stored(gfarrow.read(TINY))


def test_a_missing_file_and_a_folder(cli, tmp_path):
    assert cli("stats", tmp_path / "no.gfa") == (
        2,
        "",
        f"gfarrow: error: {tmp_path}/no.gfa: no such file or directory\n",
    )
    assert "not an archive: it has no manifest.json" in cli("stats", tmp_path).err


@pytest.mark.parametrize("ending", [b"C\r", b"C\xff\r", b"C \r"])
def test_a_last_line_that_ends_in_a_bare_cr_keeps_it(ending, file, tmp_path):
    path = file(b"S\ta\tA\nS\tb\t" + ending)
    assert through_archive(path, tmp_path) == path.read_bytes()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("s 1 5 1 W a 1 5 +\ns 6 1,005 2 W b 1 1000 +", "line 2: object_end '1,005'"),
        ("S a A\nS b C\nJ a + b + 1e3", "line 3: the distance '1e3'"),
        (b"S\tcaf\xe9\tA\n", "line 1: the line has bytes that are not UTF-8"),
    ],
)
def test_a_value_that_cannot_be_read_is_warned_of(content, cause, cli, file, tmp_path):
    path = file(content)
    for arguments in (["convert", path, tmp_path / "a.parquet"], ["stats", path], ["stats", tmp_path / "a.parquet"]):
        status, _, err = cli(*arguments)
        assert (status, err.count("1 value could not be read properly"), cause in err) == (0, 1, True)


def test_a_tab_in_a_fasta_description_is_a_loss_in_gfa(file, tmp_path):
    with pytest.raises(gfarrow.LossError) as refusal:
        gfarrow.convert(file(b">a one\ttwo\nAC\n>b three\nG\n"), tmp_path / "out.gfa")
    assert refusal.value.losses == {"tabs in descriptions, which become spaces": 1}
