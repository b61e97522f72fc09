"""The other tools: how to run each on a graph, and how to read its answer."""

import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from bench.harness import Command, python


@dataclass(frozen=True)
class Peer:
    name: str
    present: bool
    command: Callable[[Path], Command]
    patterns: dict[str, str]

    def answers(self, output: str) -> dict[str, int | None]:
        found = {key: re.search(rf"{pattern}\s*(\d+)", output) for key, pattern in self.patterns.items()}
        return {key: int(match[1]) if match else None for key, match in found.items()}


_COUNTS = {"segments": "segments", "links": "links"}

FLATGFA = Peer(
    "flatgfa.parse",
    bool(find_spec("flatgfa")),
    lambda path: python(
        "import sys, flatgfa; g = flatgfa.parse(sys.argv[1]); "
        "print('segments', len(g.segments), 'links', len(g.links))",
        path,
    ),
    _COUNTS,
)
GFAPY = Peer(
    "gfapy",
    bool(find_spec("gfapy")),
    lambda path: python(
        "import sys, gfapy; g = gfapy.Gfa.from_file(sys.argv[1]); "
        "print('segments', len(g.segments), 'links', len(g.dovetails))",
        path,
    ),
    _COUNTS,
)
# The peers' link counts differ by design: gfatools counts a hairpin as none, and gfastats counts both directions.
GFATOOLS = Peer(
    "gfatools stat",
    bool(shutil.which("gfatools")),
    lambda path: ["gfatools", "stat", path],
    {"segments": "Number of segments:", "total_length": "Total segment length:"},
)
GFASTATS = Peer(
    "gfastats", bool(shutil.which("gfastats")), lambda path: ["gfastats", path], {"segments": "# segments:"}
)
BANDAGE = Peer(
    "Bandage info",
    bool(shutil.which("Bandage")),
    lambda path: ["env", "QT_QPA_PLATFORM=offscreen", "Bandage", "info", path],
    {"segments": "Node count:", "total_length": r"Total length \(bp\):"},
)
