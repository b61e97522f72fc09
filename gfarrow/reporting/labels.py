"""What the page and MultiQC call things."""

import re
from collections.abc import Sequence
from itertools import takewhile

KINDS = {"graph": "Graphs", "agp": "AGP files", "fasta": "FASTA files", "gaf": "GAF files", "alignments": "Alignments"}
_TITLES = {"aun": "auN", "gc": "GC", "n_bases": "N bases", "mapq": "MAPQ"}
SHARES = ("gc", "mean_identity", "mean_aligned_share", "covered_share")
"""The statistics that are fractions of 1."""


def title(statistic: str) -> str:
    """`contig_n50` -> `Contig N50`."""
    words = [word.upper() if word[-1].isdigit() else _TITLES.get(word, word) for word in statistic.split("_")]
    text = " ".join(words)
    return _TITLES.get(statistic, text[0].upper() + text[1:])


def common_folder(names: Sequence[str]) -> str:
    """The start that all the paths share, up to a slash. Without it they still differ."""
    levels = zip(*(name.rstrip("/").split("/")[:-1] for name in names), strict=False)
    return "".join(f"{level[0]}/" for level in takewhile(lambda level: len(set(level)) == 1, levels))


def unnamed(message: str, *names: str) -> str:
    """`a.gfa:7: why` -> `line 7: why`, for where the file is already named."""
    place = re.compile(rf"\A(?:{'|'.join(map(re.escape, names))})(?::(\d+): |: |/)")
    return place.sub(lambda match: f"line {match[1]}: " if match[1] else "", message)
