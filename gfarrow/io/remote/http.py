"""One attempt at a range of a file over HTTP.

Redirects are followed here, to decide where a login may go. No message quotes the server or the library, since both
may repeat the URL.
"""

import netrc
import os
import re
import ssl
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from email.utils import parsedate_to_datetime
from functools import cache
from http import HTTPStatus
from urllib.parse import quote, unquote_to_bytes, urljoin
from urllib.request import getproxies, proxy_bypass

import urllib3
from urllib3 import BaseHTTPResponse, exceptions

from gfarrow.core.errors import GfarrowError
from gfarrow.core.version import __version__
from gfarrow.io.remote.replies import Denied, Dropped, Missing, Reply, TimedOut, Transient, timeout
from gfarrow.io.urls import Url

MAX_REDIRECTS = 10
_REDIRECTS = (301, 302, 303, 307, 308)
_TRANSIENT = (408, 425, 429, 500, 502, 503, 504)
_CHUNK = 1 << 20
_CONNECTIONS = 32
_HINTS = {
    401: "; give a valid login in the URL or in ~/.netrc",
    403: "; the file is private, or its link has expired",
    407: "; give the proxy's login in its variable",
}


@contextmanager
def request(url: Url, start: int, stop: int | None) -> Iterator[Reply]:
    # Offsets are those of the stored bytes, so the server must not compress them on the way.
    headers = {"User-Agent": f"gfarrow/{__version__}", "Accept-Encoding": "identity"}
    if start or stop is not None:
        headers["Range"] = f"bytes={start}-{'' if stop is None else stop - 1}"
    place = url
    for _ in range(MAX_REDIRECTS + 1):
        with _response(url, place, headers) as response:
            if response.status not in _REDIRECTS or "Location" not in response.headers:
                yield _reply(url, place, response, start)
                return
            place = _redirected(url, place, response.headers["Location"])
            if int(response.length_remaining or 0) < _CHUNK and "Content-Length" in response.headers:
                response.drain_conn()  # so that the connection serves again
    raise GfarrowError(f"{url}: the server redirects more than {MAX_REDIRECTS} times")


@contextmanager
def _response(url: Url, place: Url, headers: dict[str, str]) -> Iterator[BaseHTTPResponse]:
    if login := _login(place):
        headers = headers | {"Authorization": _basic(login)}
    with _explained(url):
        response = _pool(os.getpid(), _proxy(place), os.environ.get("SSL_CERT_FILE")).request(
            "GET",
            _address(place),
            headers=headers,
            timeout=timeout(),
            retries=False,
            redirect=False,
            preload_content=False,
            decode_content=False,
        )
    try:
        yield response
    finally:
        response.close()  # one that was read to its end has given its connection back already
        response.release_conn()


def _address(url: Url) -> str:
    target = quote(os.fsencode(url.path + (f"?{url.query}" if url.query else "")), safe="%/?:@!$&'()*+,;=")
    return f"{url.scheme}://{url.host}{target}"


def _redirected(url: Url, place: Url, location: str) -> Url:
    try:
        # A header is decoded as Latin-1, and its bytes are to be sent back as they came.
        target = Url.of(urljoin(_address(place), os.fsdecode(location.encode("latin-1"))))
    except ValueError:
        raise GfarrowError(f"{url}: the server redirects to something that is not a URL") from None
    if target.scheme not in ("https", place.scheme) or not target.host:
        allowed = "https" if place.scheme == "https" else "http or https"
        raise GfarrowError(f"{url}: the server redirects to a URL that is not {allowed}, which is not followed")
    same_server = target.host.lower() == place.host.lower()
    return target._replace(login=place.login) if same_server and not target.login else target


def _login(url: Url) -> bytes | None:
    """`user:password`. A netrc file's `default` entry is not used: any server that redirects could collect it."""
    if url.login:
        return unquote_to_bytes(os.fsencode(url.login if ":" in url.login else f"{url.login}:"))
    with suppress(OSError, ValueError, netrc.NetrcParseError):
        machines = netrc.netrc(os.environ.get("NETRC") or os.path.expanduser("~/.netrc")).hosts
        host = re.sub(r":[0-9]*\Z", "", url.host).strip("[]").lower()
        if host != "default" and (entry := machines.get(host)):
            return f"{entry[0]}:{entry[2]}".encode()
    return None


def _basic(login: bytes) -> str:
    return f"Basic {b64encode(login).decode()}"


def _proxy(url: Url) -> Url | None:
    proxy = getproxies().get(url.scheme)
    if not proxy or proxy_bypass(url.host):
        return None
    return Url.of(proxy if "://" in proxy else f"http://{proxy}")


@cache
def _pool(process: int, proxy: Url | None, certificates: str | None) -> urllib3.PoolManager:
    """One for each `process`, since a forked child must not use its parent's connections."""
    if proxy is None:
        return urllib3.PoolManager(maxsize=_CONNECTIONS)
    login = _login(proxy) if proxy.login else None
    headers = {"Proxy-Authorization": _basic(login)} if login else None
    return urllib3.ProxyManager(_address(proxy), proxy_headers=headers, maxsize=_CONNECTIONS)


def _reply(url: Url, place: Url, response: BaseHTTPResponse, start: int) -> Reply:
    headers, body = response.headers, _body(url, response)
    span = re.fullmatch(r"bytes (?:([0-9]+)-[0-9]+|\*)/(?:([0-9]+)|\*)", headers.get("Content-Range", "").strip())
    size = int(span[2]) if span and span[2] else None
    if response.status == 416:  # the file ends at or before `start`
        return Reply(start, start if size is None else size, None, None, False, True, iter(()))
    if response.status == 200 and not span:
        start, size = 0, response.length_remaining
    elif response.status not in (200, 206):
        raise _failure(url, place, response)
    elif not span or not span[1] or int(span[1]) not in (0, start):
        raise GfarrowError(f"{url}: the server sends another range of the file than was asked for")
    else:
        start = int(span[1])
    etag = headers.get("ETag")
    shows_changes = bool(etag and not etag.startswith("W/")) or _is_settled(response)
    # A range that does not state the file's size may stop short of the file's end.
    shows_cuts = size is not None or (not span and "chunked" in headers.get("Transfer-Encoding", "").lower())
    etag = etag and etag.removeprefix("W/")  # a cache on the way may add it to some replies
    return Reply(start, size, etag, headers.get("Last-Modified"), shows_changes, shows_cuts, body)


def _is_settled(response: BaseHTTPResponse) -> bool:
    """Last-Modified counts whole seconds, so it misses a second change within the same one."""
    try:
        now, modified = (parsedate_to_datetime(response.headers[name]) for name in ("Date", "Last-Modified"))
        return (now - modified).total_seconds() > 1
    except (KeyError, ValueError, TypeError):
        return False


def _body(url: Url, response: BaseHTTPResponse) -> Iterator[bytes]:
    with _explained(url):
        while chunk := response.read1(_CHUNK, decode_content=False):
            yield chunk


def _failure(url: Url, place: Url, response: BaseHTTPResponse) -> Exception:
    status = response.status
    phrase = next((f" {known.phrase}" for known in HTTPStatus if known == status), "")
    server = "the server" if place.host == url.host else f"it redirects to {place.host}, which"
    cause = f"{server} answers {status}{phrase}{_HINTS.get(status, '')}"
    if status in _TRANSIENT:
        wait = response.headers.get("Retry-After", "")
        return Transient(cause, wait=int(wait) if re.fullmatch("[0-9]{1,9}", wait) else 0)
    return (Missing if status in (404, 410) else Denied)(f"{url}: {cause}")


@contextmanager
def _explained(url: Url) -> Iterator[None]:
    try:
        yield
    except exceptions.LocationValueError:
        raise GfarrowError(f"{url}: this is not a valid URL, or that of its proxy or redirect is not") from None
    except exceptions.HTTPError as error:
        raise _cause(url, error) from None


def _cause(url: Url, error: Exception) -> Exception:
    if isinstance(error, exceptions.ProxyError):
        return Transient("cannot connect through the proxy that http_proxy or https_proxy names")
    if isinstance(error, exceptions.NewConnectionError):  # which is a kind of TimeoutError
        reason = getattr(error.__cause__, "strerror", None) or "no answer"
        return Transient(f"cannot connect to the server: {reason.lower()}")
    if isinstance(error, exceptions.TimeoutError):
        return TimedOut()
    if isinstance(error, exceptions.SSLError):
        if isinstance(inner := error.args[0], ssl.SSLCertVerificationError):
            reason = f"{inner.verify_message.rstrip('.')}; SSL_CERT_FILE names a file of certificates to trust"
            return GfarrowError(f"{url}: the server's certificate is not trusted: {reason}")
        return Transient(f"the secure connection failed: {str(getattr(inner, 'reason', None) or 'no cause').lower()}")
    return Dropped()
