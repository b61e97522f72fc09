"""How much of an archive on a web server is fetched. The target is stated at --scale 50."""

import json
import os
import tempfile
from pathlib import Path
from unittest.mock import patch

from bench.harness import Bench, gfarrow, load
from tests.support.web_server import WebServer, offline_environment

REGION = 10_000
TARGET_SCALE = 50
_FIRST_PATH = "SELECT name, length FROM paths JOIN path_lengths USING (path_id) ORDER BY path_id LIMIT 1"


def run(bench: Bench) -> None:
    workload = bench.mosaic()
    archive = bench.archive(workload, "--compact")
    size = sum(path.stat().st_size for path in archive.rglob("*") if path.is_file())
    [found] = bench.time(gfarrow("sql", _FIRST_PATH, archive, "--format", "json"), repeats=1)
    [path] = json.loads(found.output)
    start = path["length"] // 2
    region = ["--region", f"{path['name']}:{start}-{start + REGION}", "--force"]
    with (
        tempfile.TemporaryDirectory() as scratch,
        patch.dict(os.environ, offline_environment(scratch), clear=True),
        WebServer(bench.folder) as server,
    ):
        here, there, url = Path(scratch, "local.gfa"), Path(scratch, "remote.gfa"), f"{server.url}/{archive.name}"
        ours, local = bench.time(gfarrow("extract", url, there, *region), gfarrow("extract", archive, here, *region))
        if there.read_bytes() != here.read_bytes() or b"\nS\t" not in b"\n" + there.read_bytes():
            raise SystemExit(f"the extract of {workload.label} over HTTP is empty, or differs from the local one")
        fetched, requests = server.bytes_sent / bench.repeats, len(server.requests) / bench.repeats
        bench.figure(
            "`extract` of 10 kb over HTTP: share of the archive fetched",
            workload.label,
            100 * fetched / size,
            "%",
            most=20 if bench.scale >= TARGET_SCALE else None,
            measure=ours,
            beside=f"{fetched / 1e6:.1f} of {size / 1e6:.1f} MB in {requests:.0f} requests",
        )
        bench.compare("`extract` of 10 kb over HTTP", workload.label, ours, "from the disk", local)
        ours, local = bench.time(load(url), load(archive))
        workload.check("the archive over HTTP", ours.first_row())
        bench.compare("load of the archive over HTTP", workload.label, ours, "from the disk", local)
