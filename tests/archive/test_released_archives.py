"""Archives that a release wrote open in every later one. Never rewrite these files; add one for a new version.

Each zip has small sources of every format, valid and not, and beside each the archive that was made of it.
"""

import json
import zipfile

import pytest

import gfarrow
from gfarrow.archive.manifest import FORMAT_VERSION
from tests.support import ROOT


def bundle(version):
    return zipfile.ZipFile(ROOT / "tests" / "data" / f"archives-{version}.zip")


def sources():
    for version in range(1, FORMAT_VERSION + 1):
        with bundle(version) as files:
            yield from ((version, name) for name in files.namelist() if "/" not in name)


@pytest.mark.parametrize(("version", "name"), list(sources()))
def test_it_opens_whole(version, name, tmp_path):
    with bundle(version) as files:
        files.extractall(tmp_path, [member for member in files.namelist() if member.startswith(name)])
    manifest = json.loads((tmp_path / f"{name}.parquet" / "manifest.json").read_text())
    archive, source = gfarrow.read(tmp_path / f"{name}.parquet"), gfarrow.read(tmp_path / name)
    assert manifest["format_version"] == version
    if version == 1:
        counts = {table: entry["rows"] for table, entry in manifest["tables"].items()}
    else:
        counts = {table: sum(part[1] for part in parts) for table, parts in manifest["parts"].items()}
        if counts.pop("phrases", None) is not None:
            del counts["path_phrases"]
            counts["steps"] = manifest["steps"]
            for view in "step_positions", "segment_depth", "path_lengths":
                assert archive.table(view) == source.table(view)
    for table in (table for table in counts if not table.startswith("_")):
        assert archive.table(table) == source.table(table)
        assert archive.table(table).num_rows == counts[table]
    assert archive.validate().drop_columns("file") == source.validate().drop_columns("file")
    archive.write(tmp_path / "again", to=archive.format)
    assert (tmp_path / "again").read_bytes() == (tmp_path / name).read_bytes()
