import os
from unittest.mock import patch

import pytest

from gfarrow.io.remote import file as remote_file
from tests.support.web_server import WebServer, offline_environment


@pytest.fixture(autouse=True)
def offline(tmp_path, monkeypatch):
    monkeypatch.setattr(remote_file, "FIRST_WAIT", 0)
    with patch.dict(os.environ, offline_environment(tmp_path), clear=True):
        yield


@pytest.fixture
def server(tmp_path, offline):
    """It serves what the `file` fixture writes. It is the S3 endpoint too, so that no test can reach a real one."""
    with WebServer(tmp_path) as running:
        os.environ["AWS_ENDPOINT_URL"] = running.url
        yield running
