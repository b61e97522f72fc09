"""Against moto, and for faults against a web server that stands in for S3."""

import gzip
import os
import threading
from functools import partial
from urllib.parse import quote

import pytest
import urllib3

import gfarrow
from gfarrow import GfarrowError
from gfarrow.io.remote import s3
from gfarrow.io.sources import Source
from tests.support import TINY
from tests.support.web_server import Handler

TEXT = b"".join(b"S\t%d\tACGT\n" % number for number in range(30_000))
URL = "s3://graphs/a.gfa"


@pytest.fixture(autouse=True)
def endpoint(server, file, monkeypatch):
    monkeypatch.setattr(s3, "_CHUNK", 100_000)
    monkeypatch.setattr(s3, "_regions", {})
    file(TEXT, "graphs/a.gfa")


def download(url=URL):
    with Source(url) as source:
        return source.read(2 * len(TEXT))


def test_text_and_archives_in_moto(tmp_path, cli, monkeypatch):
    from moto.server import ThreadedMotoServer

    gfarrow.convert(TINY, tmp_path / "tiny.parquet")
    moto = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    moto.start()
    try:
        endpoint = f"http://127.0.0.1:{moto.get_host_and_port()[1]}"
        monkeypatch.setenv("AWS_ENDPOINT_URL", endpoint)
        urllib3.request("PUT", f"{endpoint}/graphs")
        parts = {path.relative_to(tmp_path): path.read_bytes() for path in tmp_path.glob("tiny.parquet/**/*.*")}
        for key, data in (parts | {"HG1#1 a.gfa.gz": gzip.compress(TINY.read_bytes()), "empty.gfa": b""}).items():
            assert urllib3.request("PUT", f"{endpoint}/graphs/{quote(str(key))}", body=data).status == 200
        for key in ("HG1#1 a.gfa.gz", "tiny.parquet"):
            assert cli("convert", f"s3://graphs/{key}", "-")[:2] == cli("convert", TINY, "-")[:2]
        assert "s3://graphs/empty.gfa: the file is empty" in cli("stats", "s3://graphs/empty.gfa").err
        for url in ("s3://graphs/absent.gfa", "s3://absent/a.gfa", "s3://graphs/absent.parquet"):
            with pytest.raises(GfarrowError, match=rf"^{url}\S*: there is no such object or bucket"):
                gfarrow.read(url)
    finally:
        moto.stop()


def test_where_the_credentials_come_from(server, monkeypatch):
    def signer(url):
        assert download(url) == TEXT
        return server.requests[-1].headers.get("Authorization", "").partition("Credential=")[2].partition("/")[0]

    assert signer(URL) == "MADEUPKEYID"
    assert signer("s3://OTHERKEY:made%2Fup@graphs/a.gfa") == "OTHERKEY"
    monkeypatch.setenv("AWS_NO_SIGN_REQUEST", "yes")
    assert signer(URL) == ""


def test_a_refusal_shows_no_key(server, cli):
    server.answer = lambda handler: handler.send_status(403)
    result = cli("stats", "s3://OTHERKEY:hush@graphs/a.gfa")
    assert result.status == 2 and f"{URL}: access is denied (403)" in result.err
    assert "OTHERKEY" not in result.err and "hush" not in result.err and len(server.requests) == 1


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("s3://graphs", "this is a bucket"),
        ("s3://KEY:hu/sh@graphs/a.gfa", "write / as %2F"),
        ("s3://hush@graphs/a.gfa", "must be KEY:SECRET"),
        ("s3://graphs/a.gfa?X-Amz-Signature=hush", "may set only region"),
        ("s3://graphs//a.gfa", "not a valid s3 URL"),
    ],
)
def test_bad_urls(url, cause):
    with pytest.raises(GfarrowError, match=cause) as error:
        gfarrow.read(url)
    assert "hu" not in str(error.value)


def test_a_bucket_in_another_region(server):
    def answer(handler):
        if "/us-west-2/" in handler.headers["Authorization"]:
            handler.send_file()
        else:
            handler.send_status(301, x_amz_bucket_region="us-west-2")

    server.answer = answer
    assert download() == TEXT


def test_a_busy_server_and_a_dropped_connection(server):
    cut = partial(Handler.send_file, cut=10)
    server.in_turn(lambda handler: handler.send_status(503), cut, cut, Handler.send_file)
    assert download() == TEXT
    server.answer = cut
    with pytest.raises(GfarrowError, match=r"connection (failed|was lost).*tried 4 times"):
        download()


def test_a_silent_server(server, monkeypatch):
    monkeypatch.setenv("GFARROW_TIMEOUT", "0.2")
    monkeypatch.setattr("gfarrow.io.remote.file.ATTEMPTS", 1)
    over = threading.Event()
    server.answer = lambda handler: over.wait(60)
    with pytest.raises(GfarrowError, match="timed out"):
        download()
    over.set()


@pytest.mark.parametrize("new", [TEXT.replace(b"ACGT", b"TTTT"), TEXT[:1000]], ids=len)
def test_an_object_that_is_replaced_meanwhile(server, file, new):
    def replace(handler):
        os.utime(file(new, "graphs/a.gfa"), (1, 1))
        handler.send_file()

    server.in_turn(Handler.send_file, replace, Handler.send_file)
    with pytest.raises(GfarrowError, match="the file changed on the server"):
        download()
