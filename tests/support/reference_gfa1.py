"""A slow, plain, line-by-line GFA1 parser: the oracle for the vectorized one."""

import re

from tests.support.reference_names import name_fields

TABLES = ("headers", "segments", "links", "containments", "jumps", "paths", "steps", "other_lines")
REQUIRED_FIELDS = {"H": 1, "S": 3, "L": 6, "C": 7, "J": 6, "P": 4, "W": 7}


class Unreadable(Exception):
    pass


def records(data, readers, required_fields):
    """The number, table and row of each line that is not blank. GFA2 has the same lines, with other readers."""
    for number, raw in enumerate(data.split(b"\n"), 1):
        text = raw.decode("utf-8", "backslashreplace").rstrip(" \t\r")
        if not text:
            continue
        fields = text.split("\t")
        try:
            if fields[0] not in readers or (" " in text and len(fields) < required_fields[fields[0]]):
                raise Unreadable
            table, row = readers[fields[0]](fields)
        except Unreadable:
            typed = len(fields[0].encode()) == 1 or text[0] == "#"
            table, row = "other_lines", {"record_type": text[0] if typed else None, "text": text}
        yield number, table, row


def parse(data):
    tables = {name: [] for name in TABLES}
    for number, table, row in records(data, READERS, REQUIRED_FIELDS):
        if table == "paths":
            row["path_id"] = len(tables["paths"])
            steps = row.pop("steps")
            row["n_steps"] = len(steps)
            tables["steps"] += [{"path_id": row["path_id"], "step": n, **step} for n, step in enumerate(steps)]
        tables[table].append({"line": number, **row})
    assign_ids(tables)
    return tables


def is_number(name):
    return re.fullmatch(r"0|[1-9][0-9]*", name) and int(name) < 2**31


def assign_ids(tables):
    defined = [row["name"] for row in tables["segments"] if not is_number(row["name"])]
    ids = {}
    for place, name in enumerate(defined):
        ids.setdefault(name, -1 - place)
    following = -1 - len(defined)

    def id_of(name):
        nonlocal following
        if not is_number(name) and name not in ids:
            ids[name], following = following, following - 1
        return int(name) if is_number(name) else ids[name]

    for row in tables["segments"]:
        row["segment_id"] = id_of(row["name"])
    for row in (*tables["links"], *tables["containments"], *tables["jumps"]):
        row["from_id"], row["to_id"] = id_of(row["from_name"]), id_of(row["to_name"])
    for row in tables["steps"]:
        row["segment_id"] = id_of(row.pop("name"))


def at(fields, index):
    return fields[index] if index < len(fields) else ""


def is_tag(field):
    return bool(re.match(rb"(?s)..:.:", field.encode()))


def stated(field):
    return None if field in ("", "*") else field


def integer(field, pattern="[0-9]{1,19}"):
    return int(field) if re.fullmatch(pattern, field) and abs(int(field)) < 2**63 else None


def tags(fields, index):
    return "\t".join(fields[index:]) or None


def last_and_tags(fields, index):
    if is_tag(at(fields, index)):
        return None, tags(fields, index)
    return stated(at(fields, index)), tags(fields, index + 1)


def segment(fields):
    if not at(fields, 1):
        raise Unreadable
    sequence, rest = last_and_tags(fields, 2)
    declared = None
    if integer(sequence or "") is not None and at(fields, 3) and not is_tag(fields[3]):
        declared, sequence, rest = int(sequence), stated(fields[3]), tags(fields, 4)
    length = len(sequence.encode()) if sequence else ln_tag(rest)
    return "segments", {
        "name": fields[1],
        "length": declared if length is None else length,
        "sequence": sequence,
        "tags": rest,
    }


def ln_tag(rest):
    for field in (rest or "").split("\t"):
        if re.match(r"LN:[A-Za-z]:", field):
            value = field[5:].removeprefix("+")
            if re.fullmatch(r"[0-9]{1,18}", value):
                return int(value)
            if re.fullmatch(r"[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?", value) and float(value) < 2**53:
                return int(float(value)) if float(value).is_integer() else None
            return None
    return None


def ends(fields):
    if not (at(fields, 1) and at(fields, 3) and at(fields, 2) in ("+", "-") and at(fields, 4) in ("+", "-")):
        raise Unreadable
    return {
        "from_name": fields[1],
        "from_reverse": fields[2] == "-",
        "to_name": fields[3],
        "to_reverse": fields[4] == "-",
    }


def link(fields):
    overlap, rest = last_and_tags(fields, 5)
    return "links", {**ends(fields), "overlap": overlap, "tags": rest}


def containment(fields):
    overlap, rest = last_and_tags(fields, 6)
    return "containments", {**ends(fields), "pos": integer(at(fields, 5)), "overlap": overlap, "tags": rest}


def jump(fields):
    distance, rest = last_and_tags(fields, 5)
    return "jumps", {**ends(fields), "distance": integer(distance or "", "[-+]?[0-9]{1,19}"), "tags": rest}


def signed_steps(text):
    steps, name, separator = [], "", ""
    for character in text + ",":
        if character in ",;" and name[-1:] in ("+", "-"):
            if name[:-1]:
                steps.append({"name": name[:-1], "reverse": name[-1] == "-", "jump": separator == ";" and bool(steps)})
            name, separator = "", character
        elif character in ",;" and not name:
            separator = character
        else:
            name += character
    if name:
        raise Unreadable
    return steps


def marked_steps(text):
    if text and text[0] not in "<>":
        raise Unreadable
    return [{"name": name, "reverse": mark == "<", "jump": False} for mark, name in re.findall(r"([<>])([^<>]+)", text)]


def path(fields):
    if not at(fields, 1):
        raise Unreadable
    overlaps, rest = last_and_tags(fields, 3)
    return "paths", {
        "record_type": "P",
        "name": fields[1],
        **name_fields(fields[1]),
        "steps": signed_steps(stated(at(fields, 2).rstrip(",;")) or ""),
        "overlaps": overlaps,
        "tags": rest,
    }


def walk(fields):
    if len(fields) < 6 or not fields[1] or not fields[3]:
        raise Unreadable
    haplotype, start, end = integer(fields[2]), integer(fields[4]), integer(fields[5])
    span = "" if start is None or end is None else f":{start}-{end}"
    owner = "" if fields[1] == "*" else f"{fields[1]}#{'*' if haplotype is None else haplotype}#"
    return "paths", {
        "record_type": "W",
        "name": f"{owner}{fields[3]}{span}",
        "sample": None if fields[1] in ("*", "_gbwt_ref") else fields[1],
        "haplotype": haplotype,
        "contig": fields[3],
        "seq_start": start,
        "seq_end": end,
        "steps": marked_steps(stated(at(fields, 6)) or ""),
        "overlaps": None,
        "tags": tags(fields, 7),
    }


READERS = {
    "H": lambda fields: ("headers", {"tags": tags(fields, 1)}),
    "S": segment,
    "L": link,
    "C": containment,
    "J": jump,
    "P": path,
    "W": walk,
}
