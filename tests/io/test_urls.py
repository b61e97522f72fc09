import pickle
from pathlib import Path

import pytest

from gfarrow.io.sources import printable_path
from gfarrow.io.urls import absolute, is_url, without_credentials


@pytest.mark.parametrize(
    ("url", "name"),
    [
        ("https://example.org/a.gfa", "https://example.org/a.gfa"),
        ("HTTP://user:word@example.org:81/a.gfa?sig=word#word", "http://example.org:81/a.gfa"),
        ("https://word@example.org/repo@v1/a.gfa", "https://example.org/repo@v1/a.gfa"),
        ("https://user:wo@rd@[::1]:81/a.gfa", "https://[::1]:81/a.gfa"),
        ("https://example.org?sig=wo/rd", "https://example.org"),
        ("https://user:wo/r?d#@example.org/a.gfa?sig=word", "https://example.org/a.gfa"),
        ("s3://KEY:wo/rd@bucket/HG1#1.fa", "s3://bucket/HG1#1.fa"),
        ("ftp://user:word@example.org/a.gfa", "ftp://example.org/a.gfa"),
    ],
)
def test_a_url_is_named_without_its_login_and_query(url, name):
    assert is_url(url) and printable_path(url) == name
    assert without_credentials(f"cannot read '{url}': why?") == f"cannot read '{name}': why?"
    sent = pickle.loads(pickle.dumps(absolute(url)))
    assert (sent, repr(sent)) == (url, repr(name))


def test_a_url_that_went_through_pathlib():
    assert printable_path(Path("https://user:word@example.org/a.gfa?sig=word")) == "https://example.org/a.gfa"


@pytest.mark.parametrize("path", ["a.gfa", "-", "chr1:5-9", "a/http://b", "me@lab/what?.gfa", "http:a"])
def test_paths(path):
    assert not is_url(path) and printable_path(path) == path
    assert Path(absolute(path)) == Path.cwd() / path
