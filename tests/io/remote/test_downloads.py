"""A text file over HTTP comes whole, or not at all."""

import datetime
import gzip
import ipaddress
import os
import socket
import ssl
import threading
from base64 import b64encode
from functools import partial

import pytest

from gfarrow import GfarrowError, GfarrowWarning
from gfarrow.io.remote import file as remote_file
from gfarrow.io.sources import Source
from tests.support.web_server import Handler, WebServer

TEXT = b"".join(b"S\t%d\tACGT\n" % number for number in range(30_000))


def sending(**how):
    return partial(Handler.send_file, **how)


def status(code, **headers):
    return lambda handler: handler.send_status(code, **headers)


def download(url):
    with Source(url) as source:
        return source.read(2 * len(TEXT))


@pytest.fixture
def url(server, file):
    file(TEXT, "a.gfa")
    return f"{server.url}/a.gfa"


@pytest.fixture
def other(tmp_path):
    with WebServer(tmp_path) as running:
        yield running


def test_a_file_is_downloaded_once(server, url):
    with Source(url) as source:
        assert (source.name, source.size, source.is_plain_file) == (url, len(TEXT), False)
        with source.lookahead() as blocks:
            assert b"".join(blocks) == TEXT
        assert source.read(2 * len(TEXT)) == TEXT
    assert [request.headers["Range"] for request in server.requests] == [None, "bytes=0-0"]


@pytest.mark.parametrize(("name", "written"), [("a b.gfa", "a b.gfa"), ("é#1.gfa", "é%231.gfa#top")])
def test_names_that_need_escapes(server, file, name, written):
    file(gzip.compress(TEXT, 1), name)
    assert download(f"{server.url}/{written}") == TEXT


@pytest.mark.parametrize("code", [400, 401, 403, 404, 410, 204, 304, 302])
def test_a_refusal_is_not_retried(server, url, code):
    server.answer = status(code)
    with pytest.raises(GfarrowError, match=f"^{url}: the server answers {code} "):
        download(url)
    assert len(server.requests) == 1


def test_a_busy_server_is_asked_again_but_not_for_ever(server, url, monkeypatch):
    waits = []
    monkeypatch.setattr(remote_file.time, "sleep", waits.append)
    server.in_turn(status(503, Retry_After="3"), status(429, Retry_After="9999"), sending())
    assert download(url) == TEXT
    assert waits == [3, remote_file.LONGEST_WAIT]
    server.answer = status(500)
    with pytest.raises(GfarrowError, match=r"answers 500 Internal Server Error \(tried 4 times\)"):
        download(url)
    assert len(server.requests) == 4 + 4


@pytest.mark.parametrize("midway", [False, True])
def test_a_silent_server(server, url, monkeypatch, midway):
    monkeypatch.setenv("GFARROW_TIMEOUT", "0.2")
    over = threading.Event()

    def stall(handler):
        if midway:
            handler.send_file(ranges=False, cut=1000)
        over.wait(60)

    server.answer = stall
    with pytest.raises(GfarrowError, match=r"sent nothing for 0.2 s.*GFARROW_TIMEOUT.*tried 2 times"):
        download(url)
    over.set()


@pytest.mark.parametrize("value", ["soon", "0", "-1", "nan", "inf"])
def test_a_bad_timeout(url, monkeypatch, value):
    monkeypatch.setenv("GFARROW_TIMEOUT", value)
    with pytest.raises(GfarrowError, match="GFARROW_TIMEOUT must be a number of seconds"):
        download(url)


def test_nothing_listens():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        with pytest.raises(GfarrowError, match=r"cannot connect to the server: .*tried 4 times"):
            download(f"http://127.0.0.1:{held.getsockname()[1]}/a.gfa")


def test_a_dropped_connection_resumes_for_as_long_as_it_advances(server, url):
    server.answer = sending(cut=50_000)
    assert download(url) == TEXT
    assert server.bytes_sent <= len(TEXT) + 1 and len(server.requests) > remote_file.ATTEMPTS


def test_resumes_are_bounded(server, url, monkeypatch):
    monkeypatch.setattr(remote_file, "MAX_RESUMES", 5)
    server.answer = sending(cut=1)
    with pytest.raises(GfarrowError, match=r"connection was lost before the end of the file \(tried 6 times\)"):
        download(url)


SERVERS = [{}, {"ranges": False}, {"validators": False}, {"length": False}, {"ranges": False, "validators": False}]


@pytest.mark.parametrize("kind", [*SERVERS, {"ranges": False, "length": False}], ids=str)
def test_a_drop_at_the_end_of_a_line(server, url, kind):
    server.in_turn(sending(cut=TEXT.index(b"\n", 200_000) + 1, **kind), sending(**kind))
    assert download(url) == TEXT


def test_a_drop_that_never_gets_further(server, url):
    server.answer = sending(ranges=False, cut=200_000)
    with pytest.raises(GfarrowError, match="connection was lost"):
        download(url)
    assert len(server.requests) == remote_file.ATTEMPTS


def test_a_server_that_never_tells_the_size_gets_a_warning(server, url):
    server.answer = sending(ranges=False, length=False)
    with pytest.warns(GfarrowWarning, match="does not state the file's size"):
        assert download(url) == TEXT


@pytest.mark.parametrize("ends", [True, False])
def test_a_chunked_body(server, url, ends):
    def chunked(handler):
        handler.send_response(200)
        handler.send_header("Transfer-Encoding", "chunked")
        handler.end_headers()
        handler.wfile.write(b"%x\r\n%b\r\n" % (len(TEXT), TEXT) + b"0\r\n\r\n" * ends)
        handler.close_connection = True

    server.answer = chunked
    if ends:
        assert (download(url), len(server.requests)) == (TEXT, 1)
    else:
        with pytest.raises(GfarrowError, match="connection was lost"):
            download(url)


@pytest.mark.parametrize("kind", SERVERS, ids=str)
@pytest.mark.parametrize("new", [TEXT.replace(b"ACGT", b"TTTT"), TEXT[:1000], TEXT + TEXT], ids=len)
def test_a_file_that_changes_between_two_requests(server, url, file, kind, new):
    def changed(handler):
        os.utime(file(new, "a.gfa"), (1, 1))
        handler.send_file(**kind)

    server.in_turn(sending(cut=200_000, **kind), changed)
    with pytest.raises(GfarrowError, match="the file changed on the server"):
        download(url)


@pytest.mark.parametrize("hang_ups", [0, 1])
def test_a_file_that_is_overwritten_during_one_reply(hang_ups, server, url, file):
    def hang_up(handler):
        handler.close_connection = True

    def mixed(handler):
        handler.send_file(cut=200_000)
        path = file(TEXT.replace(b"ACGT", b"TTTT"), "a.gfa")
        os.utime(path, (1, 1))
        handler.wfile.write(path.read_bytes()[200_000:])
        handler.close_connection = False

    server.in_turn(mixed, *[hang_up] * hang_ups, sending())
    with pytest.raises(GfarrowError, match="the file changed on the server"):
        download(url)


def test_a_link_that_serves_once(server, url):
    server.in_turn(sending(), status(403))
    assert download(url) == TEXT


def test_a_server_that_sends_the_wrong_range(server, url):
    def shifted(handler):
        handler.headers.replace_header("Range", "bytes=7-")
        handler.send_file()

    server.in_turn(sending(cut=200_000), shifted)
    with pytest.raises(GfarrowError, match="another range of the file"):
        download(url)


@pytest.mark.parametrize("code", [301, 302, 303, 307, 308])
def test_redirects(server, url, code):
    server.in_turn(status(code, Location="../a.gfa"), sending())
    assert download(f"{server.url}/old/b.gfa") == TEXT


def test_redirects_that_are_not_followed(server, url, tmp_path):
    server.answer = status(302, Location="/a.gfa")
    with pytest.raises(GfarrowError, match="redirects more than 10 times"):
        download(url)
    server.answer = status(302, Location=(tmp_path / "a.gfa").as_uri())
    with pytest.raises(GfarrowError, match="not http or https"):
        download(url)


def basic(login):
    return f"Basic {b64encode(login).decode()}"


def test_a_login_and_a_query_stay_with_their_server(server, other, url):
    other.answer = sending(validators=False)
    server.in_turn(status(302, Location="/b.gfa"), status(302, Location=f"{other.url}/a.gfa?own=1"))
    assert download(url.replace("//", "//reader:p%40ss%2F@") + "?sig=a%2Bb") == TEXT
    assert [request.target for request in server.requests] == ["/a.gfa?sig=a%2Bb", "/b.gfa"]
    assert {request.headers["Authorization"] for request in server.requests} == {basic(b"reader:p@ss/")}
    [forwarded] = other.requests
    assert forwarded.target == "/a.gfa?own=1"
    assert set(forwarded.headers) == {"Host", "User-Agent", "Accept-Encoding"}


@pytest.mark.parametrize(("entry", "sent"), [("machine 127.0.0.1", basic(b"reader:made-up")), ("default", None)])
def test_netrc(server, url, file, monkeypatch, entry, sent):
    monkeypatch.setenv("NETRC", str(file(f"{entry} login reader password made-up\n".encode())))
    download(url)
    assert server.requests[0].headers["Authorization"] == sent


def self_signed(folder):
    from cryptography import x509
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import ec

    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name, day = x509.Name.from_rfc4514_string("CN=loopback"), datetime.timedelta(1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    address = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    pem = serialization.Encoding.PEM
    path = folder / "loopback.pem"
    path.write_bytes(
        builder.add_extension(address, False).sign(key, hashes.SHA256()).public_bytes(pem)
        + key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    )
    return path


def test_https(url, tmp_path, monkeypatch):
    certificate, context = self_signed(tmp_path), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate)
    with WebServer(tmp_path, context) as secure:
        with pytest.raises(GfarrowError, match=r"certificate is not trusted: self.signed"):
            download(f"{secure.url}/a.gfa")
        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        secure.answer = sending(cut=200_000)
        assert download(f"{secure.url}/a.gfa") == TEXT
        secure.answer = status(302, Location=url)
        with pytest.raises(GfarrowError, match="redirects to a URL that is not https"):
            download(f"{secure.url}/a.gfa")
