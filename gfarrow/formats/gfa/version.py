"""Telling GFA from other text, and GFA1 from GFA2."""

import re
from itertools import islice

import numpy as np

from gfarrow.io.sources import Source
from gfarrow.scan.spans import byte_set

_SAMPLE_LINES = 200

# Spaces are accepted here so that the tokenizer, which refuses them, can name the cause.
_RECORD = re.compile(
    rb"""H(\s+\w\w:|\s*$)
    | S \s+ \S+ (\s+ (\d+\s+)? (\*|[A-Za-z=.]+)? (\s+\w+:\w:.*)? )? \s*$
    | [LCJ] \s+ \S+ \s+ [-+] \s
    | P \s+ \S+ \s+ \S+[-+]
    | W (\s+\S+){5} \s+ [<>*]
    | [EG] \s+ \S+ \s+ \S+[-+] \s
    | [FO] \s+ \S+ \s+ \S+[-+]
    | U \t [^\t]+ \t [^\t]+ (\t\w+:\w:.*)? $
    """,
    re.VERBOSE,
)
_GFA1_RECORD = rb"[LCJ]\t[^\t\n]+\t[-+]\t|P\t[^\t\n]+\t[^\t\n]*?[-+]|W(?:\t[^\t\n]*){5}\t[<>]"
_GFA2_RECORD = rb"[EG]\t[^\t\n]+(?:\t[^\t\n]+[-+]){2}\t|F\t[^\t\n]+\t[^\t\n]+[-+]\t\d"
_DECIDING = re.compile(rb"\n(?:(?P<gfa1>%b)|(?P<gfa2>%b))" % (_GFA1_RECORD, _GFA2_RECORD))
_CONNECTING = byte_set(b"LCJPWEGF")
_SEGMENT = re.compile(rb"\nS\t[^\t\n]+\t(?:(?P<gfa2>\d+\t(?!\w+:\w:))|(?P<gfa1>[A-Za-z*]))")


def recognise(head: bytes) -> float:
    """The share of the first lines that are GFA records, not counting comments and custom records."""
    lines = (match[0] for match in re.finditer(rb"(?m)^[^#\r\n].{0,999}", head))
    known = unknown = damaged = 0
    for line in islice(lines, _SAMPLE_LINES):
        if _RECORD.match(line):
            known += 1
        elif re.match(rb"[HSLCJPWEGFOU]\t", line):
            damaged += 1
        elif not re.match(rb"[A-Za-z]\t", line):
            unknown += 1
    return (known + damaged / 10) / max(known + unknown + damaged, 1)


def gfa_version(source: Source) -> str:
    """`gfa1` or `gfa2`. The first connecting record decides, else the S lines, else the header.

    Some tools write GFA2's S lines with GFA1's links, so S lines with a length settle nothing while more may follow.
    """
    head = b"\n" + source.head
    segment = _SEGMENT.search(head)
    if deciding := _DECIDING.search(head):
        return str(deciding.lastgroup)
    if segment and segment.lastgroup == "gfa1":
        return "gfa1"
    with source.lookahead() as chunks:
        tail = b"\n"
        for chunk in chunks:
            text = tail + chunk
            if _may_connect(text) and (deciding := _DECIDING.search(text)):
                return str(deciding.lastgroup)
            segment = segment or _SEGMENT.search(text)
            tail = text[-1000:]
    if segment:
        return str(segment.lastgroup)
    return "gfa2" if re.search(rb"\nH\t(.*\t)?VN:Z:2|\n[OU]\t", head) else "gfa1"


def _may_connect(text: bytes) -> bool:
    """Whether a line starts with a connecting record's letter, which is far quicker to see than the pattern is."""
    data = np.frombuffer(text, np.uint8)
    return bool(_CONNECTING.take(data[1:].take(np.flatnonzero(data[:-1] == ord("\n")))).any())
