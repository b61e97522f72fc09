"""GFA1 as editors save it, files that are something else, and odd paths."""

import json

import pytest

import gfarrow
from tests.support import TINY, findings, stored
from tests.support.reference_gfa1 import TABLES

CLEAN = TINY.read_text() + "C\t1\t+\t2\t+\t5\t1M\nJ\t6\t+\t1\t+\t10\nS\tx\t*\tco:Z:two words\n"
SAVED = {
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n").encode(),
    "mixed line ends": CLEAN.replace("\n", "\r\n", 5).encode(),
    "no last newline": CLEAN.rstrip().encode(),
    "trailing tabs": CLEAN.replace("\n", "\t\t\n").encode(),
    "trailing spaces": CLEAN.replace("\n", " \t \r\n").encode(),
    "blank lines": ("\n \n" + CLEAN.replace("\n", "\n\n") + "\t\n").encode(),
}
ENCODED = {
    **{encoding: CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "Notepad": CLEAN.replace("\n", "\r\n").rstrip().encode("utf-16"),
}
ALIGNMENT = b"read1\t6\t0\t6\t+\t>s2>s3\t12\t2\t8\t6\t6\t60\n"


def tables(dataset):
    everything = stored(dataset)
    return {name: [row | {"line": None} for row in everything[name]] for name in TABLES}


@pytest.mark.parametrize("how", [*SAVED, *ENCODED])
def test_the_tables_are_those_of_the_clean_file(how, read):
    saved = read((SAVED | ENCODED)[how])
    assert tables(saved) == tables(read(CLEAN.encode()))
    assert findings(saved) == ([(None, "text-encoding")] if how in ENCODED else [])


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_line_numbers_are_the_editor_s(line_end, read):
    assert findings(read(line_end.join(["", "S\ta\tA", "", "S\ta\tC"]).encode())) == [(4, "duplicate-segment")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        (b"\xef\xbb\xbf\r\n \n", "the file is empty"),
        (b"# nothing yet\n", "only comments"),
        (CLEAN.replace("\t", " ").encode(), "separated by spaces"),
        (CLEAN.replace("\t", "    ").encode(), "separated by spaces"),
        (b"@read1\nACGT\n+\nIIII\n", "FASTQ"),
        (b"@read1\r\nACGT\r\n+\r\nIIII\r\n", "FASTQ"),
        (b"<!DOCTYPE html>\n<html><body>404</body></html>", "HTML page"),
        (b'<?xml version="1.0"?>\n<Error>AccessDenied</Error>', "XML"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n", "Git LFS pointer"),
        (b"@HD\tVN:1.6\nr\t0\tchr1\t1\t60\t4M\t*\t0\t0\tACGT\t*\n", "SAM"),
        (b"##fileformat=VCFv4.2\n", "VCF"),
        (b"PK\x03\x04\x14\0", "zip"),
        (b"{\\rtf1\\ansi S\\tab 1}", "rich text"),
        (b"\x07\0\x01\x02binary", "binary data"),
        (b"Dear colleague,\n", "its first line starts 'Dear colleague,'"),
    ],
)
def test_something_else_is_named(content, cause, cli, file):
    path = file(content, "graph.gfa")
    result = cli("validate", path)
    assert (result.status, result.out) == (2, "")
    assert str(path) in result.err
    assert cause in result.err


def test_the_other_gaf_is_named_even_when_gaf_is_asked_for(read):
    with pytest.raises(gfarrow.GfarrowError, match="Graph Alignment Format"):
        read(ALIGNMENT, format="gaf")


@pytest.mark.parametrize("name", ["my graph.gfa", 'it\'s "x".gfa', "a*.gfa", "a[b].gfa", "{a,b}?.gfa", "%s;$x\\é.gfa"])
def test_odd_paths(name, cli, file):
    file("S other A", "ab.gfa")
    path = file("S a AC\nS a AC", name)
    assert cli("validate", path).out.startswith(f"{path}:2: error duplicate-segment")
    [finding] = json.loads(cli("validate", path, "--format", "json").out)
    assert finding["file"] == str(path)
    assert gfarrow.read(path).stats()["segments"] == 2
