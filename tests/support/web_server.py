"""A web server on loopback that serves a folder, lists none, counts what it sends, and fails on request."""

import os
import re
import threading
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit


def offline_environment(folder):
    """Variables under which no request goes through a proxy, asks for instance metadata or has real credentials."""
    own = {
        name: value
        for name, value in os.environ.items()
        if not name.upper().startswith("AWS_") and not name.upper().endswith("_PROXY")
    }
    absent = dict.fromkeys(("NETRC", "AWS_CONFIG_FILE", "AWS_SHARED_CREDENTIALS_FILE"), str(Path(folder, "absent")))
    return (
        own
        | absent
        | {
            "no_proxy": "*",
            "AWS_EC2_METADATA_DISABLED": "true",
            "AWS_ACCESS_KEY_ID": "MADEUPKEYID",
            "AWS_SECRET_ACCESS_KEY": "made-up-secret",
            "AWS_DEFAULT_REGION": "us-east-1",
        }
    )


class Request(NamedTuple):
    method: str
    target: str
    headers: object


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        self.server.requests.append(Request(self.command, self.path, self.headers))
        try:
            self.server.answer(self)
        except ConnectionError:
            self.close_connection = True

    do_HEAD = do_GET

    def send_status(self, status, **headers):
        self.send_response(status)
        for name, value in (headers | {"Content-Length": "0"}).items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()

    def send_file(self, *, ranges=True, validators=True, length=True, cut=None):
        """`cut` is how many bytes of the body go out before the connection is closed."""
        path = self.server.folder / unquote(urlsplit(self.path).path).lstrip("/")
        if not path.is_file():
            return self.send_status(404)
        status = path.stat()
        start, stop = 0, status.st_size
        if asked := ranges and re.fullmatch(r"bytes=(\d+)-(\d*)", self.headers.get("Range", "")):
            start, stop = int(asked[1]), min(int(asked[2] or stop) + 1, stop)
            if start >= stop:
                return self.send_status(416, Content_Range=f"bytes */{status.st_size}")
        self.send_response(206 if asked else 200)
        if asked:
            self.send_header("Content-Range", f"bytes {start}-{stop - 1}/{status.st_size}")
        if validators:
            self.send_header("ETag", f'"{status.st_mtime_ns:x}-{status.st_size:x}"')
            self.send_header("Last-Modified", formatdate(status.st_mtime, usegmt=True))
        self.send_header(*("Content-Length", str(stop - start)) if length else ("Connection", "close"))
        self.end_headers()
        self.close_connection = self.close_connection or (cut is not None and cut < stop - start)
        if self.command == "GET":
            with path.open("rb") as file:
                file.seek(start)
                body = file.read(stop - start)[:cut]
            self.server.sent.append((path, start, len(body)))
            self.wfile.write(body)
        return None

    def log_message(self, *arguments):
        pass


class WebServer(ThreadingHTTPServer):
    """`answer` is called with the Handler of each request. Use it in a `with`."""

    request_queue_size = 64

    def __init__(self, folder, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.folder = Path(folder)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.answer = Handler.send_file
        self.requests = []
        self.sent = []
        """The path, the offset and the size of each body."""

    @property
    def bytes_sent(self):
        return sum(size for _, _, size in self.sent)

    def in_turn(self, *answers):
        """These answer the next requests, and the last all that follow."""
        waiting = list(answers)
        self.answer = lambda handler: (waiting.pop(0) if len(waiting) > 1 else waiting[0])(handler)

    def handle_error(self, request, client_address):
        """A client may hang up at any time."""

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *failure):
        self.shutdown()
        self.server_close()
