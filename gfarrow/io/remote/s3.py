"""One attempt at a range of an object in S3, through pyarrow's file system, which finds the credentials.

Of an error only the code is shown, since its text may repeat the access key.
"""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any
from urllib.parse import parse_qsl, unquote

from gfarrow.core.errors import GfarrowError
from gfarrow.core.parallel import ordered_map
from gfarrow.io.remote.replies import CHANGED, Denied, Dropped, Missing, Reply, TimedOut, Transient, timeout
from gfarrow.io.urls import Url

# Each read is a request, so a stream asks for several large ranges at a time.
_CHUNK, _CONNECTIONS = 8 << 20, 4
_QUERY = ("region", "endpoint_override", "scheme")
_TRANSIENT = re.compile(r"INTERNAL_FAILURE|SERVICE_UNAVAILABLE|SLOW_DOWN|THROTTLING|REQUEST_TIMEOUT|status (5..|429)")
_regions: dict[str, str] = {}
"""Of the buckets that turned out to be elsewhere than the settings say."""


class S3Object:
    def __init__(self, url: Url) -> None:
        self._url = url
        self._file: Any = None

    @contextmanager
    def request(self, start: int, stop: int | None) -> Iterator[Reply]:
        """pyarrow does not say which version a range came from. So a stream looks the object up after each.

        Ranges with a `stop` go without that, since an archive has checksums.
        """
        file = self._file = self._opened() if stop is None or self._file is None else self._file
        size, etag, modified = version = _version(file)
        end = size if stop is None else min(stop, size)

        def chunk(at: int) -> bytes:
            count = min(_CHUNK, end - at)
            self._file = None  # after a failure, the next attempt looks the object up again
            with self._explained():
                data: bytes = file.read_at(count, at)
            if stop is None and _version(self._opened()) != version:
                raise GfarrowError(f"{self._url}: {CHANGED}")
            if len(data) != count:
                raise Dropped
            self._file = file
            return data

        starts = range(start, end, _CHUNK)
        body = ordered_map(chunk, starts, _CONNECTIONS if len(starts) > 1 else 1)
        yield Reply(start, size, etag, modified, True, True, body)

    def _opened(self) -> Any:
        if not self._url.path.strip("/"):
            raise Missing(f"{self._url}: this is a bucket; name an object or an archive in it")
        with self._explained():
            store, path = _file_system(os.getpid(), self._options()), self._url.host + self._url.path
            try:
                return store.open_input_file(path)
            except OSError as error:
                if re.search("status (301|400)|REDIRECT", str(error)):
                    store.get_file_info(path)  # its error names the bucket's region, if that is the cause
                raise

    def _options(self) -> tuple[tuple[str, Any], ...]:
        url, variable = self._url, os.environ.get
        query = dict(parse_qsl(url.query, keep_blank_values=True))
        if not query.keys() <= set(_QUERY):
            raise GfarrowError(f"{url}: the query of an s3 URL may set only {', '.join(_QUERY)}")
        key, _, secret = url.login.partition(":")
        if url.login and not (key and secret):
            raise GfarrowError(f"{url}: the login of an s3 URL must be KEY:SECRET")
        options = {
            "endpoint_override": variable("AWS_ENDPOINT_URL_S3") or variable("AWS_ENDPOINT_URL"),
            "region": variable("AWS_REGION") or variable("AWS_DEFAULT_REGION"),
            "anonymous": not key and variable("AWS_NO_SIGN_REQUEST", "").lower() in ("1", "yes", "true"),
            "access_key": unquote(key),
            "secret_key": unquote(secret),
            "tls_ca_file_path": variable("AWS_CA_BUNDLE"),
            "connect_timeout": timeout(),
            "request_timeout": timeout(),
            **query,
            **({"region": _regions[url.host]} if url.host in _regions else {}),
        }
        return tuple((name, value) for name, value in options.items() if value)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except ImportError:
            raise GfarrowError(
                f"{self._url}: this build of pyarrow has no S3 support; `pip install --force-reinstall pyarrow` "
                "gives one that has"
            ) from None
        except FileNotFoundError:
            raise Missing(f"{self._url}: there is no such object or bucket (404)") from None
        except ValueError:
            raise GfarrowError(f"{self._url}: this is not a valid s3 URL, or its endpoint is not valid") from None
        except OSError as error:
            raise self._cause(str(error)) from None

    def _cause(self, text: str) -> Exception:
        url = self._url
        if region := re.search(r"the bucket is located in '([\w-]+)'", text):
            _regions[url.host] = region[1]
            return Transient(f"the bucket is in the region {region[1]}")
        code = found[1] if (found := re.search(r"AWS Error (\w+(?: \(HTTP status \d+\))?)", text)) else "no cause"
        if re.search("ACCESS_DENIED|ACCESS_KEY|SIGNATURE|TOKEN|status 40[13]", code):
            return Denied(
                f"{url}: access is denied (403), or there is no such object; check the AWS credentials, "
                "or set AWS_NO_SIGN_REQUEST=yes for a public bucket"
            )
        if re.search("NO_SUCH_|NOT_FOUND", code):
            return Missing(f"{url}: there is no such object or bucket (404)")
        if code == "NETWORK_CONNECTION":
            if "curlCode: 28" in text:
                return TimedOut()
            reason = re.search(r"curlCode: \d+, ([\w ']+)", text)
            return Transient(f"the connection failed: {reason[1].lower() if reason else 'no cause is given'}")
        if "InvalidRange" in text or "PreconditionFailed" in text:
            return GfarrowError(f"{url}: {CHANGED}")
        cause = f"S3 answers with an error: {code}"
        return Transient(cause) if _TRANSIENT.search(code) else Denied(f"{url}: {cause}")


def _version(file: Any) -> tuple[int, str | None, str | None]:
    metadata = {name: value.decode(errors="replace") for name, value in file.metadata().items()}
    return file.size(), metadata.get("ETag"), metadata.get("Last-Modified")


@lru_cache(16)
def _file_system(process: int, options: tuple[tuple[str, Any], ...]) -> Any:
    from pyarrow.fs import AwsStandardS3RetryStrategy, S3FileSystem

    return S3FileSystem(retry_strategy=AwsStandardS3RetryStrategy(max_attempts=1), **dict(options))
