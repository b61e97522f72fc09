"""What a path's name says, read from left to right with one pattern for each spelling."""

import re

NUMBER = r"[0-9]{1,18}"
RANGE = rf":({NUMBER})-({NUMBER})|\[({NUMBER})(?:-({NUMBER}))?\]"
SPELLINGS = [
    rf"(?P<sample>[^#]+)#(?P<contig>chr[^#]*)#(?P<offset>{NUMBER})",
    rf"(?P<sample>[^#]+)#(?P<label>[^#]+)#(?P<contig>.+)#(?P<offset>{NUMBER})",
    r"(?P<sample>[^#]+)#(?P<label>[^#]+)#(?P<contig>.+)",
    r"(?P<sample>[^#]+)#(?P<contig>[^#]+)",
]


def stem_and_ranges(name):
    stem, tail = re.fullmatch(rf"(.+?)((?:{RANGE})*)", name, re.DOTALL).groups()[:2]
    return stem, [(int(a or c), int(b or d) if b or d else None) for a, b, c, d in re.findall(RANGE, tail)]


def name_fields(name):
    """The columns `sample`, `haplotype`, `contig`, `seq_start` and `seq_end` of a P line."""
    stem, ranges = stem_and_ranges(name)
    match = next(filter(None, (re.fullmatch(spelling, stem, re.DOTALL) for spelling in SPELLINGS)), None)
    parts = match.groupdict() if match else {"contig": stem if ranges else None}
    if "offset" in parts:
        ranges.insert(0, (int(parts["offset"]), None))
    number = match and re.fullmatch(rf"(?i:h|hap|haplotype)?({NUMBER})", parts.get("label", "0"))
    origin = sum(start for start, _ in ranges[:-1])
    return {
        "sample": None if parts.get("sample") in ("*", "_gbwt_ref") else parts.get("sample"),
        "haplotype": int(number[1]) if number else None,
        "contig": parts["contig"],
        "seq_start": origin + ranges[-1][0] if ranges else None,
        "seq_end": origin + ranges[-1][1] if ranges and ranges[-1][1] is not None else None,
    }
