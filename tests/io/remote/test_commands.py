"""Every input of every command may be a URL, whose credentials appear nowhere."""

import logging
import shlex
import shutil

import pytest

from tests.support import ROOT

COMMANDS = [
    "stats <tiny.gfa> <scaffolds.agp> --format tsv",
    "schema <contigs.fa>",
    "sql 'SELECT count(*) FROM segments' <tiny.gfa> <unitigs.gfa>",
    "sql 'SELECT count(*) FROM a.segments, b.segments' a=<tiny.gfa> b=<unitigs.gfa>",
    "sql 'SELECT count(*) FROM alignments, segments' <reads.gaf> --graph <tiny.gfa>",
    "validate <scaffolds.agp> --components <contigs.fa> --format json",
    "validate <scaffolds.agp> --objects <contigs.fa> --format tsv",
    "convert <scaffolds.agp> - --to fasta --components <contigs.fa>",
    "extract <tiny.gfa> - --segments @<names.txt>",
    "lift <scaffolds.agp> <features.bed> --onto components",
]


@pytest.fixture
def secret_url(server, tmp_path, file, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)
    file(b"r\t2\t0\t2\t+\t>1\t2\t0\t2\t2\t2\t60\n", "reads.gaf")
    file(b"1\n2\n", "names.txt")
    first_object = next(line for line in (tmp_path / "scaffolds.agp").open() if line[0] != "#").split()[0]
    file(f"{first_object}\t1\t3\n".encode(), "features.bed")
    monkeypatch.chdir(tmp_path)
    return lambda name: f"{server.url.replace('//', '//hushuser:hushword@')}/{name}?sig=hush%2B="


def arguments(line, place):
    parts = (word.replace(">", "<").split("<") for word in shlex.split(line))
    return [part[0] + place(part[1]) if len(part) > 1 else part[0] for part in parts]


@pytest.mark.parametrize("line", COMMANDS)
def test_a_url_gives_what_the_file_gives(line, server, secret_url, cli):
    local, remote = cli(*arguments(line, str)), cli(*arguments(line, secret_url))
    assert local.status != 2 and local.out
    assert (remote.status, *(text.replace(f"{server.url}/", "") for text in remote[1:])) == local
    assert len(server.requests) == line.count("<")


def test_an_archive_and_a_report_hold_no_credentials(server, secret_url, cli, tmp_path):
    assert cli("convert", secret_url("tiny.gfa"), "a.parquet").status == 0
    result = cli("report", *map(secret_url, ["a.parquet", "scaffolds.agp", "absent.gfa"]), "-o", "qc")
    summary = (tmp_path / "qc" / "summary.tsv").read_text()
    assert f"{server.url}/a.parquet\tgfa1" in summary and "404 Not Found" in summary
    assert "hush" not in result.out + result.err
    written = [path for folder in ("a.parquet", "qc") for path in (tmp_path / folder).rglob("*.*")]
    assert [path for path in written if b"hush" in path.read_bytes()] == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("stats <absent.gfa>", "/absent.gfa: the server answers 404 Not Found"),
        ("stats <tiny.gfa> --from parquet", "/tiny.gfa/manifest.json: the server answers 404"),
        ("schema tiny.gfa <tiny.gfa>", "unexpected extra argument"),
        ("sql <tiny.gfa> tiny.gfa", "the query comes first"),
        ("validate tiny.gfa --rules <rules>", "only from a local folder"),
        ("convert tiny.gfa <b.gfa>", "an output cannot be a URL"),
        ("convert tiny.gfa <b.parquet> --to parquet", "an output cannot be a URL"),
        ("sql 'SELECT 1' tiny.gfa -o <b.tsv>", "an output cannot be a URL"),
        ("report tiny.gfa -o <qc>", "an output cannot be a URL"),
    ],
)
def test_refusals(line, cause, secret_url, cli):
    result = cli(*arguments(line, secret_url))
    assert result.status == 2 and cause in result.err and "hush" not in result.err


def test_other_protocols_are_refused_by_name(server, secret_url, cli):
    result = cli("stats", secret_url("tiny.gfa").replace("http", "ftp"))
    assert "gfarrow reads http://, https:// and s3:// URLs" in result.err and "hush" not in result.err
    assert not server.requests


def test_on_a_cluster(server, secret_url, cli, caplog):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "processes": False, "protocol": "tcp://", "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(scheduler_kwargs={"dashboard": False}, silence_logs=False, **options) as cluster:
        logging.getLogger("distributed").addHandler(caplog.handler)
        there = ["--scheduler", cluster.scheduler_address]
        assert cli("convert", secret_url("tiny.gfa"), "a.parquet", *there).status == 0
        assert cli("convert", "a.parquet", "-").out == cli("convert", "tiny.gfa", "-").out
        assert cli("report", secret_url("tiny.gfa"), "-o", "qc", *there).status == 0
        failed = cli("convert", secret_url("absent.gfa"), "b.gfa", *there)
        logging.getLogger("distributed").removeHandler(caplog.handler)
    assert "404 Not Found" in failed.err and "Compute Failed" in caplog.text
    assert "hush" not in failed.err + caplog.text
