"""A remote file's bytes: all that were asked for and all of one version, or an error."""

import time
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from isal import isal_zlib

from gfarrow.core.errors import GfarrowError, warn
from gfarrow.io.remote.replies import CHANGED, Denied, Dropped, Reply, Request, TimedOut, Transient
from gfarrow.io.urls import Url

ATTEMPTS = 4
"""In a row that bring nothing new. One that times out counts as two."""
MAX_RESUMES = 100
FIRST_WAIT, LONGEST_WAIT = 0.25, 10.0
# A server reads a file of up to this size in one go.
_ONE_READ = 1 << 16


class RemoteFile:
    def __init__(self, url: Url, size: int | None = None) -> None:
        """`size` is what an archive's manifest states."""
        self.name, self.size = str(url), size
        self._request = _protocol(url)
        self._first: Reply | None = None

    def stream(self) -> Generator[bytes, None, None]:
        """The whole file. After a failure it goes on from where it was, if the server can show that nothing changed.

        Otherwise it starts again, and compares the checksum of what comes with that of what has been passed on.
        """
        done = checksum = 0
        retries, unconfirmed_end = _Retries(self.name), None
        while True:
            resumes = self._first is not None and self._first.shows_changes
            try:
                with self._reply(done if resumes else 0, None) as reply:
                    at, repeated = reply.start, 0
                    for chunk in reply.body:
                        if at < done:
                            known, chunk = chunk[: done - at], chunk[done - at :]
                            at, repeated = at + len(known), isal_zlib.crc32(known, repeated)
                            if at == done and repeated != checksum:
                                raise self._changed()
                        if chunk:
                            at = done = done + len(chunk)
                            checksum = isal_zlib.crc32(chunk, checksum)
                            yield chunk
                size = at if self.size is None and reply.shows_cuts else self.size
                if size is not None and size < done:
                    raise self._changed()
                if size == done:
                    self._confirm_version(done)
                    return
                if self.size is not None or at < done:
                    raise Dropped
                if unconfirmed_end == done:
                    warn(f"{self.name}: the server does not state the file's size; two downloads ended at one place")
                    return
                unconfirmed_end = done
                raise Dropped
            except Transient as failure:
                retries.wait_after(failure, done)

    def chunks(self, start: int, stop: int) -> Iterator[tuple[int, bytes]]:
        """Offsets and bytes that cover a range. A server that ignores ranges gives the whole file, from 0."""
        retries = _Retries(self.name)
        while start < stop:
            try:
                with self._reply(start, stop) as reply:
                    at = reply.start
                    for chunk in reply.body:
                        if self.size is not None and at + len(chunk) > self.size:
                            raise self._changed()
                        yield at, chunk
                        at += len(chunk)
                        start = max(start, at)
                if start < stop:
                    raise Dropped
            except Transient as failure:
                if start < stop:
                    retries.wait_after(failure, start)

    def _confirm_version(self, size: int) -> None:
        """A file that is overwritten in place while a server sends it comes as a mixture, in a reply like any other."""
        if size <= _ONE_READ or not self._first or not (self._first.etag or self._first.modified):
            return
        for _ in range(2):  # the server may have closed the connection that the download left open
            with suppress(Transient):
                with suppress(Denied), self._reply(0, 1):  # a link may be good for one download only
                    pass
                return
        warn(f"{self.name}: the server did not confirm that the file stayed the same while it was sent")

    @contextmanager
    def _reply(self, start: int, stop: int | None) -> Iterator[Reply]:
        with self._request(start, stop) as reply:
            if None not in (self.size, reply.size) and self.size != reply.size:
                if self._first is not None:
                    raise self._changed()
                raise GfarrowError(
                    f"{self.name}: this part of the archive is cut or altered: {reply.size} bytes, not {self.size}"
                )
            first = self._first = self._first or reply
            for before, now in ((first.etag, reply.etag), (first.modified, reply.modified)):
                if before and now and before != now:
                    raise self._changed()
            if self.size is None:
                self.size = reply.size
            yield reply

    def _changed(self) -> GfarrowError:
        return GfarrowError(f"{self.name}: {CHANGED}")


class _Retries:
    def __init__(self, name: str) -> None:
        self._name = name
        self._position = self._in_a_row = self._attempts = 0

    def wait_after(self, failure: Transient, position: int) -> None:
        """Raises if there have been enough attempts."""
        self._attempts += 1
        if position > self._position:
            self._position, self._in_a_row = position, 0
        self._in_a_row += 2 if isinstance(failure, TimedOut) else 1
        if self._in_a_row >= ATTEMPTS or self._attempts > MAX_RESUMES:
            raise GfarrowError(f"{self._name}: {failure} (tried {self._attempts} times)") from None
        # The first is at once: most often the server has only closed an idle connection.
        time.sleep(min(max(failure.wait, FIRST_WAIT * (self._in_a_row - 1) ** 2), LONGEST_WAIT))


def _protocol(url: Url) -> Request:
    if url.scheme not in ("http", "https", "s3"):
        raise GfarrowError(f"{url}: gfarrow reads http://, https:// and s3:// URLs; give a path, or pipe the file in")
    if not url.host:
        raise GfarrowError(f"{url}: this URL has no valid host; in a password, write / as %2F, ? as %3F and # as %23")
    if url.scheme == "s3":
        from gfarrow.io.remote.s3 import S3Object

        return S3Object(url).request
    from gfarrow.io.remote.http import request

    return partial(request, url)
