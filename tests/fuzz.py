"""Fuzzes every parser with atheris, and the views and rules of what loads. docs/architecture.md says how to run it.

An input's first byte picks the format, and its second the block size.
"""

import sys
import warnings
import zlib
from dataclasses import replace
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["gfarrow"]):
    import gfarrow
    from gfarrow import formats
    from gfarrow.core.settings import Settings
    from gfarrow.loading import load_buffers
    from gfarrow.scan.blocks import Block

    FORMATS = [formats.named(name) for name in formats.NAMES]

from tests.support import ROOT, stored, with_lf, written

SETTINGS = Settings.of(1)
# Loading and writing are ten times as slow as tokenizing, and SQL a thousand times. One input in so many gets each.
LOADED, QUERIED = 10, 2000


def check(data):
    if len(data) < 3:
        return
    format, text = FORMATS[data[0] % len(FORMATS)], data[2:]
    settings = replace(SETTINGS, block_size=(1024, 1 << 16)[data[1] % 2])
    try:
        if format.tokenize:  # a block of its own size, around which the sanitizer can see a stray read
            format.tokenize(Block.of(text + b"\n"))
            if zlib.crc32(data) % LOADED:
                return
        contents = load_buffers(iter([text]), "input", format.name, settings)
        dataset = gfarrow.Dataset(contents, settings)
        stored(dataset)
        is_plain = contents.facts.encoding == "utf-8" and not contents.facts.byte_order_mark
        if format.write and is_plain and b"\r" not in text and text[0] < 128 and not text.startswith(b"\x1f"):
            assert written(dataset) == with_lf(text)
        if zlib.crc32(data) % QUERIED == 0:
            dataset.stats()
            dataset.validate()
            for name in dataset.table_names:
                dataset.table(name)
    except gfarrow.GfarrowError:
        return


def seed(folder):
    """The examples, and a graph as BFA."""
    folder.mkdir(parents=True, exist_ok=True)
    gfarrow.convert(ROOT / "examples/tiny.gfa", folder.with_suffix(".bfa"), force=True)
    for path in [*(ROOT / "examples").iterdir(), ROOT / "tests/data/carriers.bfa", folder.with_suffix(".bfa")]:
        try:
            number = formats.NAMES.index(gfarrow.read(path).format)
        except gfarrow.GfarrowError:
            continue
        for mode in (0, 1):
            (folder / f"{path.name}-{mode}").write_bytes(bytes([number, mode]) + path.read_bytes())


if __name__ == "__main__":
    warnings.simplefilter("ignore", gfarrow.GfarrowWarning)
    seed(Path(sys.argv[1]))
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
