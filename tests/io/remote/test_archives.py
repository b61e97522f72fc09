"""An archive on a web server is read by ranges, each once."""

import os
import random
import re
import shutil
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from weakref import WeakSet

import pytest

import gfarrow
from gfarrow import GfarrowError, GfarrowWarning
from gfarrow.core import cleanup
from gfarrow.core.errors import explain
from gfarrow.io.checked import BLOCK, Checksums
from gfarrow.io.folders import is_folder, open_folder
from tests.support import TINY
from tests.support.waiting import until
from tests.support.web_server import Handler

LENGTHS = "SELECT sum(length) FROM segments"
BASES = "SELECT sum(hash(sequence)) FROM segments"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder, bases = tmp_path_factory.mktemp("original"), bytes(b"ACGT"[byte % 4] for byte in range(256))
    draw = random.Random(1).randbytes
    lines = [b"S\t%d\t%b\n" % (number, draw(20_000).translate(bases)) for number in range(1, 201)]
    (folder / "a.gfa").write_bytes(b"".join(lines) + b"L\t1\t+\t2\t+\t0M\nP\tp\t1+,2+\t*\n")
    gfarrow.convert(folder / "a.gfa", folder / "a.parquet")
    return folder / "a.parquet"


@pytest.fixture
def archive(original, tmp_path):
    return shutil.copytree(original, tmp_path / "a.parquet")


@pytest.fixture
def url(server, archive):
    return f"{server.url}/a.parquet"


def answer(source, query):
    return gfarrow.read(source).sql(query).fetchall()


def failure(dataset):
    with pytest.raises(Exception) as error:
        dataset.sql(BASES).fetchall()
    return explain(error.value)


def largest_part(archive):
    return max(archive.glob("*/*.parquet"), key=os.path.getsize)


def test_a_query_fetches_only_its_columns_and_nothing_twice(server, archive, url):
    dataset = gfarrow.read(url)
    assert [request.target for request in server.requests] == ["/a.parquet/manifest.json"]
    assert dataset.sql(LENGTHS).fetchall() == [(4_000_000,)]
    assert server.bytes_sent < largest_part(archive).stat().st_size / 3 and len(server.requests) < 10
    assert dataset.sql(BASES).fetchall() == answer(archive, BASES)
    assert dataset.validate().drop("file") == gfarrow.read(archive).validate().drop("file")
    sent = Counter()
    for path, _, size in server.sent:
        sent[path] += size
    assert sent == {path: path.stat().st_size for path in sent}


def test_a_region_of_a_compact_archive(server, tmp_path, cli):
    gfarrow.convert(TINY, tmp_path / "c.parquet", compact=True)
    url, [(path,)] = f"{server.url}/c.parquet", answer(TINY, "SELECT name FROM paths LIMIT 1")
    local = cli("extract", TINY, "-", "--region", f"{path}:1-6")
    assert cli("extract", url, "-", "--region", f"{path}:1-6") == local and "\nS\t" in local.out
    next(tmp_path.glob("c.parquet/segments/*")).unlink()
    assert re.fullmatch(rf"{url}/segments/\S+: this part of the archive is missing \(404\)", failure(gfarrow.read(url)))


def test_every_way_to_name_it(server, archive, url, cli):
    shutil.copytree(archive, archive.with_name("v1.2"))
    for given in (f"{url}/", f"{url}/manifest.json", f"{url}?token=1", f"{server.url}/v1.2"):
        assert gfarrow.read(given).name in (url, f"{server.url}/v1.2")
    server.requests.clear()
    assert answer(f"{url}?token=1", LENGTHS) == [(4_000_000,)]
    assert all(request.target.endswith("?token=1") for request in server.requests)
    assert "absent.parquet/manifest.json: the server answers 404" in cli("stats", f"{server.url}/absent.parquet").err


def test_a_name_without_an_extension_may_be_a_file(server, file):
    file(b"S\t1\tA\n", "download")
    assert not is_folder(f"{server.url}/download") and gfarrow.read(f"{server.url}/download").format == "gfa1"


def test_a_server_that_ignores_ranges(server, archive, url):
    server.answer = partial(Handler.send_file, ranges=False)
    with pytest.warns(GfarrowWarning, match="ignores ranges"):
        assert answer(url, BASES) == answer(archive, BASES)
    assert max(Counter(request.target for request in server.requests).values()) == 1


def test_connections_that_drop(server, archive, url):
    server.answer = partial(Handler.send_file, cut=50_000)
    assert answer(url, BASES) == answer(archive, BASES)
    dataset = gfarrow.read(url)
    server.answer = partial(Handler.send_file, cut=0)
    assert failure(dataset).endswith(".parquet: the connection was lost before the end of the file (tried 4 times)")


def test_a_part_that_is_missing_cut_or_damaged(archive, url):
    part = largest_part(archive)
    data, name = part.read_bytes(), f"{url}/{part.relative_to(archive)}"
    part.unlink()
    assert failure(gfarrow.read(url)) == f"{name}: this part of the archive is missing (404)"
    part.write_bytes(data[:-1])
    assert failure(gfarrow.read(url)).startswith(f"{name}: this part of the archive is cut or altered")
    part.write_bytes(data[:300_000] + bytes(10) + data[300_010:])
    assert failure(gfarrow.read(url)).startswith(f"{name}: this part of the archive is damaged")


@pytest.fixture
def part(server, file):
    """Forty blocks and a bit, with their bytes."""
    data = random.Random(2).randbytes(40 * BLOCK + 5)
    file(data, "b.parquet/part")
    checksums = Checksums.of(lambda start, stop: data[start:stop], len(data))
    return open_folder(f"{server.url}/b.parquet").part("part", len(data), checksums), data


def test_only_missing_blocks_are_asked_for_and_neighbours_together(server, part):
    remote, data = part
    for start, stop in [
        (3 * BLOCK + 1, 3 * BLOCK + 2),
        (BLOCK, 6 * BLOCK),
        (2 * BLOCK, 5 * BLOCK),
        (40 * BLOCK, 10**9),
    ]:
        assert remote.read(start, stop) == data[start:stop]
    asked = [(start // BLOCK, size) for _, start, size in server.sent]
    assert asked == [(3, BLOCK), (1, 2 * BLOCK), (4, 2 * BLOCK), (40, 5)]


def test_a_scan_in_small_steps_reads_ahead(server, part):
    remote, data = part
    assert b"".join(remote.read(start, start + 50_000) for start in range(0, len(data), 50_000)) == data
    assert server.bytes_sent == len(data) and len(server.requests) <= 11


def test_a_wait_for_a_silent_server_can_be_interrupted(server, part, monkeypatch):
    monkeypatch.setattr(cleanup, "connections", WeakSet())
    remote, data = part
    over = threading.Event()
    server.answer = lambda handler: over.wait(60) and handler.send_file()
    with ThreadPoolExecutor(1) as pool:
        reading = pool.submit(remote.read, 0, 1)
        until(lambda: server.requests)
        for connection in list(cleanup.connections):
            connection.interrupt()
        assert "interrupted" in str(reading.exception(20))
    over.set()
    assert remote.read(0, 1) == data[:1]


@pytest.mark.parametrize(("validators", "cause"), [(True, "changed on the server"), (False, "replaced while open")])
def test_a_part_that_is_replaced_while_open(server, part, file, validators, cause):
    remote, data = part
    server.answer = partial(Handler.send_file, validators=validators)
    remote.read(0, 1)
    os.utime(file(data[::-1], "b.parquet/part"), (1, 1))
    with pytest.raises(GfarrowError, match=cause):
        remote.read(BLOCK, BLOCK + 1)
