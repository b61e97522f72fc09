"""A slow and plain reader of tab-separated AGP, as an oracle."""

import re


def _number(cell):
    return int(cell) if re.fullmatch(r"[-+]?[0-9]{1,19}", cell) and abs(int(cell)) < 10**15 else None


def _numeric(cell):
    return bool(re.match("[0-9]", cell))


def parse(data):
    """The public columns of `agp`. Lines with spaces, quotes, or commas or semicolons for tabs are not covered."""
    rows = []
    for line, text in enumerate(data.decode(errors="backslashreplace").split("\n"), 1):
        before = text.partition("#")[0]
        cells = (before if before.count("\t") >= 8 else text).rstrip("\t\r").split("\t")
        if text.startswith("#") or len(cells) < 5 or not any(map(_numeric, cells[1:4])):
            continue
        name, beg, end, part, kind, sixth, seventh, eighth, ninth = (cells + [""] * 4)[:9]
        gap = eighth in ("yes", "no") and not _numeric(seventh)
        gap |= kind in ("N", "U") and not (_numeric(seventh) and _numeric(eighth))
        rows.append(
            {
                "line": line,
                "object": name or None,
                "object_beg": _number(beg),
                "object_end": _number(end),
                "part_number": _number(part),
                "component_type": kind or None,
                "component_id": None if gap else sixth or None,
                "component_beg": None if gap else _number(seventh),
                "component_end": None if gap else _number(eighth),
                "orientation": None if gap else ninth or None,
                "gap_length": _number(sixth) if gap else None,
                "gap_type": seventh or None if gap else None,
                "linkage": eighth or None if gap else None,
                "linkage_evidence": ninth.split(";") if gap and ninth else None,
                "extra": cells[9:] or None,
            }
        )
    return rows
